package dev.sorrel.lp.internal.simplex;

import dev.sorrel.lp.internal.sparse.EntryList;
import dev.sorrel.lp.internal.sparse.WorkVector;

/** A row of the tableau, ρᵀ[A I] with ρ a row of B⁻¹, over the variables that can enter. */
final class PivotRow {
    final WorkVector rho;
    /** The tableau row's nonzeros. */
    final EntryList entries;

    private final SimplexState state;
    private final ConstraintMatrix matrix;
    private final WorkVector sums;

    PivotRow(SimplexState state) {
        this.state = state;
        matrix = state.lp.matrix;
        rho = new WorkVector(state.lp.rowCapacity);
        entries = new EntryList(0);
        sums = new WorkVector(state.lp.columns);
    }

    /** Computes the entries from {@link #rho}. */
    void compute() {
        state.partitionRows();
        entries.reserve(rho.count + 1);
        int visits = listLogicals();
        if (2 * visits > matrix.enterableCount) {
            sumDensely();
            collect(matrix.enterable, matrix.enterableCount);
            state.work += visits + matrix.enterableCount;
        } else {
            sumSparsely();
            collect(sums.indices, sums.count);
            state.work += 2L * visits + sums.count;
            sums.count = 0;
        }
        state.work += 6L * rho.count;
    }

    /** Starts the entries with those of the logicals, and returns how many of the matrix the others will take. */
    private int listLogicals() {
        int[] starts = matrix.rows.start;
        int[] ends = matrix.enterableEnd;
        int size = 0;
        int visits = 0;
        for (int k = 0; k < rho.count; k++) {
            int row = rho.indices[k];
            int logical = matrix.columnCount + row;
            visits += ends[row] - starts[row];
            entries.indices[size] = logical;
            entries.values[size] = rho.values[row];
            size += SimplexState.enterableCount(state.status[logical]);
        }
        entries.size = size;
        return visits;
    }

    private void sumDensely() {
        int[] columns = matrix.rows.entries.indices;
        double[] values = matrix.rows.entries.values;
        int[] starts = matrix.rows.start;
        int[] ends = matrix.enterableEnd;
        double[] dense = sums.values;
        for (int r = 0; r < rho.count; r++) {
            int row = rho.indices[r];
            double multiple = rho.values[row];
            for (int k = starts[row], end = ends[row]; k < end; k++) {
                dense[columns[k]] += multiple * values[k];
            }
        }
    }

    private void sumSparsely() {
        for (int r = 0; r < rho.count; r++) {
            int row = rho.indices[r];
            sums.subtract(-rho.values[row], matrix.rows.entries, matrix.rows.start[row], matrix.enterableEnd[row]);
        }
    }

    private void collect(int[] columns, int count) {
        entries.reserve(entries.size + count + 1);
        double[] dense = sums.values;
        int[] indices = entries.indices;
        double[] values = entries.values;
        int size = entries.size;
        for (int k = 0; k < count; k++) {
            int j = columns[k];
            double value = dense[j];
            indices[size] = j;
            values[size] = value;
            size += WorkVector.countAbove(Math.abs(value), WorkVector.TINY);
            dense[j] = 0;
        }
        entries.size = size;
    }

    /** The entry of a variable. */
    double entryOf(int variable) {
        for (int k = 0; k < entries.size; k++) {
            if (entries.indices[k] == variable) {
                return entries.values[k];
            }
        }
        return 0;
    }

    /** Takes a dual step: d -= step * row. */
    void updateReducedCosts(double step) {
        entries.subtract(0, entries.size, step, state.reducedCost);
        if (!state.priced.isFull()) {
            for (int k = 0; k < entries.size; k++) {
                state.priced.add(entries.indices[k]);
            }
        }
        state.work += entries.size;
    }
}
