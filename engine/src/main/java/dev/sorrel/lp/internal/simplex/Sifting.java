package dev.sorrel.lp.internal.simplex;

import dev.sorrel.lp.LpStatus;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * Runs the primal simplex on an LP with far more columns than rows (Bixby and others, Operations Research 40, 1992).
 * Only a working set of columns with good reduced costs may enter; the others are marked as fixed, so that pivot rows
 * and pricing skip them. At each optimum all columns are priced, and the working set is chosen anew.
 */
final class Sifting {
    private static final int COLUMNS_PER_ROW = 8;
    private static final double WORKING_COLUMNS_PER_ROW = 2;
    private static final int LEAST_WORKING_COLUMNS = 300;

    private final SimplexState state;
    private final PrimalSimplex primal;
    /** The columns outside the working set, as ~column where that is at its upper bound. */
    private final IntArrayList excluded = new IntArrayList();

    Sifting(SimplexState state, PrimalSimplex primal) {
        this.state = state;
        this.primal = primal;
    }

    /** As {@link PrimalSimplex#run}; an LP that is not wide is solved in one go. */
    LpStatus run() {
        int working = LEAST_WORKING_COLUMNS + (int) (WORKING_COLUMNS_PER_ROW * state.lp.rows);
        if (state.lp.columns < COLUMNS_PER_ROW * (long) state.lp.rows + 4 * LEAST_WORKING_COLUMNS) {
            return primal.run(ScaledLp.DUAL_TOLERANCE);
        }
        LpStatus status = LpStatus.OPTIMAL;
        // The working set grows a little in each round, so that degenerate rounds cannot cycle.
        for (; status == LpStatus.OPTIMAL && !isDualFeasible(); working += working / 16) {
            exclude(working);
            status = primal.run(ScaledLp.DUAL_TOLERANCE);
            readmit();
            if (status == LpStatus.OPTIMAL) {
                state.computeDuals();
            }
            if (working > state.lp.columns) {
                break;
            }
        }
        return status;
    }

    private boolean isDualFeasible() {
        return state.worstDualInfeasibility() <= ScaledLp.DUAL_TOLERANCE;
    }

    /** Keeps about so many nonbasic columns, by a threshold from a sample of their reduced costs. */
    private void exclude(int kept) {
        int columns = state.lp.columns;
        int stride = Math.max(1, kept / 64) | 1;
        double[] sample = new double[(columns + stride - 1) / stride];
        Arrays.setAll(sample, k -> isAtBound(k * stride) ? slack(k * stride) : Double.POSITIVE_INFINITY);
        Arrays.sort(sample);
        double threshold = kept / stride < sample.length ? sample[kept / stride] : Double.POSITIVE_INFINITY;
        int ties = kept;
        for (int j = 0; j < columns; j++) {
            if (isAtBound(j) && (slack(j) > threshold || slack(j) == threshold && --ties < 0)) {
                excluded.add(state.status[j] == SimplexState.AT_UPPER ? ~j : j);
                state.set(j, SimplexState.FIXED, state.value[j]);
            }
        }
        state.work += 12L * columns + 30L * sample.length;
    }

    private boolean isAtBound(int j) {
        return state.status[j] == SimplexState.AT_LOWER || state.status[j] == SimplexState.AT_UPPER;
    }

    /** Negative if the column would improve the objective. */
    private double slack(int j) {
        return -state.dualInfeasibility(j);
    }

    private void readmit() {
        for (int k = 0; k < excluded.size(); k++) {
            int code = excluded.getInt(k);
            int j = code < 0 ? ~code : code;
            state.set(j, code < 0 ? SimplexState.AT_UPPER : SimplexState.AT_LOWER, state.value[j]);
        }
        state.work += 6L * excluded.size();
        excluded.clear();
    }
}
