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
        return minimum(1, 1e-9 * dualScale(), lp.hasFaintCosts ? 0 : 1e-14 * dualScale());
    }

    /**
     * The most that any variable with a finite range could gain by its reduced cost, however small. Scaling can push
     * a cost that matters below the noise of the others, where the simplex takes no notice of it.
     */
    double faintGain() {
        state.priceOut(lp.cost, combination);
        double gain = 0;
        for (int j = 0; j < lp.total; j++) {
            double rate = combination[j];
            double bound = rate > 0 ? lp.lower[j] : lp.upper[j];
            if (rate != 0 && j >= lp.columns && Double.isInfinite(bound)) {
                bound = impliedBound(j - lp.columns, rate < 0);
            }
            double distance = Math.abs(state.valueOf(j) - bound);
            boolean isResidue = j < lp.columns && Math.abs(rate) <= 1e-14 * termsOf(j);
            gain += rate == 0 || isResidue || Double.isInfinite(distance) ? 0 : Math.abs(rate) * distance;
            // A side is known only to its last digit, and a large dual value magnifies that.
            gain += j < lp.columns ? 0 : Math.abs(rate) * Math.ulp(state.valueOf(j));
        }
        return gain;
    }

    /** The magnitude of what was summed for a column's reduced cost. */
    private double termsOf(int j) {
        double magnitude = Math.abs(lp.cost[j]);
        for (int k = lp.columnStart[j]; k < lp.columnStart[j + 1]; k++) {
            magnitude += Math.abs(lp.byColumn.values[k] * state.work.values[lp.byColumn.indices[k]]);
        }
        return magnitude;
    }

    /** A bound on a row's logical from the bounds of its columns. */
    private double impliedBound(int row, boolean upper) {
        double activity = 0;
        for (int k = lp.rowStart[row]; k < lp.rowStart[row + 1]; k++) {
            double value = lp.byRow.values[k];
            activity += value * (value > 0 == upper ? lp.lower : lp.upper)[lp.byRow.indices[k]];
        }
        return -activity;
    }

    private double dualScale() {
        return Math.max(1, 1e-2 * Math.sqrt(state.work.squaredNorm()));
    }

    /** By how much sign·ρᵀ[A I]x stays above zero within the bounds; if it does, the LP is infeasible (Farkas). */
    double farkasMargin(WorkVector rho, double sign) {
        Arrays.fill(combination, 0);
        lp.subtractRows(rho, combination);
        double norm = Math.max(1, Math.sqrt(rho.squaredNorm()));
        return minimum(-sign, 1e-11 * norm, 1e-15 * norm);
    }

    /**
     * The least value of sign·combination·x within the bounds, less its round-off. A coefficient meets a finite bound
     * in full, however large, unless it is the mere residue of a cancellation. Only noise is spared an infinite one.
     */
    private double minimum(double sign, double noise, double residue) {
        double sum = 0;
        double magnitude = 0;
        for (int j = 0; j < lp.total; j++) {
            double coefficient = sign * combination[j];
            if (coefficient != 0) {
                double bound = coefficient > 0 ? lp.lower[j] : lp.upper[j];
                if (lp.hasFaintCosts && j >= lp.columns && Double.isInfinite(bound)) {
                    bound = impliedBound(j - lp.columns, coefficient < 0);
                }
                if (Math.abs(coefficient) <= (Double.isInfinite(bound) ? noise : residue)) {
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
