package dev.sorrel.internal;

/**
 * The sum of coefficient times variable is at most {@code upper}. It names each variable once, and nobody changes its
 * arrays.
 */
public record Inequality(int[] variables, double[] coefficients, double upper) {
    public int size() {
        return variables.length;
    }

    public double activity(double[] point) {
        double sum = 0;
        for (int k = 0; k < variables.length; k++) {
            sum += coefficients[k] * point[variables[k]];
        }
        return sum;
    }

    public double norm() {
        double squares = 0;
        for (double coefficient : coefficients) {
            squares += coefficient * coefficient;
        }
        return Math.sqrt(squares);
    }
}
