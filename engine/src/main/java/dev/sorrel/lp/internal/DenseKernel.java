package dev.sorrel.lp.internal;

import java.util.Arrays;

/** Finishes a factorization by dense elimination with partial pivoting. */
final class DenseKernel {
    private final Elimination elimination;
    private final int[] rows;
    private final int[] variables;
    private final int[] localRow;
    /** One array for each column, so that the JIT vectorises the update. */
    private double[][] matrix = new double[0][];

    DenseKernel(int size, Elimination elimination) {
        this.elimination = elimination;
        rows = new int[size];
        variables = new int[size];
        localRow = new int[size];
    }

    /** Takes over the rows and columns of a sparse kernel that have no pivot yet. */
    void factor(int[] kernelRows, int rowCount, Entries[] columns, int[] columnVariables, int columnCount) {
        int height = 0;
        for (int r = 0; r < rowCount; r++) {
            if (elimination.variableOfRow[kernelRows[r]] < 0) {
                localRow[kernelRows[r]] = height;
                rows[height++] = kernelRows[r];
            }
        }
        int width = 0;
        reserve(height + Math.max(0, columnCount - rowCount));
        for (int c = 0; c < columnCount; c++) {
            if (columnVariables[c] >= 0) {
                Arrays.fill(matrix[width], 0, height, 0);
                for (int k = 0; k < columns[c].size; k++) {
                    matrix[width][localRow[columns[c].indices[k]]] = columns[c].values[k];
                }
                variables[width++] = columnVariables[c];
            }
        }
        for (int c = 0; c < width && height > 0; c++) {
            if (eliminate(c, width, height - 1)) {
                height--;
            }
        }
    }

    private void reserve(int size) {
        if (matrix.length < size) {
            matrix = new double[size + size / 4][size + size / 4];
        }
    }

    /** Pivots in column c and swaps the pivot row to the end of the open rows; false if the column has vanished. */
    private boolean eliminate(int c, int width, int last) {
        double[] column = matrix[c];
        int best = 0;
        for (int i = 1; i <= last; i++) {
            if (Math.abs(column[i]) > Math.abs(column[best])) {
                best = i;
            }
        }
        double pivot = column[best];
        if (Math.abs(pivot) < Elimination.MIN_PIVOT) {
            return false;
        }
        int row = rows[best];
        rows[best] = rows[last];
        column[best] = column[last];
        for (int i = 0; i < last; i++) {
            column[i] /= pivot;
            if (Math.abs(column[i]) > WorkVector.TINY) {
                elimination.addLower(rows[i], column[i]);
            }
        }
        elimination.pivot(row, variables[c], pivot);
        for (int other = c + 1; other < width; other++) {
            double[] target = matrix[other];
            double upper = target[best];
            target[best] = target[last];
            if (Math.abs(upper) > WorkVector.TINY) {
                elimination.addUpper(row, variables[other], upper);
                for (int i = 0; i < last; i++) {
                    target[i] -= upper * column[i];
                }
            }
        }
        return true;
    }
}
