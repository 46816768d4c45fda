package dev.sorrel.presolve.internal;

import dev.sorrel.internal.Part;

/**
 * Solves a row for a variable that appears nowhere else and whose bounds the row implies, and removes both. An
 * inequality first becomes an equation, if the variable's cost drives it against a side.
 */
final class FreeSingletons implements RowReduction {
    @Override
    public Part part() {
        return Part.plain("presolve/free-singletons", "Solves a row for a variable that is in no other");
    }

    @Override
    public int reduceRow(Problem problem, int i) {
        Line row = problem.row(i);
        for (int k = 0; k < row.size && !problem.isHalted(); k++) {
            int j = row.index[k];
            if (ColumnSingleton.isCandidate(problem, j)
                    && eliminate(problem, new ColumnSingleton(problem, i, j, row.value[k]))) {
                return 1;
            }
        }
        return 0;
    }

    private static boolean eliminate(Problem problem, ColumnSingleton singleton) {
        int i = singleton.row();
        double price = problem.cost(singleton.variable()) / singleton.coefficient();
        int tight = price < 0 ? 1 : -1;
        boolean free = problem.isEquation(i)
                ? singleton.isStoppedBy(1) && singleton.isStoppedBy(-1)
                : price != 0 && singleton.isStoppedBy(tight);
        if (!free || !singleton.isStable() || problem.isInteger(singleton.variable()) && !singleton.rowKeepsItWhole()) {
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
