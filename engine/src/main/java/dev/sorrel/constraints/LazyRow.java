package dev.sorrel.constraints;

import java.util.Arrays;
import java.util.Objects;

/** An immutable row over a model's variables, by index. A variable that is named twice counts twice. */
public final class LazyRow {
    private final int[] variables;
    private final double[] coefficients;
    private final double lower;
    private final double upper;

    private LazyRow(int[] variables, double[] coefficients, double lower, double upper) {
        if (variables.length != coefficients.length) {
            throw new IllegalArgumentException(
                    "a lazy row has " + coefficients.length + " coefficients for " + variables.length + " variables");
        }
        if (!Arrays.stream(coefficients).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException("a lazy row's coefficients must be finite");
        }
        if (!(lower < Double.POSITIVE_INFINITY && upper > Double.NEGATIVE_INFINITY)) {
            throw new IllegalArgumentException("a lazy row cannot lie between " + lower + " and " + upper);
        }
        this.variables = variables.clone();
        this.coefficients = coefficients.clone();
        this.lower = lower;
        this.upper = upper;
    }

    /** The sum of coefficient times variable lies between two sides, of which either may be infinite. */
    public static LazyRow between(int[] variables, double[] coefficients, double lower, double upper) {
        return new LazyRow(variables, coefficients, lower, upper);
    }

    /** The sum of coefficient times variable is at most this. */
    public static LazyRow atMost(int[] variables, double[] coefficients, double upper) {
        return new LazyRow(variables, coefficients, Double.NEGATIVE_INFINITY, upper);
    }

    /** The sum of coefficient times variable is at least this. */
    public static LazyRow atLeast(int[] variables, double[] coefficients, double lower) {
        return new LazyRow(variables, coefficients, lower, Double.POSITIVE_INFINITY);
    }

    /** The number of terms. */
    public int size() {
        return variables.length;
    }

    /** The variable of a term. */
    public int variable(int term) {
        return variables[term];
    }

    /** The coefficient of a term. */
    public double coefficient(int term) {
        return coefficients[term];
    }

    /** The lower side. */
    public double lower() {
        return lower;
    }

    /** The upper side. */
    public double upper() {
        return upper;
    }

    @Override
    public boolean equals(Object other) {
        return other instanceof LazyRow row
                && Double.compare(lower, row.lower) == 0
                && Double.compare(upper, row.upper) == 0
                && Arrays.equals(variables, row.variables)
                && Arrays.equals(coefficients, row.coefficients);
    }

    @Override
    public int hashCode() {
        return Objects.hash(Arrays.hashCode(variables), Arrays.hashCode(coefficients), lower, upper);
    }
}
