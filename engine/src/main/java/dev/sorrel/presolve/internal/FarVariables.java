package dev.sorrel.presolve.internal;

import dev.sorrel.internal.Part;

/**
 * Measures a variable from its bound where that lies far from zero, as times since 1970 do. The simplex, cuts and
 * propagation then work on the small differences that matter.
 */
final class FarVariables implements ColumnReduction {
    private static final double FAR = 1e5;

    @Override
    public Part part() {
        return Part.plain("presolve/far-variables", "Shifts variables whose bounds are far from zero");
    }

    @Override
    public boolean reduceColumn(Problem problem, int j) {
        double nearest = Numerics.clamp(0, problem.lower(j), problem.upper(j));
        if (Math.abs(nearest) < FAR || problem.isFixed(j) || problem.isPinned(j)) {
            return false;
        }
        // A whole shift keeps whole sides exact.
        double shift = nearest > 0 ? Math.floor(nearest) : Math.ceil(nearest);
        Line column = problem.column(j);
        for (int k = 0; k < column.size; k++) {
            problem.moveToSides(column.index[k], column.value[k] * shift);
        }
        problem.addToOffset(problem.cost(j), shift);
        problem.setBounds(j, problem.lower(j) - shift, problem.upper(j) - shift);
        problem.record(new Postsolve.Changed(j, shift, new int[0], new double[0]));
        return true;
    }
}
