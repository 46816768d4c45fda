package dev.sorrel.lp.internal.simplex;

import dev.sorrel.lp.LpLimits;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.lp.internal.simplex.SimplexState.Stale;
import dev.sorrel.lp.internal.sparse.WorkVector;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** What the dual and the primal simplex share: the changes of basis, and the limits on their number. */
final class Pivoting {
    /** From this size on even a triangular basis takes long enough to poll before and after factoring it. */
    private static final int POLLED_FROM_ROWS = 200_000;

    final SimplexState state;
    final EdgeWeights weights;
    final PivotRow row;
    /** The entering column, B⁻¹a. */
    final WorkVector column;

    final SplittableRandom random = new SplittableRandom(1);

    private final int[] candidates;
    private long iterationLimit;
    private long stallLimit;
    private BooleanSupplier stop = () -> false;

    Pivoting(SimplexState state, EdgeWeights weights) {
        this.state = state;
        this.weights = weights;
        row = new PivotRow(state);
        column = new WorkVector(state.lp.rowCapacity);
        candidates = new int[state.capacity];
    }

    void begin(LpLimits limits) {
        iterationLimit = state.iterations + limits.iterations();
        stallLimit = state.iterations + 10_000 + 100L * state.lp.total;
        stop = limits.stop();
    }

    /** Drops the stop condition, which belongs to the solve that has ended. */
    void end() {
        stop = () -> false;
    }

    /** The status to end with if no further iteration is allowed. */
    Optional<LpStatus> limitReached() {
        if (state.iterations >= iterationLimit) {
            return Optional.of(LpStatus.ITERATION_LIMIT);
        }
        if (state.iterations >= stallLimit) {
            return Optional.of(LpStatus.FAILED);
        }
        return stop.getAsBoolean() ? Optional.of(LpStatus.STOPPED) : Optional.empty();
    }

    /** Follows a change to a basis that pivots did not lead to. */
    void recallWeights() {
        weights.recall(candidates, state.packed.listBasic(candidates));
        state.work += 4L * state.lp.rows;
    }

    /**
     * Factors the basis, replacing dependent columns by logicals. Primal and dual values are then out of date. Returns
     * false if the stop condition held; the state tells whether there are factors.
     */
    boolean refactor() {
        weights.takeFrom(state);
        state.stale = Stale.FACTORS;
        int count = state.packed.listBasic(candidates);
        state.factor.resize(state.lp.rows);
        if (mustStop() || !state.factor.factor(candidates, count, state.basic, stop)) {
            return false;
        }
        for (int r = 0; r < state.lp.rows; r++) {
            state.makeBasic(state.basic[r], r);
        }
        for (int k = 0; k < count; k++) {
            int j = candidates[k];
            if (state.position[j] >= state.lp.rows || state.basic[state.position[j]] != j) {
                state.place(j, false);
            }
        }
        weights.giveTo(state);
        state.stale = Stale.DUALS;
        state.work += 200 + 8L * state.lp.rows + state.lp.total / 16;
        return !mustStop();
    }

    private boolean mustStop() {
        return state.lp.rows >= POLLED_FROM_ROWS && stop.getAsBoolean();
    }

    /** Lays out the entering column, for the caller to solve. */
    WorkVector loadColumn(int entering) {
        column.clear();
        state.lp.matrix.addColumn(entering, 1, column);
        return column;
    }

    /** Whether the pivot as computed from the row and from the column agree; if not, the factors have decayed. */
    boolean pivotsAgree(int leavingRow, double fromRow) {
        double fromColumn = column.values[leavingRow];
        double tolerance = state.factor.updates() > 0 ? 1e-8 : 1e-3;
        return Math.abs(fromColumn - fromRow) <= tolerance * Math.abs(fromColumn);
    }

    /** Exchanges two variables once the basic values have moved, and updates reduced costs and factors. */
    void exchange(int leavingRow, boolean leavesAtUpper, int entering, double enteringValue) {
        int leaving = state.basic[leavingRow];
        double dualStep = state.reducedCost[entering] / column.values[leavingRow];
        if (dualStep != 0) {
            row.updateReducedCosts(dualStep);
        }
        state.reducedCost[entering] = 0;
        state.reducedCost[leaving] = -dualStep;
        state.priced.add(leaving);
        state.place(leaving, leavesAtUpper);
        state.makeBasic(entering, leavingRow);
        state.basicValue[leavingRow] = enteringValue;
        state.factor.update(leavingRow, column.values[leavingRow]);
        state.iterations++;
        // An iteration touches dozens of arrays, each with a cache miss if the LP is large.
        state.work += 250 + Math.min(2000, state.lp.rows / 16);
    }
}
