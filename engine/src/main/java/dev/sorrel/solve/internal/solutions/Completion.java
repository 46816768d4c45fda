package dev.sorrel.solve.internal.solutions;

import dev.sorrel.constraints.internal.Switch;
import dev.sorrel.internal.Inequality;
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
import dev.sorrel.solve.internal.formulation.Formulation;
import dev.sorrel.solve.internal.formulation.LazyRows;
import dev.sorrel.tree.internal.environment.Verdict;

/** Solves for a point's continuous variables, with its integers moved into the sides so that no tolerance leaks. */
final class Completion {
    private final Formulation formulation;
    private final Model model;
    private final LazyRows lazy;
    private final Precision precision;
    private final LpRunner runner;

    Completion(Formulation formulation, LazyRows lazy, Precision precision, LpRunner runner) {
        this.formulation = formulation;
        this.lazy = lazy;
        this.precision = precision;
        this.runner = runner;
        model = formulation.model;
    }

    /** Whether the user's part of the point satisfies the user's model, and the lazy rows known so far. */
    boolean passes(double[] point) {
        runner.clock().spend(6L * model.rows().nonzeroCount() + 10L * (model.rowCount() + point.length));
        return formulation
                        .user
                        .check(formulation.toUser(point), precision.feasibility(), precision.integrality())
                        .isEmpty()
                && lazy.holdAt(point);
    }

    /** Overwrites the continuous values if the verdict is that the point is repaired. The integers must be integral. */
    Verdict complete(double[] point, long work) {
        Rest rest = new Rest(point);
        if (!rest.addVariables() || !rest.addRows() || !rest.addSwitchesAndLazyRows()) {
            return Verdict.INFEASIBLE;
        }
        runner.clock().spend(15L * model.rows().nonzeroCount());
        if (rest.builder.variableCount() > 0) {
            LpSolver lp = runner.load(Conditioning.of(rest.builder.build(), precision, false));
            LpStatus status = runner.solve(lp, Double.POSITIVE_INFINITY, Integer.MAX_VALUE, work);
            if (status != LpStatus.OPTIMAL) {
                return status == LpStatus.INFEASIBLE ? Verdict.INFEASIBLE : Verdict.UNDECIDED;
            }
            for (int j = 0; j < point.length; j++) {
                point[j] = model.isInteger(j) ? point[j] : lp.value(rest.column[j]) + 0.0;
            }
        }
        return passes(point) ? Verdict.REPAIRED : Verdict.UNDECIDED;
    }

    /** The LP that a point's integers leave. Each step returns false if the integers alone break what it adds. */
    private final class Rest {
        final ModelBuilder builder = Model.builder();
        final int[] column;

        private final double[] point;
        private final RowBalance fixed = new RowBalance();
        private int row = -1;

        Rest(double[] point) {
            this.point = point;
            column = new int[point.length];
        }

        boolean addVariables() {
            for (int j = 0; j < point.length; j++) {
                if (!model.isInteger(j)) {
                    column[j] = builder.addVariable(
                            null, model.lower(j), model.upper(j), model.sense().sign() * model.cost(j), false);
                } else if (!(point[j] >= Tolerances.ceil(model.lower(j))
                        && point[j] <= Tolerances.floor(model.upper(j)))) {
                    return false;
                }
            }
            return true;
        }

        boolean addRows() {
            SparseMatrix rows = model.rows();
            boolean holds = true;
            for (int i = 0; i < model.rowCount() && holds; i++) {
                for (int k = rows.start(i); k < rows.end(i); k++) {
                    addTerm(rows.index(k), rows.value(k));
                }
                holds = endRow(model.rowLower(i), model.rowUpper(i));
            }
            return holds;
        }

        boolean addSwitchesAndLazyRows() {
            boolean holds = true;
            for (Switch each : formulation.switches) {
                if (each.isOnAt(point)) {
                    addTerm(each.column(), each.upper() ? 1 : -1);
                    holds &= endRow(Double.NEGATIVE_INFINITY, each.upper() ? each.bound() : -each.bound());
                }
            }
            for (Inequality given : lazy.given()) {
                for (int k = 0; k < given.size(); k++) {
                    addTerm(given.variables()[k], given.coefficients()[k]);
                }
                runner.clock().spend(8L * given.size());
                holds &= endRow(Double.NEGATIVE_INFINITY, given.upper());
            }
            return holds;
        }

        private void addTerm(int variable, double coefficient) {
            if (model.isInteger(variable)) {
                fixed.add(coefficient, point[variable], true);
            } else {
                row = row >= 0 ? row : builder.addRow(null, 0, 0);
                builder.addTerm(row, column[variable], coefficient);
            }
        }

        private boolean endRow(double lower, double upper) {
            boolean holds = row >= 0
                    || fixed.excess(lower, upper)
                            <= precision.rowTolerance(fixed.largestCoefficient()) + fixed.roundOff(lower, upper);
            if (row >= 0) {
                builder.setRowLower(row, fixed.roomTo(lower)).setRowUpper(row, fixed.roomTo(upper));
            }
            fixed.clear();
            row = -1;
            return holds;
        }
    }
}
