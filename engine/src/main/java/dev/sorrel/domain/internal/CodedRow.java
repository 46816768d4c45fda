package dev.sorrel.domain.internal;

import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.Sorting;

/**
 * An inequality as the sum of weight times code being at most a limit. All weights are positive, and the terms that
 * can vary most come first.
 */
final class CodedRow {
    final int[] codes;
    final double[] weights;

    /** How far each term can vary within the global bounds that held when the row was made. */
    final float[] widths;

    final boolean learned;
    double limit;
    long usedAt;

    private CodedRow(int[] codes, double[] weights, float[] widths, double limit, boolean learned) {
        this.codes = codes;
        this.weights = weights;
        this.widths = widths;
        this.limit = limit;
        this.learned = learned;
    }

    static CodedRow of(Inequality row, Domain domain, boolean learned) {
        int size = row.size();
        double[] keys = new double[size];
        for (int k = 0; k < size; k++) {
            int j = row.variables()[k];
            keys[k] = Math.abs(row.coefficients()[k]) * (domain.global[2 * j] + domain.global[2 * j + 1]);
        }
        int[] codes = Sorting.order(keys, size);
        double[] weights = new double[size];
        float[] widths = new float[size];
        for (int k = 0; k < size; k++) {
            double coefficient = row.coefficients()[codes[k]];
            codes[k] = Domain.code(row.variables()[codes[k]], coefficient < 0);
            weights[k] = Math.abs(coefficient);
            float width = (float) -keys[k];
            widths[k] = width < -keys[k] ? Math.nextUp(width) : width;
        }
        return new CodedRow(codes, weights, widths, row.upper(), learned);
    }

    Inequality toInequality() {
        int[] variables = new int[codes.length];
        double[] coefficients = new double[codes.length];
        for (int k = 0; k < codes.length; k++) {
            variables[k] = codes[k] >> 1;
            coefficients[k] = (codes[k] & 1) == 0 ? weights[k] : -weights[k];
        }
        return new Inequality(variables, coefficients, limit);
    }
}
