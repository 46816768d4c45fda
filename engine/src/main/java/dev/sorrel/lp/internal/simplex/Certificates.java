package dev.sorrel.lp.internal.simplex;

import dev.sorrel.internal.ExactSum;
import dev.sorrel.lp.internal.sparse.IndexSet;
import dev.sorrel.lp.internal.sparse.SparseLines;
import dev.sorrel.lp.internal.sparse.WorkVector;

/** Checks the simplex's claims against the matrix itself, so that none rests on the accuracy of the factors. */
final class Certificates {
    private final SimplexState state;
    private final ScaledLp lp;
    /** A combination of the rows, and the variables that are in it. */
    private final double[] combination;

    private final IndexSet support;
    private final WorkVector residual;

    Certificates(SimplexState state) {
        this.state = state;
        lp = state.lp;
        combination = new double[state.capacity];
        support = new IndexSet(state.capacity);
        residual = new WorkVector(lp.rowCapacity);
    }

    private void priceOutTrueCosts() {
        state.solveDuals(lp.cost);
        state.work += lp.priceOut(state.duals, true, combination, support);
    }

    /** The Lagrangian bound of the basis's duals under the true costs; it holds whatever those duals are. */
    double dualBound() {
        priceOutTrueCosts();
        double dualScale = Math.max(1, 1e-2 * Math.sqrt(state.duals.squaredNorm()));
        return minimum(1, 1e-9 * dualScale, lp.hasFaintCosts ? 0 : 1e-14 * dualScale);
    }

    /** What reduced costs of the wrong sign, beyond the noise, could gain over their variables' ranges. */
    double possibleGain(double noise, double infiniteRange) {
        double gain = 0;
        for (int k = 0; k < state.priced.count; k++) {
            int j = state.priced.items[k];
            double infeasibility = state.dualInfeasibility(j);
            if (infeasibility > noise) {
                double range = state.upper[j] - state.lower[j];
                gain += infeasibility * (range == Double.POSITIVE_INFINITY ? infiniteRange : range);
            }
        }
        return gain;
    }

    /**
     * The most that any variable with a finite range could gain by its reduced cost, however small. Scaling can push
     * a cost that matters below the noise of the others, where the simplex takes no notice of it.
     */
    double faintGain() {
        priceOutTrueCosts();
        double gain = 0;
        for (int k = 0; k < support.count; k++) {
            gain += combination[support.items[k]] == 0 ? 0 : faintGain(support.items[k]);
        }
        state.work += 4L * support.count;
        return gain;
    }

    private double faintGain(int j) {
        double rate = combination[j];
        double bound = rate > 0 ? lp.lower[j] : lp.upper[j];
        if (j >= lp.columns && Double.isInfinite(bound)) {
            bound = impliedBound(j - lp.columns, rate < 0);
        }
        double distance = Math.abs(state.valueOf(j) - bound);
        boolean counts = distance > 0
                && distance < Double.POSITIVE_INFINITY
                && !(j < lp.columns && Math.abs(rate) <= 1e-14 * termsOf(j));
        // A side is known only to its last digit, and a large dual value magnifies that.
        return Math.abs(rate) * ((counts ? distance : 0) + (j < lp.columns ? 0 : Math.ulp(state.valueOf(j))));
    }

    /** The magnitude of what was summed for a column's reduced cost. */
    private double termsOf(int j) {
        SparseLines columns = lp.matrix.columns;
        double magnitude = Math.abs(lp.cost[j]);
        for (int k = columns.start[j]; k < columns.end[j]; k++) {
            magnitude += Math.abs(columns.entries.values[k] * state.duals.values[columns.entries.indices[k]]);
        }
        return magnitude;
    }

    /** A bound on a row's logical from the bounds of its columns. */
    private double impliedBound(int row, boolean upper) {
        SparseLines rows = lp.matrix.rows;
        double activity = 0;
        for (int k = rows.start[row]; k < rows.end[row]; k++) {
            double value = rows.entries.values[k];
            activity += value * (value > 0 == upper ? lp.lower : lp.upper)[rows.entries.indices[k]];
        }
        return -activity;
    }

    /** By how much sign·ρᵀ[A I]x stays above zero within the bounds; if it does, the LP is infeasible (Farkas). */
    double farkasMargin(WorkVector rho, double sign) {
        state.work += lp.priceOut(rho, false, combination, support);
        double norm = Math.max(1, Math.sqrt(rho.squaredNorm()));
        return minimum(-sign, 1e-11 * norm, 1e-15 * norm);
    }

    /**
     * The least value of sign·combination·x within the bounds, less its round-off. A coefficient meets a finite bound
     * in full, however large, unless it is the mere residue of a cancellation. Only noise is spared an infinite one.
     */
    private double minimum(double sign, double noise, double residue) {
        double[][] bounds = {lp.lower, lp.upper};
        double sum = 0;
        double magnitude = 0;
        for (int k = 0; k < support.count; k++) {
            int j = support.items[k];
            double coefficient = sign * combination[j];
            if (coefficient != 0) {
                double bound = bounds[WorkVector.countAbove(0, coefficient)][j];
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
        state.work += 3L * support.count;
        return sum - 1e-14 * magnitude;
    }

    /** The largest residual of a row, as a multiple of what tolerance and round-off allow. */
    double primalError() {
        double[] sums = residual.values;
        residual.abandonList();
        residual.clear();
        state.addNonbasicColumns(1, sums);
        double roundOff = 1e-14 * Math.max(addBasicColumns(sums), largestNonbasicColumn());
        double error = 0;
        for (int row = 0; row < lp.rows; row++) {
            double allowed = 0.1 * lp.tolerance[lp.columns + row] + roundOff;
            if (!(Math.abs(sums[row]) <= error * allowed)) {
                error = Math.max(error, Math.abs(sums[row]) / allowed);
            }
        }
        state.work += 2L * lp.rows;
        return error;
    }

    /** Returns the largest value of a basic column. */
    private double addBasicColumns(double[] sums) {
        double largest = 0;
        for (int row = 0; row < lp.rows; row++) {
            double value = state.basicValue[row];
            if (value != 0) {
                state.work += lp.matrix.addColumn(state.basic[row], value, sums);
                if (Math.abs(value) > largest && state.basic[row] < lp.columns) {
                    largest = Math.abs(value);
                }
            }
        }
        return largest;
    }

    private double largestNonbasicColumn() {
        double largest = 0;
        for (int k = 0; k < state.valued.count; k++) {
            int j = state.valued.items[k];
            if (Math.abs(state.value[j]) > largest && j < lp.columns) {
                largest = Math.abs(state.value[j]);
            }
        }
        return largest;
    }

    /** One step of iterative refinement of the basic values, with residuals that lose no digit. */
    void refinePrimal() {
        SparseLines rows = lp.matrix.rows;
        ExactSum sum = new ExactSum();
        double largest = 0;
        for (int row = 0; row < lp.rows; row++) {
            sum.set(state.valueOf(lp.columns + row));
            for (int k = rows.start[row]; k < rows.end[row]; k++) {
                double value = state.valueOf(rows.entries.indices[k]);
                if (value != 0) {
                    sum.addProduct(rows.entries.values[k], value);
                }
            }
            residual.values[row] = sum.value();
            largest = Math.max(largest, Math.abs(residual.values[row]));
        }
        state.work += 3L * lp.matrix.nonzeros() + 10L * lp.rows;
        if (largest > 1e-200) {
            // A solve drops tiny numbers, so the residuals are magnified for it.
            for (int row = 0; row < lp.rows; row++) {
                residual.values[row] /= largest;
            }
            residual.relistDroppingTiny(lp.rows);
            state.factor.solve(residual);
            for (int k = 0; k < residual.count; k++) {
                int row = residual.indices[k];
                double refined = state.basicValue[row] - largest * residual.values[row];
                state.basicValue[row] = Math.abs(refined) <= 1e-6 * largest ? 0 : refined;
            }
        }
    }
}
