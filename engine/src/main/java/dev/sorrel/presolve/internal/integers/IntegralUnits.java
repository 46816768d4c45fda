package dev.sorrel.presolve.internal.integers;

import dev.sorrel.presolve.internal.problem.Numerics;
import dev.sorrel.presolve.internal.problem.Postsolve;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.Reduction;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Measures the objective's one continuous variable in halves, thirds or the like, if its rows hold only integers
 * besides and make it an integral number of those. The objective then moves in steps, as in a max-min model.
 */
public final class IntegralUnits implements Reduction {
    private static final int MOST_PARTS = 12;

    @Override
    public String name() {
        return "whole-units";
    }

    @Override
    public String settingDescription() {
        return "Rescales a continuous objective variable so that it is integral";
    }

    @Override
    public int apply(WorkingProblem problem, long since) {
        IntArrayList costly = new IntArrayList();
        for (int j = 0; j < problem.columnCount; j++) {
            if (problem.hasColumn(j) && !problem.isInteger(j) && problem.cost(j) != 0) {
                costly.add(j);
            }
        }
        for (int parts = 1; parts <= MOST_PARTS && costly.size() == 1; parts++) {
            if (isIntegralIn(problem, costly.getInt(0), parts)) {
                return parts > 1 ? rescale(problem, costly.getInt(0), parts) : 0;
            }
        }
        return 0;
    }

    private static boolean isIntegralIn(WorkingProblem problem, int j, int parts) {
        SparseLine column = problem.column(j);
        boolean integral = column.size > 0
                && !problem.isProtected(j)
                && fits(parts * problem.lower(j))
                && fits(parts * problem.upper(j));
        for (int c = 0; c < column.size && integral; c++) {
            int i = column.index[c];
            double factor = parts / column.value[c];
            integral = fits(factor * problem.side(i, 1)) && fits(factor * problem.side(i, -1));
            SparseLine row = problem.row(i);
            for (int k = 0; k < row.size && integral; k++) {
                integral = row.index[k] == j || problem.isInteger(row.index[k]) && fits(factor * row.value[k]);
            }
        }
        return integral;
    }

    private static boolean fits(double value) {
        return Double.isInfinite(value) || Numerics.isIntegral(value) && Math.abs(value) < 1e9;
    }

    private static int rescale(WorkingProblem problem, int j, int parts) {
        SparseLine column = new SparseLine(problem.column(j));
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
