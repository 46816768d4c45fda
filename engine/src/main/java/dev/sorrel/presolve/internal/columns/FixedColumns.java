package dev.sorrel.presolve.internal.columns;

import dev.sorrel.presolve.internal.problem.Postsolve;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.ColumnReduction;

/** Removes variables whose bounds are equal. Other reductions fix a variable by its bounds alone. */
public final class FixedColumns implements ColumnReduction {
    @Override
    public String name() {
        return "fixed-columns";
    }

    @Override
    public String settingDescription() {
        return "Removes fixed variables";
    }

    @Override
    public Timing timing() {
        return Timing.FAST;
    }

    @Override
    public boolean reduceColumn(WorkingProblem problem, int j) {
        if (!problem.isFixed(j) || problem.isInSwitch(j)) {
            return false;
        }
        double value = problem.lower(j);
        SparseLine column = problem.column(j);
        for (int k = 0; k < column.size && value != 0; k++) {
            problem.moveToSides(column.index[k], column.value[k] * value);
        }
        problem.addToOffset(problem.cost(j), value);
        problem.removeColumn(j);
        problem.record(new Postsolve.Fixed(j, value));
        return true;
    }
}
