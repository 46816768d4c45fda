package dev.sorrel.presolve.internal;

import dev.sorrel.internal.Part;

/**
 * Removes a variable that only takes up the slack of one row, which widens by the variable's range. In an equation the
 * variable may have a cost, which passes to the others. Binaries stay, being good to branch on.
 */
final class SlackSingletons implements ColumnReduction {
    @Override
    public Part part() {
        return Part.plain("presolve/slack-singletons", "Removes a variable that only takes up slack");
    }

    @Override
    public boolean reduceColumn(Problem problem, int j) {
        if (!ColumnSingleton.isCandidate(problem, j) || problem.isBinary(j)) {
            return false;
        }
        Line column = problem.column(j);
        ColumnSingleton singleton = new ColumnSingleton(problem, column.index[0], j, column.value[0]);
        if (problem.cost(j) != 0 && !problem.isEquation(singleton.row())
                || !singleton.isStable()
                || problem.isInteger(j) && !singleton.rowKeepsItWhole()) {
            return false;
        }
        singleton.absorb();
        return true;
    }
}
