package dev.sorrel.lp.internal;

import java.util.Arrays;

/**
 * Chooses the leaving row by dual steepest edge (Forrest and Goldfarb, Mathematical Programming 57, 1992): the greatest
 * squared infeasibility over the squared norm of the row of B⁻¹. While updates are sparse it keeps a list of the rows
 * that may be infeasible; after a dense one, plain loops over all rows are faster than keeping the list.
 */
final class RowPricing {
    private static final double MIN_WEIGHT = 1e-4;
    private static final int DENSE_ONE_IN = 5;

    private final SimplexState state;
    private final int[] suspects;
    private final boolean[] suspected;
    private int suspectCount;
    private boolean listed;
    private boolean movedDensely;
    private final WorkVector tau;

    RowPricing(SimplexState state) {
        this.state = state;
        suspects = new int[state.lp.rows];
        suspected = new boolean[state.lp.rows];
        tau = new WorkVector(state.lp.rows);
    }

    /** Must follow any change of the basic values or their bounds that this class was not told of. */
    void forget() {
        listed = false;
    }

    void check(int row) {
        if (listed && !suspected[row] && infeasibility(row) > 0) {
            suspected[row] = true;
            suspects[suspectCount++] = row;
        }
    }

    private double infeasibility(int row) {
        return Math.max(state.basicLower[row] - state.basicValue[row], state.basicValue[row] - state.basicUpper[row]);
    }

    private static boolean isDense(WorkVector vector) {
        return vector.count * DENSE_ONE_IN > vector.values.length;
    }

    /** Moves the basic values by -step * direction. */
    void move(WorkVector direction, double step) {
        double[] values = state.basicValue;
        double[] rates = direction.values;
        movedDensely = isDense(direction);
        if (movedDensely) {
            listed = false;
            for (int row = 0; row < values.length; row++) {
                values[row] -= step * rates[row];
            }
            return;
        }
        for (int k = 0; k < direction.count; k++) {
            int row = direction.indices[k];
            values[row] -= step * rates[row];
            check(row);
        }
    }

    /** The best row, or -1 if the basis is primal feasible. */
    int choose() {
        if (!listed && movedDensely) {
            return chooseAmongAll();
        }
        if (!listed) {
            listSuspects();
        }
        int best = -1;
        double bestMerit = 0;
        int kept = 0;
        for (int k = 0; k < suspectCount; k++) {
            int row = suspects[k];
            double infeasibility = infeasibility(row);
            if (infeasibility * Math.abs(infeasibility) > bestMerit * state.edgeWeight[row]) {
                bestMerit = infeasibility * infeasibility / state.edgeWeight[row];
                best = row;
            }
            suspected[row] = infeasibility > 0;
            suspects[kept] = row;
            kept += WorkVector.countAbove(infeasibility, 0);
        }
        suspectCount = kept;
        return best;
    }

    private int chooseAmongAll() {
        double[] weights = state.edgeWeight;
        int best = -1;
        double bestMerit = 0;
        for (int row = 0; row < weights.length; row++) {
            double infeasibility = infeasibility(row);
            if (infeasibility * Math.abs(infeasibility) > bestMerit * weights[row]) {
                bestMerit = infeasibility * infeasibility / weights[row];
                best = row;
            }
        }
        return best;
    }

    private void listSuspects() {
        Arrays.fill(suspected, false);
        suspectCount = 0;
        listed = true;
        for (int row = 0; row < suspected.length; row++) {
            check(row);
        }
    }

    /** Records the row's exact weight; false if the estimate had flattered the row so much that we choose again. */
    boolean confirm(int row, WorkVector rho) {
        double estimate = state.edgeWeight[row];
        state.edgeWeight[row] = Math.max(MIN_WEIGHT, Math.min(1e100, rho.squaredNorm()));
        return !(estimate < 0.25 * state.edgeWeight[row]);
    }

    /** Solves for the entering column, and along with it for B⁻¹ρ, which the update of the weights needs. */
    void solveEntering(WorkVector column, WorkVector rho) {
        tau.copyFrom(rho);
        state.factor.solveEntering(column, tau);
    }

    /** Call after {@link #solveEntering} and before the basis changes. */
    void updateWeights(int leavingRow, WorkVector column) {
        double[] weights = state.edgeWeight;
        double[] alphas = column.values;
        double[] taus = tau.values;
        double pivot = alphas[leavingRow];
        double enteringWeight = weights[leavingRow] / (pivot * pivot);
        double crossFactor = -2 / pivot;
        if (isDense(column)) {
            for (int row = 0; row < weights.length; row++) {
                double change = alphas[row] * (enteringWeight * alphas[row] + crossFactor * taus[row]);
                weights[row] = Math.max(MIN_WEIGHT, weights[row] + change);
            }
        } else {
            for (int k = 0; k < column.count; k++) {
                int row = column.indices[k];
                double change = alphas[row] * (enteringWeight * alphas[row] + crossFactor * taus[row]);
                weights[row] = Math.max(MIN_WEIGHT, weights[row] + change);
            }
        }
        weights[leavingRow] = Math.max(MIN_WEIGHT, enteringWeight);
    }
}
