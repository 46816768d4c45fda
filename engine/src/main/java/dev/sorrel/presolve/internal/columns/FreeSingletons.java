package dev.sorrel.presolve.internal.columns;

import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.ColumnSingleton;
import dev.sorrel.presolve.internal.reduction.RowReduction;

/**
 * Solves a row for a variable that appears nowhere else and whose bounds the row implies, and removes both. An
 * inequality first becomes an equation, if the variable's cost drives it against a side.
 */
public final class FreeSingletons implements RowReduction {
    @Override
    public String name() {
        return "free-singletons";
    }

    @Override
    public String settingDescription() {
        return "Solves a row for a variable that is in no other";
    }

    @Override
    public Timing timing() {
        return Timing.FAST;
    }

    @Override
    public int reduceRow(WorkingProblem problem, int i) {
        SparseLine row = problem.row(i);
        for (int k = 0; k < row.size && !problem.mustReturn(); k++) {
            int j = row.index[k];
            if (ColumnSingleton.isCandidate(problem, j)
                    && eliminate(problem, new ColumnSingleton(problem, i, j, row.value[k]))) {
                return 1;
            }
        }
        return 0;
    }

    private static boolean eliminate(WorkingProblem problem, ColumnSingleton singleton) {
        int i = singleton.row();
        double price = problem.cost(singleton.variable()) / singleton.coefficient();
        int tight = price < 0 ? 1 : -1;
        boolean free = problem.isEquation(i)
                ? singleton.isStoppedBy(1) && singleton.isStoppedBy(-1)
                : price != 0 && singleton.isStoppedBy(tight);
        if (!free
                || !singleton.isStable()
                || problem.isInteger(singleton.variable()) && !singleton.rowKeepsItIntegral()) {
            return false;
        }
        problem.setSide(i, -tight, -problem.side(i, tight));
        boolean bothImplied = singleton.isStoppedBy(-tight);
        singleton.absorb();
        // Otherwise the row stays, to stand for the variable's other bound.
        if (bothImplied) {
            problem.removeRow(i);
        }
        return true;
    }
}
