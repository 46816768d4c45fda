package dev.sorrel.presolve.internal.columns;

import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.ColumnReduction;
import dev.sorrel.presolve.internal.reduction.ColumnSingleton;

/**
 * Removes a variable that only takes up the slack of one row, which widens by the variable's range. In an equation the
 * variable may have a cost, which passes to the others. Binaries stay, being good to branch on.
 */
public final class SlackSingletons implements ColumnReduction {
    @Override
    public String name() {
        return "slack-singletons";
    }

    @Override
    public String settingDescription() {
        return "Removes a variable that only takes up slack";
    }

    @Override
    public Timing timing() {
        return Timing.FAST;
    }

    @Override
    public boolean reduceColumn(WorkingProblem problem, int j) {
        if (!ColumnSingleton.isCandidate(problem, j) || problem.isBinary(j)) {
            return false;
        }
        SparseLine column = problem.column(j);
        ColumnSingleton singleton = new ColumnSingleton(problem, column.index[0], j, column.value[0]);
        if (problem.cost(j) != 0 && !problem.isEquation(singleton.row())
                || !singleton.isStable()
                || problem.isInteger(j) && !singleton.rowKeepsItIntegral()) {
            return false;
        }
        singleton.absorb();
        return true;
    }
}
