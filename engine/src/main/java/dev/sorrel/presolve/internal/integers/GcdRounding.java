package dev.sorrel.presolve.internal.integers;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.presolve.internal.problem.Numerics;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.RowReduction;

/**
 * Divides a row of integer variables by the greatest common divisor of its coefficients and rounds its sides inwards.
 * The divisor may be a fraction: the smallest coefficient, or a decimal.
 */
public final class GcdRounding implements RowReduction {
    private static final double LARGEST_SCALED = 1e9;
    private static final double[] DECIMAL_UNITS = {1, 0.1, 0.01, 0.001};

    @Override
    public String name() {
        return "gcd-rounding";
    }

    @Override
    public String settingDescription() {
        return "Divides and rounds rows of integers";
    }

    @Override
    public Timing timing() {
        return Timing.FAST;
    }

    @Override
    public int reduceRow(WorkingProblem problem, int i) {
        SparseLine row = problem.row(i);
        double divisor = divisor(problem, row);
        if (divisor == 0) {
            return 0;
        }
        double error = problem.sideError(i) + roundingError(problem, i, row, divisor);
        if (error > 0.01 * divisor) {
            return 0;
        }
        double upper = Numerics.steps(problem.side(i, 1), divisor, error);
        double negatedLower = Numerics.steps(problem.side(i, -1), divisor, error);
        if (upper < -negatedLower) {
            problem.declareInfeasible();
            return 0;
        }
        boolean tighter = upper < problem.side(i, 1) / divisor - Tolerances.FEASIBILITY
                || negatedLower < problem.side(i, -1) / divisor - Tolerances.FEASIBILITY;
        if (!tighter && divisor <= 1 || isHuge(upper) || isHuge(negatedLower)) {
            return 0;
        }
        for (int k = 0; k < row.size && divisor != 1; k++) {
            problem.setCoefficient(i, row.index[k], Math.rint(row.value[k] / divisor));
        }
        problem.setSide(i, 1, upper);
        problem.setSide(i, -1, negatedLower);
        problem.setSideError(i, 0);
        return 1;
    }

    /** How far the activity moves when the coefficients become exact multiples. The side gauges an unbounded term. */
    private static double roundingError(WorkingProblem problem, int i, SparseLine row, double divisor) {
        double error = 0;
        for (int k = 0; k < row.size; k++) {
            double deviation = Math.abs(row.value[k] - divisor * Math.rint(row.value[k] / divisor));
            if (deviation > 0) {
                double extent = Math.max(-problem.lower(row.index[k]), problem.upper(row.index[k]));
                double side = Math.min(Math.abs(problem.side(i, 1)), Math.abs(problem.side(i, -1)));
                error += deviation * (Double.isFinite(extent) ? extent : side / Math.abs(row.value[k]));
            }
        }
        return error;
    }

    private static boolean isHuge(double side) {
        return Double.isFinite(side) && !Numerics.isExact(side, 0);
    }

    /** Zero if the row has a continuous variable, or no divisor was found. */
    private static double divisor(WorkingProblem problem, SparseLine row) {
        double smallest = Double.POSITIVE_INFINITY;
        boolean uniform = true;
        for (int k = 0; k < row.size; k++) {
            if (!problem.isInteger(row.index[k])) {
                return 0;
            }
            double size = Math.abs(row.value[k]);
            if (size != smallest) {
                uniform = k == 0;
                smallest = Math.min(smallest, size);
            }
        }
        if (uniform) {
            return row.size == 0 ? 0 : smallest;
        }
        for (double unit : DECIMAL_UNITS) {
            long multiple = gcdInUnits(row, unit);
            if (multiple > 0) {
                return multiple / Math.rint(1 / unit);
            }
        }
        return smallest * gcdInUnits(row, smallest);
    }

    private static long gcdInUnits(SparseLine row, double unit) {
        long gcd = 0;
        for (int k = 0; k < row.size; k++) {
            double scaled = Math.abs(row.value[k]) / unit;
            if (scaled > LARGEST_SCALED || !Numerics.isIntegral(scaled)) {
                return 0;
            }
            long other = Math.round(scaled);
            while (other != 0 && gcd != 1) {
                long remainder = gcd % other;
                gcd = other;
                other = remainder;
            }
        }
        return gcd;
    }
}
