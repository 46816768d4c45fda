package dev.sorrel.presolve.internal.rows;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.presolve.internal.problem.Activity;
import dev.sorrel.presolve.internal.problem.Numerics;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.RowReduction;

/**
 * Shrinks big-M coefficients (Savelsbergh, 1994). If an inequality can be exceeded by at most e, one step of an integer
 * variable whose coefficient is above e makes it redundant. A coefficient of e does the same, with a tighter LP.
 */
public final class CoefficientTightening implements RowReduction {
    private static final double SMALLEST_COEFFICIENT = 1e-4;
    private static final double WORTHWHILE_FACTOR = 1.001;

    @Override
    public String name() {
        return "coefficient-tightening";
    }

    @Override
    public String settingDescription() {
        return "Shrinks big-M coefficients";
    }

    @Override
    public Timing timing() {
        return Timing.FAST;
    }

    @Override
    public int reduceRow(WorkingProblem problem, int i) {
        int sign = problem.onlySign(i);
        if (sign == 0) {
            return 0;
        }
        Activity opposite = problem.activity(i, -sign);
        double excess = -opposite.min() - problem.side(i, sign);
        if (excess < SMALLEST_COEFFICIENT
                || opposite.largest() <= WORTHWHILE_FACTOR * excess
                || opposite.error() > 0.02 * Tolerances.FEASIBILITY * Math.min(1, excess)) {
            return 0;
        }
        int found = 0;
        SparseLine row = problem.row(i);
        for (int k = 0; k < row.size; k++) {
            if (problem.isInteger(row.index[k]) && Math.abs(row.value[k]) > WORTHWHILE_FACTOR * excess) {
                problem.setCoefficient(i, row.index[k], Math.copySign(excess, row.value[k]));
                found++;
            }
        }
        if (found > 0) {
            problem.setSide(i, sign, Numerics.add(-problem.activity(i, -sign).min(), -excess));
            problem.setSideError(i, opposite.error());
        }
        return found;
    }
}
