package dev.sorrel.presolve.internal.rows;

import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.RowReduction;

/** Adds a multiple of an equation to a row where that cancels more entries than it brings (Achterberg et al., 2020). */
public final class Sparsification implements RowReduction {
    private static final int LONGEST_EQUATION = 500;
    private static final double LARGEST_MULTIPLE = 1e3;

    @Override
    public String name() {
        return "sparsification";
    }

    @Override
    public String settingDescription() {
        return "Cancels entries by adding equations to rows";
    }

    @Override
    public int reduceRow(WorkingProblem problem, int i) {
        int length = problem.rowLength(i);
        if (!problem.isEquation(i) || length < 3 || length > LONGEST_EQUATION || problem.sideError(i) > 1e-9) {
            return 0;
        }
        SparseLine equation = problem.row(i);
        int shortest = equation.index[0];
        for (int k = 1; k < equation.size; k++) {
            int j = equation.index[k];
            // A column that is here alone leads to no other row.
            if (problem.columnLength(shortest) < 2
                    || problem.columnLength(j) >= 2 && problem.columnLength(j) < problem.columnLength(shortest)) {
                shortest = j;
            }
        }
        SparseLine column = new SparseLine(problem.column(shortest));
        int found = 0;
        for (int k = 0; k < column.size && !problem.mustReturn(); k++) {
            int other = column.index[k];
            double multiple = -column.value[k] / equation.get(shortest);
            boolean moderate = Math.abs(multiple) <= LARGEST_MULTIPLE && Math.abs(multiple) >= 1 / LARGEST_MULTIPLE;
            if (other != i
                    && moderate
                    && problem.rowLength(other) >= length - 1
                    && cancels(problem, other, multiple, equation)) {
                problem.addEquation(other, multiple, i);
                found++;
            }
        }
        return found;
    }

    /** Whether all of the equation's entries but one cancel exactly, and that one makes no integral row fractional. */
    private static boolean cancels(WorkingProblem problem, int row, double multiple, SparseLine equation) {
        int misses = 0;
        for (int k = 0; k < equation.size && misses <= 1; k++) {
            problem.work.spend(4);
            double present = problem.coefficient(row, equation.index[k]);
            double added = multiple * equation.value[k];
            if (present != -added) {
                boolean harmless = problem.isInteger(equation.index[k])
                        ? added == Math.rint(added)
                        : problem.columnLength(equation.index[k]) > 1;
                misses += harmless && Math.abs(added) < 1e6 ? 1 : 2;
            }
        }
        return misses <= 1;
    }
}
