package dev.sorrel.solve.internal;

import dev.sorrel.internal.Precision;
import dev.sorrel.internal.RowBalance;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.SparseMatrix;
import dev.sorrel.presolve.internal.Conditioning;
import dev.sorrel.relaxation.internal.LpRunner;
import dev.sorrel.tree.internal.Supervisor;

/** Solves for a point's continuous variables, with its integers moved into the sides so that no tolerance leaks. */
final class Completion {
    private final Model model;
    private final Precision precision;
    private final LpRunner runner;
    private final RowBalance fixed = new RowBalance();

    Completion(Model model, Precision precision, LpRunner runner) {
        this.model = model;
        this.precision = precision;
        this.runner = runner;
    }

    boolean passes(double[] point) {
        runner.clock().spend(6L * model.rows().nonzeroCount() + 10L * (model.rowCount() + point.length));
        return model.check(point, precision.feasibility(), precision.integrality())
                .isEmpty();
    }

    /** Overwrites the continuous values if the verdict is that the point is repaired. The integers must be whole. */
    Supervisor.Verdict complete(double[] point, long work) {
        ModelBuilder rest = Model.builder();
        int[] column = new int[point.length];
        for (int j = 0; j < point.length; j++) {
            if (!model.isInteger(j)) {
                column[j] = rest.addVariable(
                        null, model.lower(j), model.upper(j), model.sense().sign() * model.cost(j), false);
            } else if (!(point[j] >= Tolerances.ceil(model.lower(j)) && point[j] <= Tolerances.floor(model.upper(j)))) {
                return Supervisor.Verdict.INFEASIBLE;
            }
        }
        for (int i = 0; i < model.rowCount(); i++) {
            if (!addRow(i, point, column, rest)) {
                return Supervisor.Verdict.INFEASIBLE;
            }
        }
        runner.clock().spend(15L * model.rows().nonzeroCount());
        if (rest.variableCount() > 0) {
            LpSolver lp = runner.load(Conditioning.of(rest.build(), precision, false));
            LpStatus status = runner.solve(lp, Double.POSITIVE_INFINITY, Integer.MAX_VALUE, work);
            if (status != LpStatus.OPTIMAL) {
                return status == LpStatus.INFEASIBLE ? Supervisor.Verdict.INFEASIBLE : Supervisor.Verdict.UNDECIDED;
            }
            for (int j = 0; j < point.length; j++) {
                point[j] = model.isInteger(j) ? point[j] : lp.value(column[j]) + 0.0;
            }
        }
        return passes(point) ? Supervisor.Verdict.REPAIRED : Supervisor.Verdict.UNDECIDED;
    }

    /** False if the row has integers only, and they break it. */
    private boolean addRow(int i, double[] point, int[] column, ModelBuilder rest) {
        SparseMatrix rows = model.rows();
        fixed.clear();
        int row = -1;
        for (int k = rows.start(i); k < rows.end(i); k++) {
            if (model.isInteger(rows.index(k))) {
                fixed.add(rows.value(k), point[rows.index(k)], true);
            } else {
                row = row >= 0 ? row : rest.addRow(null, 0, 0);
                rest.addTerm(row, column[rows.index(k)], rows.value(k));
            }
        }
        double lower = model.rowLower(i);
        double upper = model.rowUpper(i);
        if (row < 0) {
            return fixed.excess(lower, upper)
                    <= precision.rowTolerance(fixed.largestCoefficient()) + fixed.roundOff(lower, upper);
        }
        rest.setRowLower(row, fixed.roomTo(lower)).setRowUpper(row, fixed.roomTo(upper));
        return true;
    }
}
