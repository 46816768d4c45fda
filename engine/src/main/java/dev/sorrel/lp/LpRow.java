package dev.sorrel.lp;

/**
 * A row to add to an LP. It names each variable once, and its arrays are not changed afterwards.
 *
 * @param variables the variable of each term
 * @param coefficients the coefficient of each term
 * @param lower the lower side, or minus infinity
 * @param upper the upper side, or infinity
 */
public record LpRow(int[] variables, double[] coefficients, double lower, double upper) {}
