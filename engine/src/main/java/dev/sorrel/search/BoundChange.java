package dev.sorrel.search;

/**
 * A tightened bound.
 *
 * @param variable the variable's index in the {@link Problem}
 * @param upper whether it is the upper bound
 * @param value the new bound
 */
public record BoundChange(int variable, boolean upper, double value) {}
