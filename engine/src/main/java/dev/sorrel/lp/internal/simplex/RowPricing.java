package dev.sorrel.lp.internal.simplex;

import dev.sorrel.lp.internal.sparse.IndexSet;
import dev.sorrel.lp.internal.sparse.MaxTree;
import dev.sorrel.lp.internal.sparse.WorkVector;

/**
 * Chooses the leaving row by dual steepest edge (Forrest and Goldfarb, Mathematical Programming 57, 1992): the greatest
 * squared infeasibility over the squared norm of the row of B⁻¹. It lists the rows that may be infeasible, and while
 * updates change few of those it keeps their merits in a tree. After dense updates, a loop over all rows is faster.
 *
 * <p>Exact weights take a second solve. Where that is dense and all else is sparse, the run goes on with weights that
 * are updated as in Devex, from the entering column alone.
 */
final class RowPricing {
    private static final double MIN_WEIGHT = 1e-4;
    private static final int TREE_ONE_IN = 12;
    /** The tree is worth building after so many updates in succession that would each have been cheap in it. */
    private static final int SPARSE_UPDATES_BEFORE_TREE = 4;

    /** Steepest edge is judged after so many iterations, and given up if it took more than this share of their work. */
    private static final int JUDGED_ITERATIONS = 500;

    private static final double LARGEST_WEIGHT_SHARE = 0.7;

    private final SimplexState state;
    private final MaxTree merits;
    private final WorkVector tau;
    /** While {@link #listed}, holds every infeasible row. */
    private final IndexSet candidates;

    private boolean listed;
    private int lastMoved;
    private boolean inTree;
    private int sparseUpdates;
    private boolean devex;
    private int judgedIterations;
    private long workAtJudging;
    private long weightWork;

    RowPricing(SimplexState state) {
        this.state = state;
        merits = new MaxTree(state.lp.rowCapacity);
        candidates = new IndexSet(state.lp.rowCapacity);
        tau = new WorkVector(state.lp.rowCapacity);
    }

    /** Starts a run of the dual simplex, with steepest edge. */
    void start() {
        devex = false;
        startJudging();
        forget();
    }

    private void startJudging() {
        judgedIterations = 0;
        workAtJudging = state.totalWork();
        weightWork = 0;
    }

    /** Must follow any change of the basic values or their bounds that this class was not told of. */
    void forget() {
        inTree = false;
        sparseUpdates = 0;
        listed = false;
    }

    /** Catches up with one row's value, bounds and weight. */
    void refresh(int row) {
        candidates.add(row);
        if (inTree) {
            merits.set(row, merit(row));
        }
    }

    private void refresh(WorkVector moved) {
        lastMoved = moved.count;
        if (4 * moved.count > state.lp.rows) {
            candidates.fill(state.lp.rows);
        }
        for (int k = candidates.isFull() ? 0 : moved.count; k > 0; k--) {
            candidates.add(moved.indices[k - 1]);
        }
        if (TREE_ONE_IN * moved.count + 200 > candidates.count) {
            inTree = false;
            sparseUpdates = 0;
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
        if (!listed) {
            listInfeasibleRows();
        }
        if (!inTree && sparseUpdates < SPARSE_UPDATES_BEFORE_TREE) {
            return 2 * candidates.count > state.lp.rows ? chooseAmongAll() : chooseAmongCandidates();
        }
        if (!inTree) {
            buildTree();
        }
        int best = merits.greatest();
        state.work += merits.takeWork();
        return best;
    }

    private void listInfeasibleRows() {
        listed = true;
        if (candidates.isFull() && 4 * lastMoved > state.lp.rows) {
            candidates.fill(state.lp.rows);
            return;
        }
        candidates.clear();
        for (int row = 0; row < state.lp.rows; row++) {
            if (state.basicValue[row] < state.basicLower[row] || state.basicValue[row] > state.basicUpper[row]) {
                candidates.add(row);
            }
        }
        state.work += state.lp.rows;
    }

    private int chooseAmongCandidates() {
        int best = -1;
        double bestMerit = 0;
        for (int k = 0; k < candidates.count; k++) {
            int row = candidates.items[k];
            double below = state.basicLower[row] - state.basicValue[row];
            double above = state.basicValue[row] - state.basicUpper[row];
            double toBeat = bestMerit * state.edgeWeight[row];
            if (below * Math.abs(below) > toBeat || above * Math.abs(above) > toBeat) {
                bestMerit = merit(row);
                best = row;
            }
        }
        state.work += 3L * candidates.count / 2;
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
        if (devex) {
            state.factor.solveEntering(column);
            return;
        }
        long before = state.factor.work();
        tau.copyFrom(rho);
        state.factor.solveEntering(column, tau);
        long both = state.factor.work() - before;
        weightWork += both - Math.min(both / 2, (long) column.secondHalf.sparseWork(0));
        if (++judgedIterations == JUDGED_ITERATIONS) {
            devex = weightWork > LARGEST_WEIGHT_SHARE * (state.totalWork() - workAtJudging);
            startJudging();
        }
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
        if (devex) {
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
