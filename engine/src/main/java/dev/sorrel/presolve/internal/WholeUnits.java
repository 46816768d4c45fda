package dev.sorrel.presolve.internal;

import dev.sorrel.internal.Part;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Measures the objective's one continuous variable in halves, thirds or the like, if its rows hold only integers
 * besides and make it a whole number of those. The objective then moves in steps, as in a max-min model.
 */
final class WholeUnits implements Reduction {
    private static final int MOST_PARTS = 12;

    @Override
    public Part part() {
        return Part.plain("presolve/whole-units", "Rescales a continuous objective variable so that it is whole");
    }

    @Override
    public int apply(Problem problem, long since) {
        IntArrayList costly = new IntArrayList();
        for (int j = 0; j < problem.columnCount; j++) {
            if (problem.hasColumn(j) && !problem.isInteger(j) && problem.cost(j) != 0) {
                costly.add(j);
            }
        }
        for (int parts = 1; parts <= MOST_PARTS && costly.size() == 1; parts++) {
            if (isWholeIn(problem, costly.getInt(0), parts)) {
                return parts > 1 ? rescale(problem, costly.getInt(0), parts) : 0;
            }
        }
        return 0;
    }

    private static boolean isWholeIn(Problem problem, int j, int parts) {
        Line column = problem.column(j);
        boolean whole = column.size > 0
                && !problem.isPinned(j)
                && fits(parts * problem.lower(j))
                && fits(parts * problem.upper(j));
        for (int c = 0; c < column.size && whole; c++) {
            int i = column.index[c];
            double factor = parts / column.value[c];
            whole = fits(factor * problem.side(i, 1)) && fits(factor * problem.side(i, -1));
            Line row = problem.row(i);
            for (int k = 0; k < row.size && whole; k++) {
                whole = row.index[k] == j || problem.isInteger(row.index[k]) && fits(factor * row.value[k]);
            }
        }
        return whole;
    }

    private static boolean fits(double value) {
        return Double.isInfinite(value) || Numerics.isWhole(value) && Math.abs(value) < 1e9;
    }

    private static int rescale(Problem problem, int j, int parts) {
        Line column = new Line(problem.column(j));
        for (int c = 0; c < column.size; c++) {
            problem.setCoefficient(column.index[c], j, column.value[c] / parts);
        }
        double cost = problem.cost(j);
        problem.addToCost(j, -cost);
        problem.addToCost(j, cost / parts);
        problem.setBounds(j, Math.rint(parts * problem.lower(j)), Math.rint(parts * problem.upper(j)));
        problem.record(new Postsolve.Rescaled(j, parts));
        return 1;
    }
}
