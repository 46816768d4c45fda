package dev.sorrel.lp.internal.simplex;

import dev.sorrel.lp.internal.sparse.EntryList;
import java.util.SplittableRandom;

/**
 * Moves reduced costs away from zero by small random amounts, which breaks the ties that stall the dual simplex. A
 * variable that has no reduced cost yet gets its amount when a pivot row first reaches it.
 */
final class CostPerturbation {
    private static final int STALLS_BEFORE_PERTURBING = 5;
    private static final int STALLS_BETWEEN = 100;
    private static final double SIZE = 1e-6;
    /** The amount grows with the cost, up to this one. */
    private static final double LARGEST_COST = 100;

    private final SimplexState state;
    private final SplittableRandom random;
    private int stalls;
    private boolean active;

    CostPerturbation(SimplexState state, SplittableRandom random) {
        this.state = state;
        this.random = random;
    }

    /** Starts counting stalls anew, unless the costs are still perturbed from a solve that was stopped. */
    void reset() {
        if (state.shiftedCosts.count == 0) {
            stalls = 0;
            active = false;
        }
    }

    /** Notes a dual step of length zero. */
    void noteStall() {
        if (++stalls % STALLS_BETWEEN == STALLS_BEFORE_PERTURBING) {
            perturbAll();
        }
    }

    private void perturbAll() {
        active = true;
        for (int k = 0; k < state.priced.count; k++) {
            perturb(state.priced.items[k]);
        }
        state.work += 6L * state.priced.count;
    }

    /** Must see each pivot row before the ratio test does. */
    void extendTo(EntryList row) {
        if (active && !state.priced.isFull()) {
            for (int k = 0; k < row.size; k++) {
                if (!state.priced.contains(row.indices[k])) {
                    perturb(row.indices[k]);
                }
            }
        }
    }

    private void perturb(int j) {
        byte side = state.status[j];
        if (side == SimplexState.AT_LOWER || side == SimplexState.AT_UPPER) {
            double size = SIZE * (1 + Math.min(LARGEST_COST, Math.abs(state.lp.cost[j])));
            state.shiftCost(j, state.reducedCost[j] + side * size * (1 + random.nextDouble()));
        }
    }

    /** Shifts costs until the basis is dual feasible. */
    void shiftInfeasibleCosts() {
        for (int k = 0; k < state.priced.count; k++) {
            int j = state.priced.items[k];
            if (state.dualInfeasibility(j) > ScaledLp.DUAL_TOLERANCE) {
                int side = state.status[j] == SimplexState.FREE ? 0 : state.status[j];
                state.shiftCost(j, side * ScaledLp.DUAL_TOLERANCE * (1 + random.nextDouble()));
            }
        }
        state.work += state.priced.count;
    }
}
