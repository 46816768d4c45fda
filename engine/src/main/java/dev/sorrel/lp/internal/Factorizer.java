package dev.sorrel.lp.internal;

import java.util.Arrays;

/**
 * Factors a basis: logicals and column singletons first, since they cause no fill and no entry of L, then the
 * remaining kernel by Markowitz's rule (Suhl and Suhl, ORSA Journal on Computing 2, 1990).
 */
final class Factorizer {
    private final ScaledLp lp;
    private final Elimination elimination;
    private final SparseKernel kernel;
    private final int[] structurals;
    private final int[] activeCount;
    private final int[] singletons;
    private final int[] rowStart;
    private int[] rowVariables = new int[64];

    Factorizer(ScaledLp lp, BasisFactor factor) {
        this.lp = lp;
        elimination = new Elimination(lp, factor);
        kernel = new SparseKernel(lp.rows, elimination);
        structurals = new int[lp.columns];
        activeCount = new int[lp.columns];
        singletons = new int[lp.columns];
        rowStart = new int[lp.rows + 1];
    }

    /** Trades speed for accuracy from now on. */
    void pivotMoreCarefully() {
        kernel.raiseThreshold();
    }

    /**
     * Factors the variables whose status is basic, which may be too many, too few or dependent. Writes the variable of
     * each row to {@code basic}: a logical where no given column could be pivoted.
     */
    void factor(byte[] status, int[] basic) {
        elimination.start();
        int count = 0;
        for (int j = 0; j < lp.columns; j++) {
            if (status[j] == SimplexState.BASIC) {
                structurals[count++] = j;
                elimination.rowOfVariable[j] = -1;
            }
        }
        for (int i = 0; i < lp.rows; i++) {
            if (status[lp.columns + i] == SimplexState.BASIC) {
                elimination.pivot(i, lp.columns + i, 1);
            }
        }
        indexOpenRows(count);
        pivotColumnSingletons(count);
        factorKernel(count);
        for (int i = 0; i < lp.rows; i++) {
            if (elimination.variableOfRow[i] < 0) {
                elimination.pivot(i, lp.columns + i, 1);
            }
        }
        elimination.finish();
        System.arraycopy(elimination.variableOfRow, 0, basic, 0, lp.rows);
    }

    private boolean isOpen(int row) {
        return elimination.variableOfRow[row] < 0;
    }

    private void indexOpenRows(int count) {
        Arrays.fill(rowStart, 0);
        int[] rowsOfEntries = lp.byColumn.indices;
        for (int s = 0; s < count; s++) {
            int j = structurals[s];
            int active = 0;
            for (int k = lp.columnStart[j]; k < lp.columnStart[j + 1]; k++) {
                int open = elimination.variableOfRow[rowsOfEntries[k]] >>> 31;
                rowStart[rowsOfEntries[k]] += open;
                active += open;
            }
            activeCount[j] = active;
        }
        for (int i = 0; i < lp.rows; i++) {
            rowStart[i + 1] += rowStart[i];
        }
        if (rowVariables.length < rowStart[lp.rows]) {
            rowVariables = new int[2 * rowStart[lp.rows]];
        }
        for (int s = 0; s < count; s++) {
            int j = structurals[s];
            for (int k = lp.columnStart[j]; k < lp.columnStart[j + 1]; k++) {
                if (isOpen(rowsOfEntries[k])) {
                    rowVariables[--rowStart[rowsOfEntries[k]]] = j;
                }
            }
        }
    }

    private void pivotColumnSingletons(int count) {
        int queued = 0;
        for (int s = 0; s < count; s++) {
            if (activeCount[structurals[s]] == 1) {
                singletons[queued++] = structurals[s];
            }
        }
        for (int next = 0; next < queued; next++) {
            int j = singletons[next];
            int row = activeCount[j] == 1 ? pivotSingleton(j) : -1;
            if (row < 0) {
                continue;
            }
            for (int k = rowStart[row]; k < rowStart[row + 1]; k++) {
                if (--activeCount[rowVariables[k]] == 1) {
                    singletons[queued++] = rowVariables[k];
                }
            }
        }
    }

    /** Returns the pivot row, or -1 if the column's one open entry is too small. */
    private int pivotSingleton(int j) {
        Entries matrix = lp.byColumn;
        int pivot = lp.columnStart[j];
        while (!isOpen(matrix.indices[pivot])) {
            pivot++;
        }
        if (Math.abs(matrix.values[pivot]) < Elimination.MIN_PIVOT) {
            return -1;
        }
        for (int k = lp.columnStart[j]; k < lp.columnStart[j + 1]; k++) {
            if (k != pivot) {
                elimination.addUpper(matrix.indices[k], j, matrix.values[k]);
            }
        }
        elimination.pivot(matrix.indices[pivot], j, matrix.values[pivot]);
        return matrix.indices[pivot];
    }

    private void factorKernel(int count) {
        Entries matrix = lp.byColumn;
        kernel.clear();
        for (int s = 0; s < count; s++) {
            int j = structurals[s];
            if (elimination.rowOfVariable[j] >= 0 || activeCount[j] == 0 || !kernel.addColumn(j)) {
                continue;
            }
            for (int k = lp.columnStart[j]; k < lp.columnStart[j + 1]; k++) {
                if (isOpen(matrix.indices[k])) {
                    kernel.addEntry(matrix.indices[k], matrix.values[k]);
                } else {
                    elimination.addUpper(matrix.indices[k], j, matrix.values[k]);
                }
            }
        }
        kernel.factor();
    }
}
