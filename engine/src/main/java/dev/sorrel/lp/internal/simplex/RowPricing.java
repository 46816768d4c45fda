package dev.sorrel.lp.internal.simplex;

import dev.sorrel.lp.internal.sparse.MaxTree;
import dev.sorrel.lp.internal.sparse.WorkVector;

/**
 * Chooses the leaving row by dual steepest edge (Forrest and Goldfarb, Mathematical Programming 57, 1992): the greatest
 * squared infeasibility over the squared norm of the row of B⁻¹. While updates are sparse it keeps these merits in a
 * tree; after a dense one, a plain loop over all rows is faster.
 */
final class RowPricing {
    private static final double MIN_WEIGHT = 1e-4;
    /** The tree is worth building after so many updates in succession that would each have been cheap in it. */
    private static final int SPARSE_UPDATES_BEFORE_TREE = 4;

    private static final boolean DEVEX = false;

    private final SimplexState state;
    private final MaxTree merits;
    private final WorkVector tau;
    private boolean inTree;
    private int sparseUpdates;

    RowPricing(SimplexState state) {
        this.state = state;
        merits = new MaxTree(state.lp.rowCapacity);
        tau = new WorkVector(state.lp.rowCapacity);
    }

    /** Must follow any change of the basic values or their bounds that this class was not told of. */
    void forget() {
        inTree = false;
        sparseUpdates = 0;
    }

    /** Catches up with one row's value, bounds and weight. */
    void refresh(int row) {
        if (inTree) {
            merits.set(row, merit(row));
        }
    }

    private void refresh(WorkVector moved) {
        if (16 * moved.count + 200 > state.lp.rows) {
            forget();
        } else if (inTree) {
            for (int k = 0; k < moved.count; k++) {
                merits.set(moved.indices[k], merit(moved.indices[k]));
            }
            state.work += 6L * moved.count;
        } else {
            sparseUpdates++;
        }
    }

    /** Positive if the row is infeasible. */
    private double merit(int row) {
        double value = state.basicValue[row];
        double infeasibility = Math.max(state.basicLower[row] - value, value - state.basicUpper[row]);
        return infeasibility > 0 ? infeasibility * infeasibility / state.edgeWeight[row] : 0;
    }

    /** The best row, or -1 if the basis is primal feasible. */
    int choose() {
        if (!inTree && sparseUpdates < SPARSE_UPDATES_BEFORE_TREE) {
            return chooseAmongAll();
        }
        if (!inTree) {
            buildTree();
        }
        int best = merits.greatest();
        state.work += merits.takeWork();
        return best;
    }

    private void buildTree() {
        WorkVector.zero(merits.keys, merits.keys.length);
        for (int row = 0; row < state.lp.rows; row++) {
            merits.keys[row] = merit(row);
        }
        merits.rebuild();
        inTree = true;
        state.work += 2L * state.lp.rows;
    }

    private int chooseAmongAll() {
        double[] weights = state.edgeWeight;
        double[] values = state.basicValue;
        double[] lower = state.basicLower;
        double[] upper = state.basicUpper;
        int best = -1;
        double bestMerit = 0;
        for (int row = 0, rows = state.lp.rows; row < rows; row++) {
            double below = lower[row] - values[row];
            double above = values[row] - upper[row];
            double toBeat = bestMerit * weights[row];
            if (below * Math.abs(below) > toBeat || above * Math.abs(above) > toBeat) {
                bestMerit = merit(row);
                best = row;
            }
        }
        state.work += state.lp.rows;
        return best;
    }

    /** Records the row's exact weight; false if the estimate was so much too low that another row may be better. */
    boolean confirm(int row, WorkVector rho) {
        double estimate = state.edgeWeight[row];
        setWeight(row, Math.max(MIN_WEIGHT, Math.min(1e100, rho.squaredNorm())));
        return !(estimate < 0.25 * state.edgeWeight[row]);
    }

    void setWeight(int row, double weight) {
        state.edgeWeight[row] = weight;
        refresh(row);
    }

    /** Solves for the entering column, and along with it for B⁻¹ρ, which the update of the weights needs. */
    void solveEntering(WorkVector column, WorkVector rho) {
        if (DEVEX) {
            state.factor.solveEntering(column);
            return;
        }
        tau.copyFrom(rho);
        state.factor.solveEntering(column, tau);
    }

    /** Subtracts a vector from the basic values. */
    void move(WorkVector change) {
        for (int k = 0; k < change.count; k++) {
            state.basicValue[change.indices[k]] -= change.values[change.indices[k]];
        }
        state.work += change.count;
        refresh(change);
    }

    /** Moves the basic values by -step * column and updates the weights, after {@link #solveEntering}. */
    void pivot(int leavingRow, WorkVector column, double step) {
        double pivot = column.values[leavingRow];
        double enteringWeight = state.edgeWeight[leavingRow] / (pivot * pivot);
        if (DEVEX) {
            updateDevex(column, step, enteringWeight);
        } else {
            updateSteepestEdge(column, step, enteringWeight, -2 / pivot);
        }
        state.edgeWeight[leavingRow] = Math.max(MIN_WEIGHT, enteringWeight);
        state.work += 2L * column.count;
        refresh(column);
    }

    private void updateSteepestEdge(WorkVector column, double step, double enteringWeight, double crossFactor) {
        double[] weights = state.edgeWeight;
        double[] values = state.basicValue;
        double[] alphas = column.values;
        double[] taus = tau.values;
        int[] rows = column.indices;
        for (int k = 0, count = column.count; k < count; k++) {
            int row = rows[k];
            double alpha = alphas[row];
            double weight = weights[row] + alpha * (enteringWeight * alpha + crossFactor * taus[row]);
            weights[row] = Math.max(MIN_WEIGHT, weight);
            values[row] -= step * alpha;
        }
    }

    private void updateDevex(WorkVector column, double step, double enteringWeight) {
        double[] weights = state.edgeWeight;
        for (int k = 0; k < column.count; k++) {
            int row = column.indices[k];
            double alpha = column.values[row];
            weights[row] = Math.max(weights[row], enteringWeight * alpha * alpha);
            state.basicValue[row] -= step * alpha;
        }
    }
}
