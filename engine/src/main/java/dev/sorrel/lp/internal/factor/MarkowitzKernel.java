package dev.sorrel.lp.internal.factor;

import dev.sorrel.lp.internal.sparse.EntryList;
import dev.sorrel.lp.internal.sparse.WorkVector;

/**
 * Gaussian elimination with threshold pivoting, choosing among a few short rows and columns the entry with the least
 * (row count - 1)(column count - 1). Once what remains has filled in, a dense elimination finishes it.
 */
final class MarkowitzKernel {
    private static final int LINES_SEARCHED = 4;
    private static final double DENSE_FROM = 0.4;

    private final ActiveMatrix active;
    private final DenseKernel dense;
    private final CountBuckets columnBuckets = new CountBuckets();
    private final CountBuckets rowBuckets = new CountBuckets();
    /** The pivot column of L, scattered. */
    private final double[] multipliers;

    private final long[] seenAt;
    /** The largest active magnitude of each column, or 0 if that is not known. */
    private double[] columnMax = {};

    private Elimination elimination;
    private long visit;
    private int pivotRow;
    private int pivotColumn;
    private long pivotMerit;

    MarkowitzKernel(int size) {
        active = new ActiveMatrix(size);
        dense = new DenseKernel(size);
        multipliers = new double[size];
        seenAt = new long[size];
    }

    /** Starts a kernel of at most so many columns. */
    void start(Elimination run, int columns) {
        elimination = run;
        active.clear(columns);
        columnMax = columnMax.length < columns ? new double[active.variables.length] : columnMax;
    }

    void addColumn(int variable, int[] rows, double[] values, int from, int to) {
        active.addColumn(variable, rows, values, from, to, elimination);
    }

    void factor() {
        active.indexRows();
        columnBuckets.clear(active.columns, active.rowTotal);
        rowBuckets.clear(multipliers.length, active.columns);
        for (int c = 0; c < active.columns; c++) {
            columnMax[c] = 0;
            columnBuckets.add(c, active.columnCount(c));
        }
        for (int r = 0; r < active.rowTotal; r++) {
            rowBuckets.add(active.rows[r], active.rowCount[active.rows[r]]);
        }
        elimination.work += 10 * active.nonzeros;
        int height = active.rowTotal;
        int width = active.columns;
        for (; height > 0 && width > 0 && !elimination.mustStop() && choosePivot(height, width); height--, width--) {
            long cells = (long) height * width;
            if (pivotMerit > 4 && active.nonzeros > DENSE_FROM * cells && cells <= DenseKernel.MAX_CELLS) {
                dense.factor(active, elimination);
                return;
            }
            eliminate();
        }
    }

    private boolean choosePivot(int height, int width) {
        pivotMerit = Long.MAX_VALUE;
        int searched = 0;
        for (int count = 1; count <= Math.max(height, width); count++) {
            long goodEnough = (long) (count - 1) * (count - 1);
            for (int c = count <= height ? columnBuckets.first(count) : -1; c >= 0; c = columnBuckets.next(c)) {
                searchColumn(c);
                if (pivotMerit <= goodEnough || ++searched >= LINES_SEARCHED && pivotMerit < Long.MAX_VALUE) {
                    return true;
                }
            }
            for (int row = count <= width ? rowBuckets.first(count) : -1; row >= 0; row = rowBuckets.next(row)) {
                searchRow(row);
                if (pivotMerit <= goodEnough || ++searched >= LINES_SEARCHED && pivotMerit < Long.MAX_VALUE) {
                    return true;
                }
            }
        }
        return pivotMerit < Long.MAX_VALUE;
    }

    private double leastPivot(int c) {
        if (columnMax[c] == 0) {
            double largest = 0;
            for (int k = active.activeStart[c]; k < active.columnEnd[c]; k++) {
                largest = Math.max(largest, Math.abs(active.entries.values[k]));
            }
            columnMax[c] = largest;
        }
        double least = elimination.threshold * columnMax[c];
        return least < Elimination.MIN_PIVOT ? Elimination.MIN_PIVOT : least;
    }

    private void searchColumn(int c) {
        double least = leastPivot(c);
        long others = active.columnCount(c) - 1;
        for (int k = active.activeStart[c]; k < active.columnEnd[c]; k++) {
            int row = active.entries.indices[k];
            long merit = (active.rowCount[row] - 1) * others;
            if (merit < pivotMerit && Math.abs(active.entries.values[k]) >= least) {
                pivotMerit = merit;
                pivotRow = row;
                pivotColumn = c;
            }
        }
        elimination.work += 15 + 2 * others;
    }

    private void searchRow(int row) {
        active.compactRow(row);
        long others = active.rowCount[row] - 1;
        for (int place = active.rowStart[row]; place <= active.rowStart[row] + others; place++) {
            int c = active.rowColumns[place];
            long merit = (active.columnCount(c) - 1) * others;
            if (merit < pivotMerit) {
                if (Math.abs(active.entries.values[positionOf(row, c)]) >= leastPivot(c)) {
                    pivotMerit = merit;
                    pivotRow = row;
                    pivotColumn = c;
                }
                elimination.work += 10 + active.columnCount(c);
            }
        }
        elimination.work += 15 + 2 * others;
    }

    private int positionOf(int row, int c) {
        int k = active.activeStart[c];
        while (active.entries.indices[k] != row) {
            k++;
        }
        return k;
    }

    private void eliminate() {
        int c = pivotColumn;
        elimination.pivot(
                active.variables[c],
                active.entries.indices,
                active.entries.values,
                active.columnStart[c],
                active.columnEnd[c],
                positionOf(pivotRow, c));
        active.variables[c] = -1;
        active.nonzeros -= active.columnCount(c);
        active.rowCount[pivotRow]--;
        active.compactRow(pivotRow);
        columnBuckets.remove(c);
        rowBuckets.remove(pivotRow);

        EntryList lower = elimination.factors.lower.entries;
        int from = elimination.factors.lower.lines.start[pivotRow];
        for (int k = from; k < lower.size; k++) {
            int row = lower.indices[k];
            multipliers[row] = lower.values[k];
            active.rowCount[row]--;
            rowBuckets.remove(row);
        }
        for (int k = 0; k < active.rowCount[pivotRow]; k++) {
            updateColumn(active.rowColumns[active.rowStart[pivotRow] + k], lower, from);
        }
        for (int k = from; k < lower.size; k++) {
            int row = lower.indices[k];
            multipliers[row] = 0;
            rowBuckets.add(row, active.rowCount[row]);
        }
        elimination.work += 40 + 8 * (lower.size - from);
    }

    /** Subtracts a multiple of the column of L, which is the end of {@code lower}. */
    private void updateColumn(int c, EntryList lower, int from) {
        columnBuckets.remove(c);
        double upper = active.deactivate(c, pivotRow);
        if (from < lower.size) {
            updateEntries(c, upper);
            active.reserve(c, lower.size - from);
            for (int k = from; k < lower.size; k++) {
                if (seenAt[lower.indices[k]] != visit) {
                    active.fill(lower.indices[k], c, -upper * lower.values[k]);
                }
            }
        }
        columnMax[c] = 0;
        columnBuckets.add(c, active.columnCount(c));
        elimination.work += 25 + 2 * active.columnCount(c) + 2 * (lower.size - from);
    }

    private void updateEntries(int c, double upper) {
        long now = ++visit;
        int[] rows = active.entries.indices;
        double[] values = active.entries.values;
        for (int k = active.columnEnd[c] - 1, first = active.activeStart[c]; k >= first; k--) {
            int row = rows[k];
            double value = values[k] - upper * multipliers[row];
            values[k] = value;
            seenAt[row] = now;
            // Only the rows of the pivot column are out of their buckets, and may change their count.
            if (Math.abs(value) <= WorkVector.TINY && multipliers[row] != 0) {
                active.remove(c, k);
            }
        }
    }
}
