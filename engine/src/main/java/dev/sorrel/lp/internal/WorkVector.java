package dev.sorrel.lp.internal;

import java.util.Arrays;

/** A reusable dense vector with a list of its nonzeros. */
final class WorkVector {
    /** Entries below this are round-off and are dropped. */
    static final double TINY = 1e-14;
    /** Stands in for a sum that cancelled, so that its index is not listed twice. */
    static final double LISTED_ZERO = 1e-100;

    private static final double SPARSE_BELOW = 0.1;

    final double[] values;
    final int[] indices;
    int count;
    /** A running mean of the share of nonzeros in this vector's results, which picks the kind of solve. */
    private double density;

    WorkVector(int size) {
        values = new double[size];
        indices = new int[size + 1];
    }

    /** 1 unless the value is zero, in integer arithmetic since the JIT turns a comparison of doubles into a branch. */
    static int countNonzero(double value) {
        return countAbove(Math.abs(value), 0);
    }

    /** 1 if the value exceeds a limit that is not negative, without a branch. */
    static int countAbove(double value, double limit) {
        long bits = Double.doubleToRawLongBits(value);
        return (int) (((Double.doubleToRawLongBits(limit) - bits) & ~bits) >>> 63);
    }

    void clear() {
        if (count * 4 > values.length) {
            Arrays.fill(values, 0);
        } else {
            for (int k = 0; k < count; k++) {
                values[indices[k]] = 0;
            }
        }
        count = 0;
    }

    void setUnit(int index) {
        clear();
        add(index, 1);
    }

    void add(int index, double amount) {
        double old = values[index];
        if (old == 0) {
            indices[count++] = index;
        }
        double sum = old + amount;
        values[index] = sum == 0 ? LISTED_ZERO : sum;
    }

    void copyFrom(WorkVector source) {
        clear();
        count = source.count;
        for (int k = 0; k < count; k++) {
            int index = source.indices[k];
            indices[k] = index;
            values[index] = source.values[index];
        }
    }

    /** Rebuilds the list after the values were written directly. */
    void relist() {
        int listed = 0;
        for (int i = 0; i < values.length; i++) {
            indices[listed] = i;
            listed += countNonzero(values[i]);
        }
        count = listed;
    }

    /** Leaves the list meaningless until the next {@link #clear}, which then wipes every entry. */
    void abandonList() {
        count = values.length;
    }

    boolean expectsSparseResult() {
        return density < SPARSE_BELOW && count < SPARSE_BELOW * values.length;
    }

    void noteDensity() {
        density = 0.9 * density + 0.1 * count / Math.max(1, values.length);
    }

    double squaredNorm() {
        double sum = 0;
        for (int k = 0; k < count; k++) {
            double value = values[indices[k]];
            sum += value * value;
        }
        return sum;
    }
}
