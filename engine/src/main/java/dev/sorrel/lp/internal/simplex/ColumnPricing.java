package dev.sorrel.lp.internal.simplex;

import dev.sorrel.lp.internal.sparse.EntryList;
import dev.sorrel.lp.internal.sparse.MaxTree;
import dev.sorrel.lp.internal.sparse.WorkVector;
import java.util.Arrays;

/**
 * Chooses the primal simplex's entering variable by Devex (Harris, Mathematical Programming 5, 1973): the greatest
 * squared reduced cost over an estimate of the edge's squared length within a reference framework. While pivot rows are
 * sparse it keeps these merits in a tree, and so looks only at those that changed.
 */
final class ColumnPricing {
    private static final int SPARSE_UPDATES_BEFORE_TREE = 4;
    private static final int BAD_WEIGHTS_BEFORE_RESET = 3;

    private final SimplexState state;
    private final double[] weights;
    /** 1 for the variables of the reference framework, else 0. */
    private final byte[] reference;

    private final MaxTree merits;
    private double tolerance;
    private boolean inTree;
    private int sparseUpdates;
    private int badWeights;

    ColumnPricing(SimplexState state) {
        this.state = state;
        weights = new double[state.capacity];
        reference = new byte[state.capacity];
        merits = new MaxTree(state.capacity);
    }

    /** Starts a run that ends when no reduced cost is wrong by more than the tolerance. */
    void start(double dualTolerance) {
        tolerance = dualTolerance;
        resetFramework();
    }

    private void resetFramework() {
        Arrays.fill(weights, 1);
        Arrays.fill(reference, (byte) 1);
        for (int row = 0; row < state.lp.rows; row++) {
            reference[state.basic[row]] = 0;
        }
        badWeights = 0;
        state.work += state.lp.total / 2;
        forget();
    }

    /** Must follow any change of reduced costs or statuses that this class was not told of. */
    void forget() {
        inTree = false;
        sparseUpdates = 0;
    }

    void refresh(int variable) {
        if (inTree) {
            merits.set(variable, merit(variable));
        }
    }

    /** Catches up with the variables of a pivot row. */
    void refresh(EntryList row) {
        if (8 * row.size + 200 > scanLength()) {
            forget();
        } else if (inTree) {
            for (int k = 0; k < row.size; k++) {
                merits.set(row.indices[k], merit(row.indices[k]));
            }
            state.work += 5L * row.size;
        } else {
            sparseUpdates++;
        }
    }

    private double merit(int j) {
        double infeasibility = state.dualInfeasibility(j);
        return infeasibility > tolerance ? infeasibility * infeasibility / weights[j] : 0;
    }

    private int scanLength() {
        return Math.min(state.priced.count, state.lp.matrix.enterableCount + state.lp.rows);
    }

    /** The best variable, or -1 if the basis is dual feasible. */
    int choose() {
        if (!inTree && sparseUpdates < SPARSE_UPDATES_BEFORE_TREE) {
            return scan();
        }
        if (!inTree) {
            WorkVector.zero(merits.keys, merits.keys.length);
            for (int k = 0; k < state.priced.count; k++) {
                merits.keys[state.priced.items[k]] = merit(state.priced.items[k]);
            }
            merits.rebuild();
            inTree = true;
            state.work += 2L * state.priced.count;
        }
        int best = merits.greatest();
        state.work += merits.takeWork();
        return best;
    }

    private int scan() {
        if (!state.priced.isFull()) {
            return bestOf(state.priced.items, 0, state.priced.count, -1);
        }
        state.partitionRows();
        int best = bestOf(state.lp.matrix.enterable, 0, state.lp.matrix.enterableCount, -1);
        return bestOf(state.priced.items, state.lp.columns, state.lp.total, best);
    }

    private int bestOf(int[] variables, int from, int to, int soFar) {
        int best = soFar;
        double bestMerit = best < 0 ? 0 : merit(best);
        for (int k = from; k < to; k++) {
            int j = variables[k];
            double infeasibility = state.dualInfeasibility(j);
            if (infeasibility * Math.abs(infeasibility) > bestMerit * weights[j] && infeasibility > tolerance) {
                bestMerit = merit(j);
                best = j;
            }
        }
        state.work += 3L * (to - from) / 2;
        return best;
    }

    /** Lets all other variables go first. */
    void postpone(int variable) {
        weights[variable] = 1e30;
        refresh(variable);
    }

    /** Updates the weights for a pivot, before the basis changes. */
    void updateWeights(int leavingRow, int entering, WorkVector column, EntryList row) {
        double exact = reference[entering];
        for (int k = 0; k < column.count; k++) {
            double alpha = column.values[column.indices[k]];
            exact += reference[state.basic[column.indices[k]]] * alpha * alpha;
        }
        state.work += column.count + row.size;
        if (weights[entering] > 9 * Math.max(1, exact) && ++badWeights > BAD_WEIGHTS_BEFORE_RESET) {
            resetFramework();
            reference[entering] = 0;
            reference[state.basic[leavingRow]] = 1;
            return;
        }
        double pivot = column.values[leavingRow];
        double scaled = Math.max(1, exact) / (pivot * pivot);
        for (int k = 0; k < row.size; k++) {
            int j = row.indices[k];
            weights[j] = Math.max(weights[j], scaled * row.values[k] * row.values[k]);
        }
        weights[state.basic[leavingRow]] = Math.max(1, scaled);
    }
}
