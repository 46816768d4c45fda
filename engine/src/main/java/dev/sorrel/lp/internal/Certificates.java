package dev.sorrel.lp.internal;

import java.util.Arrays;

/** Checks the simplex's claims against the matrix itself, so that none rests on the accuracy of the factors. */
final class Certificates {
    private final SimplexState state;
    private final ScaledLp lp;
    private final double[] combination;
    private final double[] residual;

    Certificates(SimplexState state) {
        this.state = state;
        lp = state.lp;
        combination = new double[lp.total];
        residual = new double[lp.rows];
    }

    /** The Lagrangian bound of the basis's duals under the true costs; it holds whatever those duals are. */
    double dualBound() {
        state.priceOut(lp.cost, combination);
        return minimum(1, ScaledLp.DUAL_TOLERANCE);
    }

    /** By how much sign·ρᵀ[A I]x stays above zero within the bounds; if it does, the LP is infeasible (Farkas). */
    double farkasMargin(WorkVector rho, double sign) {
        Arrays.fill(combination, 0);
        lp.subtractRows(rho, combination);
        return minimum(-sign, 1e-11 * Math.max(1, Math.sqrt(rho.squaredNorm())));
    }

    /** The least value of sign·combination·x within the bounds, less its round-off; noise meets no infinite bound. */
    private double minimum(double sign, double noise) {
        double sum = 0;
        double magnitude = 0;
        for (int j = 0; j < lp.total; j++) {
            double coefficient = sign * combination[j];
            if (coefficient != 0) {
                double bound = coefficient > 0 ? lp.lower[j] : lp.upper[j];
                if (Math.abs(coefficient) <= noise && Math.abs(bound) > 1e6) {
                    bound = Math.max(lp.lower[j], Math.min(lp.upper[j], state.valueOf(j)));
                }
                sum += coefficient * bound;
                magnitude += Math.abs(coefficient * bound);
            }
        }
        return sum - 1e-14 * magnitude;
    }

    /** The largest residual of a row, as a multiple of what tolerance and round-off allow. */
    double primalError() {
        double largestValue = 0;
        for (int row = 0; row < lp.rows; row++) {
            residual[row] = state.valueOf(lp.columns + row);
        }
        for (int j = 0; j < lp.columns; j++) {
            double value = state.valueOf(j);
            if (value != 0) {
                lp.byColumn.subtract(lp.columnStart[j], lp.columnStart[j + 1], -value, residual);
                largestValue = Math.abs(value) > largestValue ? Math.abs(value) : largestValue;
            }
        }
        double error = 0;
        for (int row = 0; row < lp.rows; row++) {
            double allowed = 0.1 * lp.tolerance[lp.columns + row] + 1e-14 * largestValue;
            if (!(Math.abs(residual[row]) <= error * allowed)) {
                error = Math.max(error, Math.abs(residual[row]) / allowed);
            }
        }
        return error;
    }
}
