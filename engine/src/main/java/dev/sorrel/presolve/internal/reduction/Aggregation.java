package dev.sorrel.presolve.internal.reduction;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.presolve.internal.problem.Numerics;
import dev.sorrel.presolve.internal.problem.Postsolve;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;

/** Replaces a variable everywhere by {@code constant + slope * kept}. */
public final class Aggregation {
    private static final double LARGEST_SLOPE = 1e3;
    private static final double LARGEST_CONSTANT = 1e7;
    private static final double SMALLEST_COEFFICIENT = 1e-5;
    private static final double LARGEST_COEFFICIENT = 1e7;
    private static final double NEAR_CANCELLATION = 1e-7;

    private Aggregation() {}

    /** Whether the numbers stay moderate, also over a chain of aggregations. */
    public static boolean isSafe(WorkingProblem problem, int removed, double slope, double constant) {
        double factor = Math.abs(slope);
        if (factor > LARGEST_SLOPE || factor < 1 / LARGEST_SLOPE || Math.abs(constant) > LARGEST_CONSTANT) {
            return false;
        }
        SparseLine column = problem.column(removed);
        for (int k = 0; k < column.size; k++) {
            double size = factor * Math.abs(column.value[k]);
            if (factor < 1 && size < SMALLEST_COEFFICIENT || factor > 1 && size > LARGEST_COEFFICIENT) {
                return false;
            }
        }
        return true;
    }

    /**
     * The relation must hold at all feasible points, and for an integer it must give integral values. Returns false,
     * with both variables still there, if the variable is protected or its bounds cannot be passed on.
     *
     * @param error the round-off in the constant
     */
    public static boolean apply(
            WorkingProblem problem, int removed, int kept, double slope, double constant, double error) {
        double boundError = error + Numerics.ROUND_OFF * Math.abs(constant);
        if (problem.isProtected(removed)
                || !SingletonInequality.toBounds(problem, kept, slope, problem.upper(removed) - constant, boundError)
                || !SingletonInequality.toBounds(
                        problem, kept, -slope, constant - problem.lower(removed), boundError)) {
            return false;
        }
        SparseLine column = problem.column(removed);
        for (int k = 0; k < column.size; k++) {
            int i = column.index[k];
            double coefficient = column.value[k];
            addToCoefficient(problem, i, kept, slope * coefficient);
            problem.moveToSides(i, constant * coefficient);
            problem.setSideError(i, problem.sideError(i) + error * Math.abs(coefficient));
        }
        problem.addToCost(kept, slope * problem.cost(removed));
        problem.addToOffset(problem.cost(removed), constant);
        problem.removeColumn(removed);
        problem.record(new Postsolve.Aggregated(removed, kept, slope, constant));
        return true;
    }

    /** A tightened coefficient has the round-off of its row's side, which is all that a cancellation may leave. */
    private static void addToCoefficient(WorkingProblem problem, int i, int j, double amount) {
        double sum = Numerics.add(problem.coefficient(i, j), amount);
        double reach = Math.abs(sum) * (problem.upper(j) - problem.lower(j));
        if (Math.abs(sum) <= NEAR_CANCELLATION * Math.abs(amount) && reach <= 0.1 * Tolerances.FEASIBILITY) {
            problem.moveToSides(i, sum * problem.lower(j));
            problem.setSideError(i, problem.sideError(i) + reach);
            sum = 0;
        }
        problem.setCoefficient(i, j, sum);
    }
}
