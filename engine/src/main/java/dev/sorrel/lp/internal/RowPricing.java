package dev.sorrel.lp.internal;

import java.util.Arrays;

/**
 * Chooses the leaving row by dual steepest edge (Forrest and Goldfarb, Mathematical Programming 57, 1992): the greatest
 * squared infeasibility over the squared norm of the row of B⁻¹.
 */
final class RowPricing {
    private static final double MIN_WEIGHT = 1e-4;

    private final SimplexState state;
    /** By variable, so that a weight outlives a change of basis as an estimate. */
    final double[] weights;
    /** The rows that may be infeasible. */
    private final int[] suspects;

    private final boolean[] suspected;
    private int suspectCount;
    private final WorkVector tau;

    RowPricing(SimplexState state) {
        this.state = state;
        weights = new double[state.lp.total];
        suspects = new int[state.lp.rows];
        suspected = new boolean[state.lp.rows];
        tau = new WorkVector(state.lp.rows);
        resetWeights();
    }

    void resetWeights() {
        Arrays.fill(weights, 1);
    }

    /** Looks at every row again; true if none is infeasible. */
    boolean rescan() {
        Arrays.fill(suspected, false);
        suspectCount = 0;
        for (int row = 0; row < suspected.length; row++) {
            check(row);
        }
        return suspectCount == 0;
    }

    void check(int row) {
        double value = state.basicValue[row];
        if ((value < state.basicLower[row] || value > state.basicUpper[row]) && !suspected[row]) {
            suspected[row] = true;
            suspects[suspectCount++] = row;
        }
    }

    /** Moves the basic values by -step * direction. */
    void move(WorkVector direction, double step) {
        double[] values = state.basicValue;
        for (int k = 0; k < direction.count; k++) {
            int row = direction.indices[k];
            values[row] -= step * direction.values[row];
            check(row);
        }
    }

    /** The best row, or -1 if the basis is primal feasible. */
    int choose() {
        int best = -1;
        double bestMerit = 0;
        int kept = 0;
        for (int k = 0; k < suspectCount; k++) {
            int row = suspects[k];
            double below = state.basicLower[row] - state.basicValue[row];
            double above = state.basicValue[row] - state.basicUpper[row];
            double infeasibility = below > above ? below : above;
            if (infeasibility > 0) {
                suspects[kept++] = row;
                double weight = weights[state.basic[row]];
                if (infeasibility * infeasibility > bestMerit * weight || best < 0) {
                    bestMerit = infeasibility * infeasibility / weight;
                    best = row;
                }
            } else {
                suspected[row] = false;
            }
        }
        suspectCount = kept;
        return best;
    }

    /** Records the row's exact weight; false if the estimate had flattered the row so much that we choose again. */
    boolean confirm(int row, WorkVector rho) {
        double estimate = weights[state.basic[row]];
        double exact = Math.max(MIN_WEIGHT, rho.squaredNorm());
        weights[state.basic[row]] = exact;
        return !(estimate < 0.25 * exact);
    }

    /** Call before the basis changes. */
    void updateWeights(int leavingRow, int entering, WorkVector rho, WorkVector column) {
        tau.copyFrom(rho);
        state.factor.solve(tau);
        double pivot = column.values[leavingRow];
        double enteringWeight = weights[state.basic[leavingRow]] / (pivot * pivot);
        double crossFactor = -2 / pivot;
        for (int k = 0; k < column.count; k++) {
            int row = column.indices[k];
            if (row != leavingRow) {
                double alpha = column.values[row];
                int variable = state.basic[row];
                double weight = weights[variable] + alpha * (enteringWeight * alpha + crossFactor * tau.values[row]);
                weights[variable] = weight > MIN_WEIGHT ? weight : MIN_WEIGHT;
            }
        }
        weights[entering] = Math.max(MIN_WEIGHT, enteringWeight);
    }
}
