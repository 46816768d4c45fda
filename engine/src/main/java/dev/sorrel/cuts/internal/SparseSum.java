package dev.sorrel.cuts.internal;

import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/** A reusable sparse vector that terms are added to. */
final class SparseSum {
    final double[] values;
    final IntArrayList indices = new IntArrayList();
    private final boolean[] listed;

    SparseSum(int size) {
        values = new double[size];
        listed = new boolean[size];
    }

    int size() {
        return indices.size();
    }

    int index(int k) {
        return indices.getInt(k);
    }

    void add(int index, double amount) {
        if (!listed[index]) {
            listed[index] = true;
            indices.add(index);
        }
        double sum = values[index] + amount;
        // What is left of a cancellation is round-off.
        values[index] = Math.abs(sum) <= 1e-12 * Math.abs(amount) ? 0 : sum;
    }

    void addLine(SparseMatrix matrix, int line, double multiple) {
        for (int k = matrix.start(line); k < matrix.end(line); k++) {
            add(matrix.index(k), multiple * matrix.value(k));
        }
    }

    void clear() {
        while (!indices.isEmpty()) {
            int index = indices.popInt();
            values[index] = 0;
            listed[index] = false;
        }
    }
}
