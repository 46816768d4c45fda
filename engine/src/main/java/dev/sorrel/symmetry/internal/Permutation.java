package dev.sorrel.symmetry.internal;

/** A symmetry of a model: the variables that it moves, and where to. */
record Permutation(int[] points, int[] images) {}
