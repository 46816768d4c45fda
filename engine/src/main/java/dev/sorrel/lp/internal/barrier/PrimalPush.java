package dev.sorrel.lp.internal.barrier;

import static dev.sorrel.lp.internal.barrier.CrossoverState.LEAST_PIVOT;
import static dev.sorrel.lp.internal.barrier.CrossoverState.TOLERANCE;

import dev.sorrel.lp.internal.sparse.WorkVector;

/**
 * Moves the values within the optimal face until a nonbasic variable is at its nearer bound, or at zero if it has none.
 * If a basic variable reaches a bound first, it leaves the basis for this one.
 */
final class PrimalPush {
    private final CrossoverState state;
    private final BarrierLp lp;
    private final double[] x;
    private final WorkVector column;

    PrimalPush(CrossoverState state) {
        this.state = state;
        lp = state.lp;
        x = state.x;
        column = state.column;
    }

    void push(int variable) {
        double lower = lp.lower[variable];
        double upper = lp.upper[variable];
        double target = lp.isFree(variable) ? 0 : x[variable] - lower <= upper - x[variable] ? lower : upper;
        boolean done = state.position[variable] >= 0 || x[variable] == target;
        while (!done && !state.counter.isStopped()) {
            done = tryPush(variable, target);
        }
    }

    private boolean tryPush(int variable, double target) {
        state.solveColumn(variable);
        state.counter.spend(50 + 8L * column.count);
        double step = target - x[variable];
        int r = findBlocker(step);
        if (r < 0) {
            move(step);
            x[variable] = target;
            return true;
        }
        int leaving = state.basic[r];
        double bound = step * column.values[r] > 0 ? lp.lower[leaving] : lp.upper[leaving];
        double shorter = (x[leaving] - bound) / column.values[r];
        // An exchange may factor anew and so renumber the positions: the move comes first. It is valid either way.
        move(shorter);
        x[leaving] = bound;
        x[variable] = clamp(variable, x[variable] + shorter);
        state.solveRow(r);
        return state.exchange(r, variable);
    }

    /** Harris's ratio test: the largest pivot among those that block a step with some tolerance; -1 if none does. */
    private int findBlocker(double fullStep) {
        double step = fullStep;
        for (int k = 0; k < column.count; k++) {
            int r = column.indices[k];
            double entry = column.values[r];
            if (Math.abs(entry) > LEAST_PIVOT) {
                int j = state.basic[r];
                double after = x[j] - step * entry;
                if (after < lp.lower[j] - TOLERANCE) {
                    step = (x[j] - lp.lower[j] + TOLERANCE) / entry;
                } else if (after > lp.upper[j] + TOLERANCE) {
                    step = (x[j] - lp.upper[j] - TOLERANCE) / entry;
                }
            }
        }
        int blocker = -1;
        double largest = LEAST_PIVOT;
        for (int k = 0; k < column.count && step != fullStep; k++) {
            int r = column.indices[k];
            double entry = column.values[r];
            if (Math.abs(entry) > largest) {
                int j = state.basic[r];
                double room = step * entry > 0 ? x[j] - lp.lower[j] : lp.upper[j] - x[j];
                if (room <= Math.abs(step * entry)) {
                    blocker = r;
                    largest = Math.abs(entry);
                }
            }
        }
        return blocker;
    }

    private void move(double step) {
        for (int k = 0; k < column.count; k++) {
            int r = column.indices[k];
            int j = state.basic[r];
            x[j] = clamp(j, x[j] - step * column.values[r]);
        }
    }

    private double clamp(int j, double value) {
        return value < lp.lower[j] ? lp.lower[j] : value > lp.upper[j] ? lp.upper[j] : value;
    }
}
