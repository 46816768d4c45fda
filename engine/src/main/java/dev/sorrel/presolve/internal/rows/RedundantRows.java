package dev.sorrel.presolve.internal.rows;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.presolve.internal.problem.Activity;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.RowReduction;

/** Drops sides that the bounds already guarantee and rows left without a side; finds sides that cannot be met. */
public final class RedundantRows implements RowReduction {
    @Override
    public String name() {
        return "redundant-rows";
    }

    @Override
    public String settingDescription() {
        return "Drops rows that the bounds guarantee";
    }

    @Override
    public Timing timing() {
        return Timing.FAST;
    }

    @Override
    public int reduceRow(WorkingProblem problem, int i) {
        boolean needsUpper = isNeeded(problem, i, 1);
        boolean needsLower = isNeeded(problem, i, -1);
        if (problem.isInfeasible()) {
            return 0;
        }
        if (!needsUpper && !needsLower) {
            problem.removeRow(i);
            return 1;
        }
        if (needsUpper != needsLower && problem.onlySign(i) == 0 && !problem.isEquation(i)) {
            problem.setSide(i, needsUpper ? -1 : 1, Double.POSITIVE_INFINITY);
            return 1;
        }
        return 0;
    }

    private static boolean isNeeded(WorkingProblem problem, int i, int sign) {
        if (!problem.hasSide(i, sign)) {
            return false;
        }
        double side = problem.side(i, sign);
        Activity least = problem.activity(i, sign);
        if (least.min() > side + least.tolerance(side)) {
            problem.declareInfeasible();
        }
        return least.widestTerm() > 0 && !isGuaranteed(problem.activity(i, -sign), side);
    }

    private static boolean isGuaranteed(Activity opposite, double side) {
        double excess = -opposite.min() - side;
        return excess <= Tolerances.EPSILON * Math.min(1, opposite.largest()) + opposite.error()
                && excess + opposite.error() <= 0.1 * Tolerances.FEASIBILITY;
    }
}
