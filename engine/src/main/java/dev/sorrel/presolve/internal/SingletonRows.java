package dev.sorrel.presolve.internal;

import dev.sorrel.internal.Part;
import dev.sorrel.internal.Tolerances;

/** Turns a row with one entry into bounds. */
final class SingletonRows implements RowReduction {
    @Override
    public Part part() {
        return Part.plain("presolve/singleton-rows", "Turns a row with one entry into bounds");
    }

    @Override
    public int reduceRow(Problem problem, int i) {
        if (problem.rowLength(i) != 1) {
            return 0;
        }
        Line row = problem.row(i);
        int j = row.index[0];
        double coefficient = row.value[0];
        if (restrict(problem, j, coefficient, problem.side(i, 1), problem.sideError(i))
                && restrict(problem, j, -coefficient, problem.side(i, -1), problem.sideError(i))) {
            problem.removeRow(i);
            return 1;
        }
        return 0;
    }

    /**
     * Puts {@code coefficient * x <= side} into the bounds of x. Returns false if the problem is infeasible, or if the
     * bounds cannot stand for the inequality because it is too large or too uncertain.
     */
    static boolean restrict(Problem problem, int j, double coefficient, double side, double error) {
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
