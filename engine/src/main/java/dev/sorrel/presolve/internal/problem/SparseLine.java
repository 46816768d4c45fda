package dev.sorrel.presolve.internal.problem;

import dev.sorrel.model.SparseMatrix;
import dev.sorrel.presolve.PresolverContext;
import java.util.Arrays;
import java.util.Objects;

/** A row or column under presolve: a sparse vector with ascending indices. Only {@link WorkingProblem} changes it. */
public final class SparseLine implements PresolverContext.Entries {
    public int[] index;
    public double[] value;
    public int size;
    /** Entries whose crossing line is gone; they are dropped at the next reading. */
    int dead;

    SparseLine(SparseMatrix matrix, int line) {
        size = matrix.length(line);
        index = new int[size];
        value = new double[size];
        int start = matrix.start(line);
        for (int k = 0; k < size; k++) {
            index[k] = matrix.index(start + k);
            value[k] = matrix.value(start + k);
        }
    }

    public SparseLine() {
        index = new int[0];
        value = new double[0];
    }

    public SparseLine(SparseLine source) {
        size = source.size;
        index = Arrays.copyOf(source.index, size);
        value = Arrays.copyOf(source.value, size);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public int index(int entry) {
        return index[Objects.checkIndex(entry, size)];
    }

    @Override
    public double value(int entry) {
        return value[Objects.checkIndex(entry, size)];
    }

    public double get(int at) {
        int k = Arrays.binarySearch(index, 0, size, at);
        return k >= 0 ? value[k] : 0;
    }

    /** Replaces, inserts or, for zero, deletes an entry. Returns how many entries had to move. */
    public int set(int at, double newValue) {
        int k = Arrays.binarySearch(index, 0, size, at);
        if (k >= 0 && newValue != 0) {
            value[k] = newValue;
            return 0;
        }
        if (k >= 0) {
            size--;
            System.arraycopy(index, k + 1, index, k, size - k);
            System.arraycopy(value, k + 1, value, k, size - k);
            return size - k;
        }
        if (newValue == 0) {
            return 0;
        }
        k = -k - 1;
        if (size == index.length) {
            index = Arrays.copyOf(index, 2 * size + 2);
            value = Arrays.copyOf(value, 2 * size + 2);
        }
        System.arraycopy(index, k, index, k + 1, size - k);
        System.arraycopy(value, k, value, k + 1, size - k);
        index[k] = at;
        value[k] = newValue;
        size++;
        return size - k;
    }

    void dropDead(boolean[] removed) {
        int kept = 0;
        for (int k = 0; k < size; k++) {
            if (!removed[index[k]]) {
                index[kept] = index[k];
                value[kept++] = value[k];
            }
        }
        size = kept;
        dead = 0;
    }

    /** The product with a dense vector, leaving out one index. */
    public double dotWithout(int skipped, double[] dense) {
        double sum = 0;
        for (int k = 0; k < size; k++) {
            if (index[k] != skipped) {
                sum += value[k] * dense[index[k]];
            }
        }
        return sum;
    }

    /** The sum of the magnitudes of that product's terms. */
    double magnitudeWithout(int skipped, double[] dense) {
        double sum = 0;
        for (int k = 0; k < size; k++) {
            sum += index[k] == skipped ? 0 : Math.abs(value[k] * dense[index[k]]);
        }
        return sum;
    }
}
