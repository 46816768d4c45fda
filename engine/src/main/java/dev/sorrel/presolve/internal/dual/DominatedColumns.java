package dev.sorrel.presolve.internal.dual;

import dev.sorrel.presolve.internal.problem.Activity;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.Reduction;

/**
 * Column against column (Gamrath et al., 2015). Variable x dominates y if raising x and lowering y by the same amount
 * harms neither the cost nor any row. Then some optimum has x at its upper bound or y at its lower one. So y is fixed
 * there if x has no upper bound, or if x at its upper bound leaves y no room or no use.
 */
public final class DominatedColumns implements Reduction {
    private static final long STALL_WORK = 20_000;
    private static final long STALL_WORK_PER_ENTRY = 3;

    private WorkingProblem problem;
    /** Hashed sets of the rows that resist raising and lowering each variable. */
    private long[] upLocks;

    private long[] downLocks;
    /** The shortest row of each of those sets, or -1. */
    private int[] upRow;

    private int[] downRow;

    @Override
    public String name() {
        return "dominated-columns";
    }

    @Override
    public String settingDescription() {
        return "Fixes variables that another can replace";
    }

    @Override
    public int apply(WorkingProblem target, long since) {
        problem = target;
        upLocks = new long[problem.columnCount];
        downLocks = new long[problem.columnCount];
        upRow = new int[problem.columnCount];
        downRow = new int[problem.columnCount];
        for (int j = 0; j < problem.columnCount && !problem.mustReturn(); j++) {
            if (problem.hasColumn(j)) {
                findLocks(j);
            }
        }
        int found = 0;
        long stallWork = STALL_WORK + STALL_WORK_PER_ENTRY * problem.size();
        long lastSuccess = problem.work.spent();
        for (int j = 0; j < problem.columnCount && !problem.mustReturn(); j++) {
            int fixed = problem.hasColumn(j) && !problem.isFixed(j) ? compareWithNeighbours(j) : 0;
            found += fixed;
            if (fixed > 0) {
                lastSuccess = problem.work.spent();
            } else if (problem.work.spent() - lastSuccess > stallWork) {
                break;
            }
        }
        return found;
    }

    private void findLocks(int j) {
        upRow[j] = -1;
        downRow[j] = -1;
        SparseLine column = problem.column(j);
        for (int k = 0; k < column.size; k++) {
            int i = column.index[k];
            int sign = column.value[k] > 0 ? 1 : -1;
            if (problem.hasSide(i, sign)) {
                upLocks[j] |= 1L << i;
                upRow[j] = shorter(upRow[j], i);
            }
            if (problem.hasSide(i, -sign)) {
                downLocks[j] |= 1L << i;
                downRow[j] = shorter(downRow[j], i);
            }
        }
    }

    private int shorter(int best, int i) {
        return best < 0 || problem.rowLength(i) < problem.rowLength(best) ? i : best;
    }

    /** A row that resists raising x contains all that x dominates; one that resists lowering y, all that dominate y. */
    private int compareWithNeighbours(int j) {
        int found = 0;
        if (upRow[j] >= 0) {
            SparseLine row = problem.row(upRow[j]);
            for (int k = 0; k < row.size; k++) {
                found += fixIfDominated(j, row.index[k]) ? 1 : 0;
            }
        }
        if (downRow[j] >= 0 && downRow[j] != upRow[j]) {
            SparseLine row = problem.row(downRow[j]);
            for (int k = 0; k < row.size; k++) {
                found += upRow[row.index[k]] < 0 && fixIfDominated(row.index[k], j) ? 1 : 0;
            }
        }
        return found;
    }

    private boolean fixIfDominated(int x, int y) {
        if ((upLocks[x] & ~upLocks[y]) != 0
                || (downLocks[y] & ~downLocks[x]) != 0
                || x == y
                || problem.cost(x) > problem.cost(y)
                || problem.isFixed(x)
                || problem.isFixed(y)
                || problem.isProtected(x)
                || problem.isProtected(y)
                || problem.lower(y) == Double.NEGATIVE_INFINITY
                || problem.mustReturn()) {
            return false;
        }
        boolean unlimited = problem.upper(x) == Double.POSITIVE_INFINITY;
        boolean stepsMatch = problem.isInteger(x) == problem.isInteger(y) || unlimited && problem.isInteger(y);
        return stepsMatch
                && dominates(problem.column(x), problem.column(y))
                && (unlimited || forcesToLowerBound(x, y) || makesRedundant(x, y))
                && problem.tighten(y, 1, problem.lower(y));
    }

    private boolean dominates(SparseLine raised, SparseLine lowered) {
        int p = 0;
        int q = 0;
        while (p < raised.size || q < lowered.size) {
            int i = Math.min(
                    p < raised.size ? raised.index[p] : Integer.MAX_VALUE,
                    q < lowered.size ? lowered.index[q] : Integer.MAX_VALUE);
            double change = p < raised.size && raised.index[p] == i ? raised.value[p++] : 0;
            change -= q < lowered.size && lowered.index[q] == i ? lowered.value[q++] : 0;
            if (change != 0 && problem.hasSide(i, change > 0 ? 1 : -1)) {
                return false;
            }
        }
        return true;
    }

    /** Whether, with x at its upper bound, some row keeps y at its lower one. */
    private boolean forcesToLowerBound(int x, int y) {
        SparseLine column = problem.column(x);
        for (int k = 0; k < column.size; k++) {
            int i = column.index[k];
            int sign = column.value[k] > 0 ? 1 : -1;
            if (problem.hasSide(i, sign)) {
                Activity least = problem.activity(i, sign);
                double size = sign * column.value[k];
                double side = problem.side(i, sign);
                double room = side - least.without(problem.leastTerm(x, size)) - size * problem.upper(x);
                double step = problem.isInteger(y) ? sign * problem.coefficient(i, y) - least.tolerance(side) : 0;
                if (room + least.error() <= step) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether, with x at its upper bound, lowering y breaks no row and costs nothing. */
    private boolean makesRedundant(int x, int y) {
        if (problem.cost(y) < 0) {
            return false;
        }
        SparseLine column = problem.column(y);
        for (int k = 0; k < column.size; k++) {
            int i = column.index[k];
            int sign = column.value[k] > 0 ? 1 : -1;
            if (problem.hasSide(i, -sign)) {
                Activity least = problem.activity(i, sign);
                double size = sign * problem.coefficient(i, x);
                double worst = least.without(problem.leastTerm(x, size)) + size * problem.upper(x);
                if (worst - least.error() < -problem.side(i, -sign)) {
                    return false;
                }
            }
        }
        return true;
    }
}
