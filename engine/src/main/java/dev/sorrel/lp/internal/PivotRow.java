package dev.sorrel.lp.internal;

import java.util.Arrays;

/**
 * A row of the tableau, ρᵀ[A I] with ρ a row of B⁻¹, over the variables that can enter. Each matrix row keeps those
 * variables in front, so basic and fixed columns cost nothing; deep in a search tree most columns are fixed.
 */
final class PivotRow {
    final WorkVector rho;
    /** The tableau row's nonzeros. */
    final Entries entries;

    private final ScaledLp lp;
    private final SimplexState state;
    private final int[] rowColumns;
    private final double[] rowValues;
    private final int[] movableEnd;
    /** The two directions of the map between entries by column and entries by row. */
    private final int[] rowEntryOf;

    private final int[] columnEntryOf;
    private final int[] movable;
    /** A column's place in {@link #movable}, or -1. */
    private final int[] movablePlace;

    private int movableCount;

    /** The entries that the last {@link #compute} visited. */
    int work;

    private final WorkVector sums;

    PivotRow(SimplexState state) {
        this.state = state;
        lp = state.lp;
        rho = new WorkVector(lp.rows);
        entries = new Entries(lp.total + 1);
        rowColumns = new int[lp.byRow.size];
        rowValues = new double[lp.byRow.size];
        rowEntryOf = new int[lp.byRow.size];
        columnEntryOf = new int[lp.byRow.size];
        movableEnd = Arrays.copyOf(lp.rowStart, lp.rows);
        movable = new int[lp.columns];
        movablePlace = new int[lp.columns];
        movableCount = lp.columns;
        sums = new WorkVector(lp.columns);
        for (int j = 0; j < lp.columns; j++) {
            movable[j] = j;
            movablePlace[j] = j;
            for (int k = lp.columnStart[j]; k < lp.columnStart[j + 1]; k++) {
                rowEntryOf[k] = movableEnd[lp.byColumn.indices[k]]++;
                columnEntryOf[rowEntryOf[k]] = k;
                rowColumns[rowEntryOf[k]] = j;
                rowValues[rowEntryOf[k]] = lp.byColumn.values[k];
            }
        }
    }

    private boolean canEnter(int variable) {
        byte status = state.status[variable];
        return status != SimplexState.BASIC && status != SimplexState.FIXED;
    }

    /** Catches up with any number of changes of status. */
    void refreshAll() {
        for (int j = 0; j < lp.columns; j++) {
            refresh(j);
        }
    }

    /** Catches up with one variable's status. */
    void refresh(int variable) {
        if (variable < lp.columns && canEnter(variable) != movablePlace[variable] >= 0) {
            toggle(variable);
        }
    }

    private void toggle(int j) {
        boolean joins = movablePlace[j] < 0;
        if (joins) {
            movablePlace[j] = movableCount;
            movable[movableCount++] = j;
        } else {
            int last = movable[--movableCount];
            movable[movablePlace[j]] = last;
            movablePlace[last] = movablePlace[j];
            movablePlace[j] = -1;
        }
        for (int k = lp.columnStart[j]; k < lp.columnStart[j + 1]; k++) {
            int row = lp.byColumn.indices[k];
            int border = joins ? movableEnd[row]++ : --movableEnd[row];
            int from = rowEntryOf[k];
            rowColumns[from] = rowColumns[border];
            rowValues[from] = rowValues[border];
            columnEntryOf[from] = columnEntryOf[border];
            rowEntryOf[columnEntryOf[from]] = from;
            rowColumns[border] = j;
            rowValues[border] = lp.byColumn.values[k];
            columnEntryOf[border] = k;
            rowEntryOf[k] = border;
        }
    }

    /** Computes the entries from {@link #rho}. */
    void compute() {
        entries.size = 0;
        work = 0;
        for (int k = 0; k < rho.count; k++) {
            int row = rho.indices[k];
            work += movableEnd[row] - lp.rowStart[row];
            if (canEnter(lp.columns + row)) {
                entries.indices[entries.size] = lp.columns + row;
                entries.values[entries.size++] = rho.values[row];
            }
        }
        if (3 * work > movableCount) {
            sumDensely();
            collect(movable, movableCount);
        } else {
            sumSparsely();
            collect(sums.indices, sums.count);
            sums.count = 0;
        }
    }

    private void sumDensely() {
        double[] dense = sums.values;
        for (int r = 0; r < rho.count; r++) {
            int row = rho.indices[r];
            double multiple = rho.values[row];
            for (int k = lp.rowStart[row], end = movableEnd[row]; k < end; k++) {
                dense[rowColumns[k]] += multiple * rowValues[k];
            }
        }
    }

    private void sumSparsely() {
        for (int r = 0; r < rho.count; r++) {
            int row = rho.indices[r];
            double multiple = rho.values[row];
            for (int k = lp.rowStart[row], end = movableEnd[row]; k < end; k++) {
                sums.add(rowColumns[k], multiple * rowValues[k]);
            }
        }
    }

    private void collect(int[] columns, int count) {
        double[] dense = sums.values;
        int size = entries.size;
        for (int k = 0; k < count; k++) {
            int j = columns[k];
            entries.indices[size] = j;
            entries.values[size] = dense[j];
            size += WorkVector.countAbove(Math.abs(dense[j]), WorkVector.TINY);
            dense[j] = 0;
        }
        entries.size = size;
    }

    /** Takes a dual step: d -= step * row. */
    void updateReducedCosts(double step) {
        entries.subtract(0, entries.size, step, state.reducedCost);
    }
}
