package dev.sorrel.presolve.internal.dual;

import dev.sorrel.presolve.internal.problem.Numerics;
import dev.sorrel.presolve.internal.problem.Postsolve;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.ColumnReduction;
import java.util.ArrayList;
import java.util.List;

/**
 * Fixes a variable at a bound towards which neither its cost nor any row resists. If that bound is infinite and the
 * cost is zero, the variable can satisfy all its rows, and they go with it. If the cost would fall for ever, the
 * variable stays: only a search can tell an unbounded problem from an infeasible one.
 */
public final class DualFixing implements ColumnReduction {
    @Override
    public String name() {
        return "dual-fixing";
    }

    @Override
    public String settingDescription() {
        return "Fixes a variable that nothing holds back";
    }

    @Override
    public Timing timing() {
        return Timing.FAST;
    }

    @Override
    public boolean reduceColumn(WorkingProblem problem, int j) {
        if (problem.isFixed(j) || problem.isProtected(j)) {
            return false;
        }
        if (problem.cost(j) == 0 && problem.columnLength(j) == 0) {
            double value = Numerics.clamp(0, problem.lower(j), problem.upper(j));
            problem.setBounds(j, value, value);
            return true;
        }
        return push(problem, j, -1) || push(problem, j, 1);
    }

    private static boolean push(WorkingProblem problem, int j, int direction) {
        if (direction * problem.cost(j) > 0) {
            return false;
        }
        SparseLine column = problem.column(j);
        for (int k = 0; k < column.size; k++) {
            if (problem.hasSide(column.index[k], column.value[k] > 0 ? direction : -direction)) {
                return false;
            }
        }
        double bound = problem.bound(j, direction);
        if (Double.isFinite(bound)) {
            problem.setBounds(j, bound, bound);
            return true;
        }
        if (problem.cost(j) != 0) {
            return false;
        }
        List<Postsolve.SavedRow> rows = new ArrayList<>();
        for (int k = 0; k < column.size; k++) {
            rows.add(Postsolve.SavedRow.of(problem, column.index[k]));
            problem.removeRow(column.index[k]);
        }
        Postsolve.Rounding rounding = direction > 0 ? Postsolve.Rounding.UP : Postsolve.Rounding.DOWN;
        problem.record(Postsolve.Slack.of(problem, j, rounding, rows));
        problem.removeColumn(j);
        return true;
    }
}
