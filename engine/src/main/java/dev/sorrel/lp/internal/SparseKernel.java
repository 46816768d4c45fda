package dev.sorrel.lp.internal;

import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Gaussian elimination with threshold pivoting, choosing among a few short rows and columns the entry with the least
 * (row count - 1)(column count - 1). Once what remains has filled in, a dense elimination finishes it.
 */
final class SparseKernel {
    private static final int LINES_SEARCHED = 4;
    private static final double DENSE_FROM = 0.4;

    private final Elimination elimination;
    private final DenseKernel dense;
    private final Entries[] columns;
    /** The variable of each column, or -1 once it is pivoted. */
    private final int[] variables;

    private final IntArrayList[] rowColumns;
    private final int[] rows;
    private final CountBuckets columnBuckets;
    private final CountBuckets rowBuckets;
    private final double[] multipliers;
    private final long[] seenAt;
    private long visit;
    private double threshold = 0.1;
    private int columnCount;
    private int rowCount;
    private int nonzeros;
    private int pivotRow;
    private int pivotColumn;
    private long pivotMerit;

    SparseKernel(int size, Elimination elimination) {
        this.elimination = elimination;
        dense = new DenseKernel(size, elimination);
        columns = new Entries[size];
        variables = new int[size];
        rowColumns = new IntArrayList[size];
        rows = new int[size];
        columnBuckets = new CountBuckets(size);
        rowBuckets = new CountBuckets(size);
        multipliers = new double[size];
        seenAt = new long[size];
    }

    void raiseThreshold() {
        threshold = Math.min(0.9, 3 * threshold);
    }

    void clear() {
        for (int r = 0; r < rowCount; r++) {
            rowColumns[rows[r]].clear();
        }
        columnCount = 0;
        rowCount = 0;
        nonzeros = 0;
    }

    /** Starts a column; false if there are as many as a basis can hold. */
    boolean addColumn(int variable) {
        if (columnCount == columns.length) {
            return false;
        }
        if (columns[columnCount] == null) {
            columns[columnCount] = new Entries(8);
        }
        columns[columnCount].size = 0;
        variables[columnCount++] = variable;
        return true;
    }

    void addEntry(int row, double value) {
        if (rowColumns[row] == null) {
            rowColumns[row] = new IntArrayList(8);
        }
        if (rowColumns[row].isEmpty()) {
            rows[rowCount++] = row;
        }
        rowColumns[row].add(columnCount - 1);
        columns[columnCount - 1].add(row, value);
        nonzeros++;
    }

    void factor() {
        int maxCount = Math.max(rowCount, columnCount);
        columnBuckets.clear(maxCount);
        rowBuckets.clear(maxCount);
        for (int c = 0; c < columnCount; c++) {
            columnBuckets.add(c, columns[c].size);
        }
        for (int r = 0; r < rowCount; r++) {
            rowBuckets.add(rows[r], rowColumns[rows[r]].size());
        }
        for (int left = maxCount; left > 0 && choosePivot(left); left--) {
            if (pivotMerit > 4 && nonzeros > DENSE_FROM * left * left) {
                dense.factor(rows, rowCount, columns, variables, columnCount);
                return;
            }
            eliminate();
        }
    }

    private boolean choosePivot(int maxCount) {
        pivotMerit = Long.MAX_VALUE;
        int searched = 0;
        for (int count = 1; count <= maxCount; count++) {
            long goodEnough = (long) (count - 1) * (count - 1);
            for (int c = columnBuckets.first(count); c >= 0; c = columnBuckets.next(c)) {
                consider(c, -1);
                if (pivotMerit <= goodEnough || ++searched >= LINES_SEARCHED && pivotMerit < Long.MAX_VALUE) {
                    return true;
                }
            }
            for (int row = rowBuckets.first(count); row >= 0; row = rowBuckets.next(row)) {
                for (int k = 0; k < count; k++) {
                    consider(rowColumns[row].getInt(k), row);
                }
                if (pivotMerit <= goodEnough || ++searched >= LINES_SEARCHED && pivotMerit < Long.MAX_VALUE) {
                    return true;
                }
            }
        }
        return pivotMerit < Long.MAX_VALUE;
    }

    /** Looks for a better pivot in a column: in one row, or in any if that is -1. */
    private void consider(int c, int onlyRow) {
        Entries column = columns[c];
        if (onlyRow >= 0 && (long) (rowColumns[onlyRow].size() - 1) * (column.size - 1) >= pivotMerit) {
            return;
        }
        double largest = 0;
        for (int k = 0; k < column.size; k++) {
            double magnitude = Math.abs(column.values[k]);
            largest = magnitude > largest ? magnitude : largest;
        }
        double least = Math.max(Elimination.MIN_PIVOT, threshold * largest);
        for (int k = 0; k < column.size; k++) {
            int row = column.indices[k];
            if ((onlyRow < 0 || row == onlyRow) && Math.abs(column.values[k]) >= least) {
                long merit = (long) (rowColumns[row].size() - 1) * (column.size - 1);
                if (merit < pivotMerit) {
                    pivotMerit = merit;
                    pivotRow = row;
                    pivotColumn = c;
                }
            }
        }
    }

    private void eliminate() {
        Entries column = columns[pivotColumn];
        IntArrayList row = rowColumns[pivotRow];
        nonzeros -= column.size + row.size() - 1;
        columnBuckets.remove(pivotColumn);
        for (int k = 0; k < column.size; k++) {
            rowBuckets.remove(column.indices[k]);
            removeFrom(rowColumns[column.indices[k]], pivotColumn);
        }
        double pivot = column.removeFromSegment(pivotRow, 0, --column.size);
        for (int k = 0; k < column.size; k++) {
            column.values[k] /= pivot;
            multipliers[column.indices[k]] = column.values[k];
            elimination.addLower(column.indices[k], column.values[k]);
        }
        elimination.pivot(pivotRow, variables[pivotColumn], pivot);
        variables[pivotColumn] = -1;
        for (int k = 0; k < row.size(); k++) {
            updateColumn(row.getInt(k), column);
        }
        for (int k = 0; k < column.size; k++) {
            multipliers[column.indices[k]] = 0;
            rowBuckets.add(column.indices[k], rowColumns[column.indices[k]].size());
        }
    }

    private void updateColumn(int c, Entries lower) {
        Entries column = columns[c];
        columnBuckets.remove(c);
        double upper = column.removeFromSegment(pivotRow, 0, --column.size);
        if (Math.abs(upper) > WorkVector.TINY) {
            elimination.addUpper(pivotRow, variables[c], upper);
            visit++;
            for (int k = 0; k < column.size && lower.size > 0; k++) {
                int row = column.indices[k];
                column.values[k] -= upper * multipliers[row];
                seenAt[row] = visit;
            }
            for (int k = 0; k < lower.size; k++) {
                int row = lower.indices[k];
                if (seenAt[row] != visit) {
                    column.add(row, -upper * lower.values[k]);
                    rowColumns[row].add(c);
                    nonzeros++;
                }
            }
        }
        columnBuckets.add(c, column.size);
    }

    private static void removeFrom(IntArrayList list, int item) {
        int[] items = list.elements();
        int k = 0;
        while (items[k] != item) {
            k++;
        }
        items[k] = list.popInt();
    }
}
