package dev.sorrel.model;

import java.util.Arrays;

/** A piecewise-linear function as a convex combination of its points, of which an SOS2 allows two neighbours. */
final class PiecewiseLinear {
    private PiecewiseLinear() {}

    /** Adds the function and returns the variable that holds its value. */
    static int add(ModelBuilder builder, String name, int argument, double[] xs, double[] ys) {
        validate(name, xs, ys);
        double least = Arrays.stream(ys).min().orElseThrow();
        double most = Arrays.stream(ys).max().orElseThrow();
        int result = builder.addVariable(name, least, most, 0, false);
        int sum = builder.addRow(name + "_sum", 1, 1);
        int x = builder.addRow(name + "_x", 0, 0);
        int y = builder.addRow(name + "_y", 0, 0);
        builder.addTerm(x, argument, -1).addTerm(y, result, -1);
        int[] shares = new int[xs.length];
        for (int k = 0; k < xs.length; k++) {
            shares[k] = builder.addVariable(name + "_point" + k, 0, 1, 0, false);
            builder.addTerm(sum, shares[k], 1).addTerm(x, shares[k], xs[k]).addTerm(y, shares[k], ys[k]);
        }
        builder.addSos(name + "_piece", 2, shares);
        for (int k = 1; k < xs.length; k++) {
            if (xs[k] == xs[k - 1] && ys[k] != ys[k - 1]) {
                // Without this the function could take any value along the jump.
                builder.addSos(name + "_jump" + k, 1, new int[] {shares[k - 1], shares[k]});
            }
        }
        return result;
    }

    private static void validate(String name, double[] xs, double[] ys) {
        if (xs.length != ys.length || xs.length < 2) {
            throw new IllegalArgumentException("function " + name + " has " + xs.length + " x and " + ys.length
                    + " y values; it needs as many of each, and at least two");
        }
        for (int k = 0; k < xs.length; k++) {
            if (!Double.isFinite(xs[k]) || !Double.isFinite(ys[k])) {
                throw new IllegalArgumentException("point " + k + " of function " + name + " is not finite");
            }
            if (k > 0 && xs[k] < xs[k - 1]) {
                throw new IllegalArgumentException("the x values of function " + name + " must not decrease, but "
                        + xs[k] + " follows " + xs[k - 1]);
            }
        }
    }
}
