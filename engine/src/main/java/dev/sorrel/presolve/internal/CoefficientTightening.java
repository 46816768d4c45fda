package dev.sorrel.presolve.internal;

import dev.sorrel.internal.Part;
import dev.sorrel.internal.Tolerances;

/**
 * Shrinks big-M coefficients (Savelsbergh, 1994). If an inequality can be exceeded by at most e, one step of an integer
 * variable whose coefficient is above e makes it redundant. A coefficient of e does the same, with a tighter LP.
 */
final class CoefficientTightening implements RowReduction {
    private static final double SMALLEST_COEFFICIENT = 1e-4;
    private static final double WORTHWHILE_FACTOR = 1.001;

    @Override
    public Part part() {
        return Part.plain("presolve/coefficient-tightening", "Shrinks big-M coefficients");
    }

    @Override
    public int reduceRow(Problem problem, int i) {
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
        Line row = problem.row(i);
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
