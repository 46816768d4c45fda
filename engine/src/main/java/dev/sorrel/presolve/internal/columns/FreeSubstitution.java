package dev.sorrel.presolve.internal.columns;

import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.ColumnSingleton;
import dev.sorrel.presolve.internal.reduction.RowReduction;

/**
 * Solves an equation for a variable whose bounds its rows imply, and puts the result into its other rows (Achterberg
 * et al., 2020, section 4.5). A row and a column go, provided that the matrix does not grow.
 */
public final class FreeSubstitution implements RowReduction {
    private static final int LONGEST_COLUMN = 12;
    private static final int ALLOWED_FILL = 2;
    private static final double SMALLEST_PIVOT_SHARE = 0.01;
    private static final double LARGEST_NUMBER = 1e6;

    @Override
    public String name() {
        return "free-substitution";
    }

    @Override
    public String settingDescription() {
        return "Substitutes variables whose bounds are implied";
    }

    @Override
    public int reduceRow(WorkingProblem problem, int i) {
        if (!problem.isEquation(i)
                || problem.rowLength(i) < 2
                || problem.sideError(i) > 1e-9
                || problem.activity(i, 1).largest() > LARGEST_NUMBER) {
            return 0;
        }
        SparseLine row = problem.row(i);
        int best = -1;
        int leastFill = ALLOWED_FILL + 1;
        for (int k = 0; k < row.size && !problem.mustReturn(); k++) {
            int j = row.index[k];
            int length = problem.columnLength(j);
            boolean isCandidate = length >= 2
                    && length <= LONGEST_COLUMN
                    && !problem.isFixed(j)
                    && !problem.isProtected(j)
                    && (length <= 3 || row.size <= 30);
            if (isCandidate
                    && isImplied(problem, j, 1)
                    && isImplied(problem, j, -1)
                    && isPivot(problem, new ColumnSingleton(problem, i, j, row.value[k]))) {
                int fill = fill(problem, i, j);
                best = fill < leastFill ? j : best;
                leastFill = Math.min(leastFill, fill);
            }
        }
        if (best >= 0) {
            substitute(problem, i, best);
        }
        return best >= 0 ? 1 : 0;
    }

    private static boolean isImplied(WorkingProblem problem, int j, int direction) {
        if (Double.isInfinite(problem.bound(j, direction))) {
            return true;
        }
        SparseLine column = problem.column(j);
        for (int k = 0; k < column.size; k++) {
            if (new ColumnSingleton(problem, column.index[k], j, column.value[k])
                    .isStoppedBy(column.value[k] > 0 ? direction : -direction)) {
                return true;
            }
        }
        return false;
    }

    private static boolean isPivot(WorkingProblem problem, ColumnSingleton entry) {
        double size = Math.abs(entry.coefficient());
        SparseLine column = problem.column(entry.variable());
        for (int k = 0; k < column.size; k++) {
            if (size < SMALLEST_PIVOT_SHARE * Math.abs(column.value[k])
                    || problem.activity(column.index[k], 1).largest() > LARGEST_NUMBER) {
                return false;
            }
        }
        return size >= SMALLEST_PIVOT_SHARE * problem.activity(entry.row(), 1).largest()
                && entry.isStable()
                && (!problem.isInteger(entry.variable()) || entry.rowKeepsItIntegral());
    }

    /** By how many entries the matrix would grow. A bound tied to a binary is worth more to cuts than a row is. */
    private static int fill(WorkingProblem problem, int i, int j) {
        SparseLine row = problem.row(i);
        SparseLine column = problem.column(j);
        int fill = -row.size - column.size + 1;
        for (int c = 0; c < column.size; c++) {
            int other = column.index[c];
            if (other != i) {
                problem.work.spend(4L * row.size);
                fill += row.size > 2 && !problem.isInteger(j) && isVariableBound(problem, other, j)
                        ? row.size + column.size + ALLOWED_FILL
                        : 0;
                for (int k = 0; k < row.size; k++) {
                    fill += problem.coefficient(other, row.index[k]) == 0 ? 1 : 0;
                }
            }
        }
        return fill;
    }

    private static boolean isVariableBound(WorkingProblem problem, int i, int j) {
        if (problem.rowLength(i) != 2) {
            return false;
        }
        SparseLine row = problem.row(i);
        return problem.isInteger(row.index[0] + row.index[1] - j);
    }

    private static void substitute(WorkingProblem problem, int i, int j) {
        SparseLine column = new SparseLine(problem.column(j));
        double pivot = column.get(i);
        for (int k = 0; k < column.size; k++) {
            if (column.index[k] != i) {
                problem.addEquation(column.index[k], -column.value[k] / pivot, i);
                problem.setCoefficient(column.index[k], j, 0);
            }
        }
        new ColumnSingleton(problem, i, j, pivot).absorb();
        problem.removeRow(i);
    }
}
