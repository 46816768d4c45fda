package dev.sorrel.model;

import java.util.Arrays;

/**
 * An immutable sparse matrix, stored line by line: by rows in {@link Model#rows()}, by columns in
 * {@link Model#columns()}. A line's entries have ascending, distinct indices and nonzero values.
 *
 * <pre>{@code
 * for (int k = matrix.start(line); k < matrix.end(line); k++) {
 *     sum += matrix.value(k) * x[matrix.index(k)];
 * }
 * }</pre>
 */
public final class SparseMatrix {
    private final int[] starts;
    private final int[] indices;
    private final double[] values;

    SparseMatrix(int[] starts, int[] indices, double[] values) {
        this.starts = starts;
        this.indices = indices;
        this.values = values;
    }

    /** The number of lines. */
    public int lineCount() {
        return starts.length - 1;
    }

    /** The number of entries in all lines. */
    public int nonzeroCount() {
        return starts[starts.length - 1];
    }

    /** The position of the line's first entry. */
    public int start(int line) {
        return starts[line];
    }

    /** The position after the line's last entry. */
    public int end(int line) {
        return starts[line + 1];
    }

    /** The number of entries in the line. */
    public int length(int line) {
        return starts[line + 1] - starts[line];
    }

    /** The index, across the line, of the entry at a position. */
    public int index(int position) {
        return indices[position];
    }

    /** The value of the entry at a position. */
    public double value(int position) {
        return values[position];
    }

    /** The product of a line with a dense vector. */
    public double dot(int line, double[] dense) {
        double sum = 0;
        for (int k = starts[line]; k < starts[line + 1]; k++) {
            sum += values[k] * dense[indices[k]];
        }
        return sum;
    }

    /** Sums repeated entries and drops zeros. The result's lines are sorted even where this matrix's are not. */
    SparseMatrix transpose(int width) {
        int[] newStarts = new int[width + 1];
        for (int k = 0; k < nonzeroCount(); k++) {
            newStarts[indices[k] + 1]++;
        }
        for (int line = 0; line < width; line++) {
            newStarts[line + 1] += newStarts[line];
        }
        int[] next = Arrays.copyOf(newStarts, width);
        int[] newIndices = new int[nonzeroCount()];
        double[] newValues = new double[nonzeroCount()];
        for (int line = 0; line < lineCount(); line++) {
            for (int k = starts[line]; k < starts[line + 1]; k++) {
                int position = next[indices[k]]++;
                newIndices[position] = line;
                newValues[position] = values[k];
            }
        }
        return merged(newStarts, newIndices, newValues);
    }

    private static SparseMatrix merged(int[] starts, int[] indices, double[] values) {
        int size = 0;
        int k = 0;
        for (int line = 1; line < starts.length; line++) {
            while (k < starts[line]) {
                int index = indices[k];
                double sum = 0;
                while (k < starts[line] && indices[k] == index) {
                    sum += values[k++];
                }
                if (sum != 0) {
                    indices[size] = index;
                    values[size++] = sum;
                }
            }
            starts[line] = size;
        }
        return new SparseMatrix(starts, indices, values);
    }
}
