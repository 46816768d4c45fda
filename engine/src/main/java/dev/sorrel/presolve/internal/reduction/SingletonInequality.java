package dev.sorrel.presolve.internal.reduction;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.presolve.internal.problem.Numerics;
import dev.sorrel.presolve.internal.problem.WorkingProblem;

/** An inequality in one variable. */
public final class SingletonInequality {
    private SingletonInequality() {}

    /**
     * Puts {@code coefficient * x <= side} into the bounds of x. Returns false if the problem is infeasible, or if the
     * bounds cannot stand for the inequality because it is too large or too uncertain.
     */
    public static boolean toBounds(WorkingProblem problem, int j, double coefficient, double side, double error) {
        double least = problem.leastTerm(j, coefficient);
        if (least > side + Numerics.tolerance(side, error)) {
            problem.declareInfeasible();
            return false;
        }
        if (-problem.leastTerm(j, -coefficient) <= side) {
            return true;
        }
        double size = Math.abs(coefficient);
        boolean certain = problem.isInteger(j) ? error <= 0.01 * size : problem.toleratesError(j, error / size);
        if (Math.abs(side / size) >= Tolerances.INFINITE || !certain) {
            return false;
        }
        double limit = problem.isInteger(j) ? Numerics.steps(Math.max(side, least), size, error) : side / size;
        problem.tighten(j, coefficient, Math.signum(coefficient) * limit);
        return !problem.isInfeasible();
    }
}
