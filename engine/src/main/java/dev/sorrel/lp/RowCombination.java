package dev.sorrel.lp;

/**
 * Multipliers of some rows, signed as duals are: a positive one takes its row's lower side, a negative one the upper.
 *
 * @param rows the rows whose multiplier is not zero
 * @param multipliers their multipliers
 */
public record RowCombination(int[] rows, double[] multipliers) {}
