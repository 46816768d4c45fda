package dev.sorrel.presolve.internal.rows;

import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.RowReduction;
import dev.sorrel.presolve.internal.reduction.SingletonInequality;

/** Turns a row with one entry into bounds. */
public final class SingletonRows implements RowReduction {
    @Override
    public String name() {
        return "singleton-rows";
    }

    @Override
    public String settingDescription() {
        return "Turns a row with one entry into bounds";
    }

    @Override
    public Timing timing() {
        return Timing.FAST;
    }

    @Override
    public int reduceRow(WorkingProblem problem, int i) {
        if (problem.rowLength(i) != 1) {
            return 0;
        }
        SparseLine row = problem.row(i);
        int j = row.index[0];
        double coefficient = row.value[0];
        if (SingletonInequality.toBounds(problem, j, coefficient, problem.side(i, 1), problem.sideError(i))
                && SingletonInequality.toBounds(problem, j, -coefficient, problem.side(i, -1), problem.sideError(i))) {
            problem.removeRow(i);
            return 1;
        }
        return 0;
    }
}
