package dev.sorrel.presolve.internal.dual;

import dev.sorrel.presolve.internal.problem.Activity;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.Aggregation;
import dev.sorrel.presolve.internal.reduction.RowReduction;

/**
 * Ties a variable to a binary (Achterberg et al., 2020, section 4.4). Suppose that only one row keeps it from the
 * bound that it prefers, that one value of the binary makes this row redundant, and that the other forces the variable
 * to its other bound. Then some optimum has it at one bound or the other, as the binary says.
 */
public final class DualSubstitution implements RowReduction {
    @Override
    public String name() {
        return "dual-substitution";
    }

    @Override
    public String settingDescription() {
        return "Ties a variable to the binary that alone holds it back";
    }

    @Override
    public int reduceRow(WorkingProblem problem, int i) {
        int sign = problem.onlySign(i);
        if (sign == 0 || problem.rowLength(i) < 2) {
            return 0;
        }
        SparseLine row = problem.row(i);
        int heaviest = -1;
        for (int k = 0; k < row.size; k++) {
            if (problem.isBinary(row.index[k])
                    && (heaviest < 0 || Math.abs(row.value[k]) > Math.abs(row.value[heaviest]))) {
                heaviest = k;
            }
        }
        if (heaviest < 0) {
            return 0;
        }
        int found = tieTo(problem, i, sign, heaviest);
        boolean tied = found == 0 && row.size == 2 && problem.isBinary(row.index[1 - heaviest]);
        return tied ? tieTo(problem, i, sign, 1 - heaviest) : found;
    }

    private static int tieTo(WorkingProblem problem, int i, int sign, int place) {
        SparseLine row = problem.row(i);
        int binary = row.index[place];
        double weight = sign * row.value[place];
        Activity least = problem.activity(i, sign);
        Activity opposite = problem.activity(i, -sign);
        double side = problem.side(i, sign);
        double roomWhenClosed = side - least.min() - Math.abs(weight);
        boolean redundantWhenOpen = -opposite.min() - Math.abs(weight) + opposite.error() <= side;
        if (!redundantWhenOpen || !(Math.abs(roomWhenClosed) < Double.POSITIVE_INFINITY)) {
            return 0;
        }
        SparseLine entries = new SparseLine(row);
        int found = 0;
        for (int k = 0; k < entries.size && !problem.mustReturn(); k++) {
            int j = entries.index[k];
            int direction = sign * entries.value[k] > 0 ? 1 : -1;
            double step = problem.isInteger(j) ? Math.abs(entries.value[k]) - least.tolerance(side) : 0;
            if (j != binary
                    && !problem.isFixed(j)
                    && roomWhenClosed + least.error() <= step
                    && isLockedOnlyBy(problem, j, direction, i)) {
                double closed = problem.bound(j, -direction);
                double open = problem.bound(j, direction);
                double atZero = weight > 0 ? open : closed;
                double slope = (weight > 0 ? closed : open) - atZero;
                found += Aggregation.isSafe(problem, j, slope, atZero)
                                && Aggregation.apply(problem, j, binary, slope, atZero, 0)
                        ? 1
                        : 0;
            }
        }
        return found;
    }

    private static boolean isLockedOnlyBy(WorkingProblem problem, int j, int direction, int row) {
        if (direction * problem.cost(j) > 0) {
            return false;
        }
        SparseLine column = problem.column(j);
        for (int k = 0; k < column.size; k++) {
            if (column.index[k] != row
                    && problem.hasSide(column.index[k], column.value[k] > 0 ? direction : -direction)) {
                return false;
            }
        }
        return true;
    }
}
