package dev.sorrel.lp.internal.simplex;

import dev.sorrel.lp.internal.simplex.SimplexState.Stale;
import dev.sorrel.lp.internal.sparse.IndexSet;

/**
 * A state that probes return to. A variable's status and value are saved when they first change, and the factors undo
 * their updates. Only the basic variables' values and the nonzero reduced costs are copied.
 */
final class Checkpoint {
    private final SimplexState state;
    private Saved saved;
    private boolean marked;
    private boolean placed;
    private Stale stale;
    private double objective;

    /** The arrays, which are made at the first mark. */
    private record Saved(
            IndexSet changed,
            byte[] status,
            double[] value,
            IndexSet priced,
            double[] reducedCost,
            int[] basic,
            double[][] byPosition) {}

    Checkpoint(SimplexState state) {
        this.state = state;
    }

    /** Must precede each change of a variable's status or value. */
    void note(int variable) {
        if (marked && saved.changed.add(variable)) {
            saved.status[variable] = state.status[variable];
            saved.value[variable] = state.value[variable];
        }
    }

    void forget() {
        marked = false;
    }

    /** The costs must be the LP's own. Returns without a mark if there are no factors to return to. */
    void mark() {
        marked = state.stale != Stale.FACTORS;
        if (!marked) {
            return;
        }
        if (saved == null) {
            int size = state.capacity;
            saved = new Saved(
                    new IndexSet(size),
                    new byte[size],
                    new double[size],
                    new IndexSet(size),
                    new double[size],
                    new int[state.basic.length],
                    new double[4][state.basic.length]);
        }
        saved.changed.clear();
        saved.priced.copyFrom(state.priced, state.reducedCost, saved.reducedCost);
        System.arraycopy(state.basic, 0, saved.basic, 0, state.lp.rows);
        copy(byPosition(), saved.byPosition);
        state.factor.mark();
        placed = state.unplaced.count == 0;
        stale = state.stale;
        objective = state.objective;
    }

    /** The bounds must be those of the mark again. Tells whether there was a mark. */
    boolean rewind() {
        if (!marked) {
            return false;
        }
        state.restoreCosts();
        state.factor.rewind();
        state.priced.zero(state.reducedCost);
        state.priced.copyFrom(saved.priced, saved.reducedCost, state.reducedCost);
        System.arraycopy(saved.basic, 0, state.basic, 0, state.lp.rows);
        copy(saved.byPosition, byPosition());
        for (int k = 0; k < saved.changed.count; k++) {
            int j = saved.changed.items[k];
            state.set(j, saved.status[j], saved.value[j]);
        }
        for (int row = 0; row < state.lp.rows; row++) {
            state.position[saved.basic[row]] = row;
        }
        state.work += 8L * saved.changed.count + state.lp.rows;
        saved.changed.clear();
        state.unplaced.clear();
        if (!placed) {
            state.unplaced.fill(state.lp.total);
        }
        state.stale = stale;
        state.objective = objective;
        return true;
    }

    private double[][] byPosition() {
        return new double[][] {state.basicValue, state.basicLower, state.basicUpper, state.edgeWeight};
    }

    private void copy(double[][] from, double[][] to) {
        for (int k = 0; k < from.length; k++) {
            System.arraycopy(from[k], 0, to[k], 0, state.lp.rows);
        }
        state.work += 50 + state.lp.rows / 2 + state.priced.count / 4;
    }
}
