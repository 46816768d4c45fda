package dev.sorrel.lp.internal;

import java.util.Arrays;

/** A growable list of (index, value) pairs whose arrays the hot loops read directly. */
public final class Entries {
    int[] indices;
    double[] values;
    int size;

    Entries(int capacity) {
        indices = new int[capacity];
        values = new double[capacity];
    }

    void reserve(int capacity) {
        if (capacity > indices.length) {
            indices = Arrays.copyOf(indices, capacity + capacity / 2);
            values = Arrays.copyOf(values, indices.length);
        }
    }

    void add(int index, double value) {
        reserve(size + 1);
        indices[size] = index;
        values[size++] = value;
    }

    /** Removes an index from the segment that starts at {@code from} by moving the segment's last entry onto it. */
    double removeFromSegment(int index, int from, int last) {
        int k = from;
        while (indices[k] != index) {
            k++;
        }
        double removed = values[k];
        indices[k] = indices[last];
        values[k] = values[last];
        return removed;
    }

    /** Subtracts a multiple of a segment from a dense vector. */
    void subtract(int from, int to, double multiple, double[] dense) {
        int[] index = indices;
        double[] value = values;
        for (int k = from; k < to; k++) {
            dense[index[k]] -= multiple * value[k];
        }
    }

    /** The same for two vectors at once. */
    void subtract(int from, int to, double multiple, double[] dense, double otherMultiple, double[] other) {
        int[] index = indices;
        double[] value = values;
        for (int k = from; k < to; k++) {
            int i = index[k];
            double entry = value[k];
            dense[i] -= multiple * entry;
            other[i] -= otherMultiple * entry;
        }
    }

    /** Subtracts a multiple of a segment from a vector, keeping its list. */
    void subtract(int from, int to, double multiple, WorkVector vector) {
        for (int k = from; k < to; k++) {
            vector.add(indices[k], -multiple * values[k]);
        }
    }

    double dot(int from, int to, double[] dense) {
        int[] index = indices;
        double[] value = values;
        double sum = 0;
        for (int k = from; k < to; k++) {
            sum += value[k] * dense[index[k]];
        }
        return sum;
    }

    void copyFrom(Entries source) {
        reserve(source.size);
        size = source.size;
        System.arraycopy(source.indices, 0, indices, 0, size);
        System.arraycopy(source.values, 0, values, 0, size);
    }
}
