package dev.sorrel.lp.internal.sparse;

import java.util.Arrays;

/** A growable list of (index, value) pairs whose arrays the hot loops read directly. */
public final class EntryList {
    public int[] indices;
    public double[] values;
    public int size;

    public EntryList(int capacity) {
        indices = new int[capacity];
        values = new double[capacity];
    }

    public void reserve(int capacity) {
        if (capacity > indices.length) {
            indices = Arrays.copyOf(indices, capacity + capacity / 2);
            values = Arrays.copyOf(values, indices.length);
        }
    }

    public void add(int index, double value) {
        reserve(size + 1);
        indices[size] = index;
        values[size++] = value;
    }

    /** Subtracts a multiple of a segment from a dense vector. */
    public void subtract(int from, int to, double multiple, double[] dense) {
        int[] index = indices;
        double[] value = values;
        for (int k = from; k < to; k++) {
            dense[index[k]] -= multiple * value[k];
        }
    }

    /** The product of a segment with a dense vector. */
    public double dot(int from, int to, double[] dense) {
        int[] index = indices;
        double[] value = values;
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += value[k] * dense[index[k]];
        }
        return sum;
    }
}
