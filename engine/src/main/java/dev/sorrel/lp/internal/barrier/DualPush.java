package dev.sorrel.lp.internal.barrier;

import static dev.sorrel.lp.internal.barrier.CrossoverState.LEAST_PIVOT;
import static dev.sorrel.lp.internal.barrier.CrossoverState.TOLERANCE;

import dev.sorrel.lp.internal.sparse.WorkVector;

/**
 * Moves the duals within the optimal face until a basic variable's reduced cost is zero. If another reduced cost would
 * take the wrong sign first, its variable enters the basis in place of this one.
 */
final class DualPush {
    private final CrossoverState state;
    private final BarrierLp lp;
    private final double[] reducedCost;

    /** The tableau row, by variable. */
    private final WorkVector row;

    DualPush(CrossoverState state) {
        this.state = state;
        lp = state.lp;
        reducedCost = state.reducedCost;
        row = new WorkVector(lp.total);
    }

    void push(int variable) {
        while (state.position[variable] >= 0 && reducedCost[variable] != 0 && !state.counter.isStopped()) {
            int r = state.position[variable];
            state.solveRow(r);
            computeRow();
            double step = reducedCost[variable];
            int entering = findBlocker(step);
            if (entering >= 0) {
                state.solveColumn(entering);
                if (!state.exchange(r, entering)) {
                    continue;
                }
                step = reducedCost[entering] / row.values[entering];
                reducedCost[entering] = 0;
            }
            double left = reducedCost[variable] - step;
            if (step != 0) {
                move(step);
            }
            reducedCost[variable] = allowed(variable, left);
        }
    }

    private void computeRow() {
        row.clear();
        WorkVector multipliers = state.inverseRow;
        int[] start = lp.byRow.start();
        int[] index = lp.byRow.index();
        double[] value = lp.byRow.value();
        long visited = 0;
        for (int k = 0; k < multipliers.count; k++) {
            int i = multipliers.indices[k];
            double multiplier = multipliers.values[i];
            if (Math.abs(multiplier) > 1e-12) {
                row.add(lp.columns + i, multiplier);
                for (int q = start[i], end = start[i + 1]; q < end; q++) {
                    row.add(index[q], multiplier * value[q]);
                }
                visited += 2 + start[i + 1] - start[i];
            }
        }
        state.counter.spend(50 + 2 * visited + 6L * row.count);
    }

    /** Harris's ratio test: the largest pivot among those that block a step with some tolerance; -1 if none does. */
    private int findBlocker(double fullStep) {
        double step = fullStep;
        for (int k = 0; k < row.count; k++) {
            int j = row.indices[k];
            double entry = row.values[j];
            if (Math.abs(entry) > LEAST_PIVOT && state.position[j] < 0) {
                double after = reducedCost[j] - step * entry;
                if (Math.abs(after - allowed(j, after)) > TOLERANCE) {
                    step = (reducedCost[j] - Math.copySign(TOLERANCE, after)) / entry;
                }
            }
        }
        int blocker = -1;
        double largest = LEAST_PIVOT;
        for (int k = 0; k < row.count && step != fullStep; k++) {
            int j = row.indices[k];
            if (Math.abs(row.values[j]) > largest && state.position[j] < 0) {
                double after = reducedCost[j] - step * row.values[j];
                if (after != allowed(j, after)) {
                    blocker = j;
                    largest = Math.abs(row.values[j]);
                }
            }
        }
        return blocker;
    }

    private void move(double step) {
        for (int k = 0; k < row.count; k++) {
            int j = row.indices[k];
            if (state.position[j] < 0) {
                reducedCost[j] = allowed(j, reducedCost[j] - step * row.values[j]);
            }
        }
    }

    /** A reduced cost, or zero if its sign does not suit the variable's value. */
    private double allowed(int j, double value) {
        return state.x[j] == (value > 0 ? lp.lower[j] : lp.upper[j]) ? value : 0;
    }
}
