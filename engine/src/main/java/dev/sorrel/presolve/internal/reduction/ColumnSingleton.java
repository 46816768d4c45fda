package dev.sorrel.presolve.internal.reduction;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.presolve.internal.problem.Activity;
import dev.sorrel.presolve.internal.problem.Numerics;
import dev.sorrel.presolve.internal.problem.Postsolve;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import java.util.List;

/** A variable that appears in one row only, where it can act as the row's slack. */
public record ColumnSingleton(WorkingProblem problem, int row, int variable, double coefficient) {
    private static final double SMALLEST_PIVOT_SHARE = 1e-3;
    private static final double LARGEST_SHIFT = 1e9;

    /** Whether the variable has one row and is neither fixed nor protected. */
    public static boolean isCandidate(WorkingProblem problem, int j) {
        return problem.columnLength(j) == 1 && !problem.isFixed(j) && !problem.isProtected(j);
    }

    /** Whether every coefficient and side of the row is an integral multiple of this variable's, all being integers. */
    public boolean rowKeepsItIntegral() {
        for (int sign = -1; sign <= 1; sign += 2) {
            if (problem.hasSide(row, sign) && !Numerics.isIntegral(problem.side(row, sign) / coefficient)) {
                return false;
            }
        }
        SparseLine line = problem.row(row);
        for (int k = 0; k < line.size; k++) {
            // An integer is not worth removing if several implied integers would have to be declared in its place.
            boolean integral = problem.isDeclaredInteger(variable)
                    ? problem.isDeclaredInteger(line.index[k])
                    : problem.isInteger(line.index[k]);
            if (!integral || !Numerics.isIntegral(line.value[k] / coefficient)) {
                return false;
            }
        }
        return true;
    }

    /** Whether the row can be solved for the variable without losing digits. */
    public boolean isStable() {
        double size = Math.abs(coefficient);
        return problem.cost(variable) == 0
                || size >= SMALLEST_PIVOT_SHARE * problem.activity(row, 1).largest()
                        && isModerate(problem.side(row, 1) / size)
                        && isModerate(problem.side(row, -1) / size);
    }

    private static boolean isModerate(double value) {
        return Double.isInfinite(value) || Math.abs(value) <= LARGEST_SHIFT;
    }

    /** Whether this side of the row stops the variable no later than its own bound does. */
    public boolean isStoppedBy(int sign) {
        if (!problem.hasSide(row, sign)) {
            return false;
        }
        double signed = sign * coefficient;
        double most = -problem.leastTerm(variable, -signed);
        if (most == Double.POSITIVE_INFINITY) {
            return true;
        }
        Activity least = problem.activity(row, sign);
        double room = problem.side(row, sign) - least.without(problem.leastTerm(variable, signed));
        return room + least.error() <= most + Tolerances.EPSILON * Math.min(1, Math.abs(coefficient));
    }

    /** Removes the variable and widens the row by its range. The row must be an equation, or the cost zero. */
    public void absorb() {
        List<Postsolve.SavedRow> saved = List.of(Postsolve.SavedRow.of(problem, row));
        problem.record(Postsolve.Slack.of(problem, variable, Postsolve.Rounding.NEAREST, saved));
        double price = problem.cost(variable) / coefficient;
        if (price != 0) {
            SparseLine line = problem.row(row);
            for (int k = 0; k < line.size; k++) {
                problem.addToCost(line.index[k], -price * line.value[k]);
            }
            problem.addToOffset(price, problem.side(row, 1));
        }
        double cancelled = 0;
        for (int sign = -1; sign <= 1; sign += 2) {
            double side = problem.side(row, sign);
            double term = problem.leastTerm(variable, sign * coefficient);
            if (side * term > 0 && !Numerics.isExact(side, term) && Double.isFinite(side - term)) {
                cancelled = Math.max(cancelled, Math.min(Math.abs(side), Math.abs(term)));
            }
            problem.setSide(row, sign, Numerics.add(side, -term));
        }
        problem.setSideError(row, problem.sideError(row) + Numerics.ROUND_OFF * cancelled);
        problem.removeColumn(variable);
    }
}
