package dev.sorrel.internal;

import java.util.Arrays;

/** A reusable sparse vector whose entries are summed in twice the precision, so that cancellation leaves no noise. */
public final class SparseSum {
    /** Each entry's high part, then its low part. */
    private final double[] parts;

    private final int[] indices;
    private final boolean[] listed;
    private int size;

    public SparseSum(int capacity) {
        parts = new double[2 * capacity];
        indices = new int[capacity];
        listed = new boolean[capacity];
    }

    public int capacity() {
        return indices.length;
    }

    /** The number of entries that were touched; some may be zero. */
    public int size() {
        return size;
    }

    public int index(int k) {
        return indices[k];
    }

    public double get(int index) {
        return parts[2 * index] + parts[2 * index + 1];
    }

    public void add(int index, double amount) {
        if (!listed[index]) {
            listed[index] = true;
            indices[size++] = index;
        }
        double before = parts[2 * index];
        double sum = before + amount;
        parts[2 * index] = sum;
        parts[2 * index + 1] += ExactSum.sumError(before, amount, sum);
    }

    public void addProduct(int index, double first, double second) {
        double product = first * second;
        add(index, product);
        if (Math.abs(second) != 1) {
            parts[2 * index + 1] += ExactSum.productError(first, second, product);
        }
    }

    public void erase(int index) {
        parts[2 * index] = 0;
        parts[2 * index + 1] = 0;
    }

    public void clear() {
        for (int k = 0; k < size; k++) {
            erase(indices[k]);
            listed[indices[k]] = false;
        }
        size = 0;
    }

    /** The nonzero entries as the left-hand side of an inequality. */
    public Inequality atMost(double upper) {
        int[] variables = new int[size];
        double[] coefficients = new double[size];
        int count = 0;
        for (int k = 0; k < size; k++) {
            variables[count] = indices[k];
            coefficients[count] = get(indices[k]);
            count += coefficients[count] != 0 ? 1 : 0;
        }
        return new Inequality(Arrays.copyOf(variables, count), Arrays.copyOf(coefficients, count), upper);
    }
}
