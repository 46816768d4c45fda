package dev.sorrel.presolve.internal.columns;

import dev.sorrel.presolve.internal.problem.Numerics;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.Aggregation;
import dev.sorrel.presolve.internal.reduction.RowReduction;

/** Uses an equation in two variables to remove one of them, and the equation. */
public final class DoubletonEquations implements RowReduction {
    @Override
    public String name() {
        return "doubleton-equations";
    }

    @Override
    public String settingDescription() {
        return "Substitutes by equations in two variables";
    }

    @Override
    public Timing timing() {
        return Timing.FAST;
    }

    @Override
    public int reduceRow(WorkingProblem problem, int i) {
        if (problem.rowLength(i) != 2 || !problem.isEquation(i)) {
            return 0;
        }
        SparseLine row = new SparseLine(problem.row(i));
        int first = preferred(problem, row);
        return eliminate(problem, i, row, first) || eliminate(problem, i, row, 1 - first) ? 1 : 0;
    }

    /** The larger coefficient is the stabler pivot; between equals, the shorter column is less work. */
    private static int preferred(WorkingProblem problem, SparseLine row) {
        double difference = Math.abs(row.value[0]) - Math.abs(row.value[1]);
        if (difference != 0) {
            return difference > 0 ? 0 : 1;
        }
        return problem.columnLength(row.index[0]) < problem.columnLength(row.index[1]) ? 0 : 1;
    }

    private static boolean eliminate(WorkingProblem problem, int i, SparseLine row, int position) {
        int removed = row.index[position];
        int kept = row.index[1 - position];
        double pivot = row.value[position];
        double slope = -row.value[1 - position] / pivot;
        double constant = problem.side(i, 1) / pivot;
        if (problem.isInteger(removed)) {
            if (!problem.isInteger(kept) || !Numerics.isIntegral(slope) || !Numerics.isIntegral(constant)) {
                return false;
            }
            slope = Math.rint(slope);
            constant = Math.rint(constant);
        } else if (!problem.isInteger(kept) && Math.abs(slope) > 1) {
            // Postsolve would magnify the LP's error in the kept variable.
            return false;
        }
        double error = problem.isInteger(removed) ? 0 : problem.sideError(i) / Math.abs(pivot);
        if (problem.isInfeasible()
                || !problem.toleratesError(removed, error)
                || !Aggregation.isSafe(problem, removed, slope, constant)
                || !Aggregation.apply(problem, removed, kept, slope, constant, error)) {
            return false;
        }
        problem.removeRow(i);
        return true;
    }
}
