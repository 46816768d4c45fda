package dev.sorrel.presolve.internal;

import dev.sorrel.internal.Part;

/** Removes variables whose bounds are equal. Other reductions fix a variable by its bounds alone. */
final class FixedColumns implements ColumnReduction {
    @Override
    public Part part() {
        return Part.plain("presolve/fixed-columns", "Removes fixed variables");
    }

    @Override
    public boolean reduceColumn(Problem problem, int j) {
        if (!problem.isFixed(j) || problem.isHeld(j)) {
            return false;
        }
        double value = problem.lower(j);
        Line column = problem.column(j);
        for (int k = 0; k < column.size && value != 0; k++) {
            problem.moveToSides(column.index[k], column.value[k] * value);
        }
        problem.addToOffset(problem.cost(j), value);
        problem.removeColumn(j);
        problem.record(new Postsolve.Fixed(j, value));
        return true;
    }
}
