package dev.sorrel.presolve.internal.columns;

import dev.sorrel.presolve.internal.problem.Numerics;
import dev.sorrel.presolve.internal.problem.Postsolve;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.ColumnReduction;

/**
 * Measures a variable from its bound where that lies far from zero, as times since 1970 do. The simplex, cuts and
 * propagation then work on the small differences that matter.
 */
public final class FarVariables implements ColumnReduction {
    private static final double FAR = 1e5;

    @Override
    public String name() {
        return "far-variables";
    }

    @Override
    public String settingDescription() {
        return "Shifts variables whose bounds are far from zero";
    }

    @Override
    public boolean reduceColumn(WorkingProblem problem, int j) {
        double nearest = Numerics.clamp(0, problem.lower(j), problem.upper(j));
        if (Math.abs(nearest) < FAR || problem.isFixed(j) || problem.isProtected(j)) {
            return false;
        }
        // An integral shift keeps integral sides exact.
        double shift = nearest > 0 ? Math.floor(nearest) : Math.ceil(nearest);
        SparseLine column = problem.column(j);
        for (int k = 0; k < column.size; k++) {
            problem.moveToSides(column.index[k], column.value[k] * shift);
        }
        problem.addToOffset(problem.cost(j), shift);
        problem.setBounds(j, problem.lower(j) - shift, problem.upper(j) - shift);
        problem.record(new Postsolve.Changed(j, shift, new int[0], new double[0]));
        return true;
    }
}
