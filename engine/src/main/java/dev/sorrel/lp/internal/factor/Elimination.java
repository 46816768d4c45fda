package dev.sorrel.lp.internal.factor;

import java.util.function.BooleanSupplier;

/** One run of Gaussian elimination, as its stages share it: the factors so far, the pivot threshold, and the work. */
final class Elimination {
    /** No smaller number is a pivot. */
    static final double MIN_PIVOT = 1e-10;

    private static final long POLL_INTERVAL = 10_000_000;

    final LuFactors factors;
    /** A pivot is at least this share of the largest active entry of its column. */
    final double threshold;

    /** The variable pivoted in each row, or -1. */
    int[] variableOfRow;

    long work;

    private final BooleanSupplier stop;
    private long nextPoll = POLL_INTERVAL;
    private boolean stopped;

    Elimination(LuFactors factors, double threshold, BooleanSupplier stop) {
        this.factors = factors;
        this.threshold = threshold;
        this.stop = stop;
    }

    boolean mustStop() {
        if (work >= nextPoll && !stopped) {
            nextPoll = work + POLL_INTERVAL;
            stopped = stop.getAsBoolean();
        }
        return stopped;
    }

    boolean isActive(int row) {
        return variableOfRow[row] < 0;
    }

    /** Pivots on a unit column. */
    void pivotLogical(int row, int variable) {
        factors.lower.close(row, factors.lower.entries.size);
        factors.upper.columns.close(row, factors.upper.columns.entries.size);
        record(row, variable, 1);
    }

    /**
     * Pivots on the entry at a position of a column. Its entries in rows that have a pivot already go to U, and the
     * others to L.
     */
    void pivot(int variable, int[] rows, double[] values, int from, int to, int position) {
        TriangularMatrix lower = factors.lower;
        TriangularMatrix upper = factors.upper.columns;
        int row = rows[position];
        double inverse = 1 / values[position];
        int lowerFrom = lower.entries.size;
        int upperFrom = upper.entries.size;
        lower.reserve(to - from);
        upper.reserve(to - from);
        for (int k = from; k < to; k++) {
            if (!isActive(rows[k])) {
                upper.add(rows[k], row, values[k] * inverse);
            } else if (k != position) {
                lower.add(rows[k], row, values[k] * inverse);
            }
        }
        lower.close(row, lowerFrom);
        upper.close(row, upperFrom);
        record(row, variable, inverse);
    }

    private void record(int row, int variable, double inverse) {
        variableOfRow[row] = variable;
        factors.upper.inverseDiagonal[row] = inverse;
        factors.upper.order.add(row);
    }
}
