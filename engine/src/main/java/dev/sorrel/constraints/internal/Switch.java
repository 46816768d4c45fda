package dev.sorrel.constraints.internal;

/** While {@code binary} has this value, {@code column} is at most ({@code upper}) or at least {@code bound}. */
public record Switch(int binary, boolean value, int column, boolean upper, double bound) {}
