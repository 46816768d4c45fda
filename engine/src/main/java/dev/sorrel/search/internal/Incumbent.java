package dev.sorrel.search.internal;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.SparseMatrix;
import java.util.Arrays;
import java.util.stream.IntStream;

/** The best solution, in the original model's variables. Nothing becomes it without passing that model's check. */
public final class Incumbent {
    private final Context context;
    private final Model model;
    private final double[] sums;
    private double[] values;
    private double objective = Double.POSITIVE_INFINITY;
    private int count;

    Incumbent(Context context) {
        this.context = context;
        model = context.original;
        sums = new double[model.variableCount()];
    }

    /** The number of improving solutions so far. */
    public int count() {
        return count;
    }

    /** The minimised objective; infinite if there is no solution. */
    public double objective() {
        return objective;
    }

    /** The minimised value that a solution must beat. */
    double limit() {
        Double given = context.settings.objectiveLimit;
        return given == null ? objective : Math.min(objective, model.sense().sign() * given);
    }

    double[] values() {
        return values;
    }

    /** An unbounded model has no best solution. */
    void clear() {
        values = null;
        objective = Double.POSITIVE_INFINITY;
    }

    double meanValue(int variable) {
        return count == 0 ? 0 : sums[variable] / count;
    }

    /**
     * Offers a point. Unless it is exactly feasible with its integers rounded, its continuous values are recomputed.
     *
     * @return optimal if a feasible point came of it, better or not; else how the LP for the continuous values ended
     */
    LpStatus offer(double[] point, String source) {
        double[] candidate = point.clone();
        for (int j = 0; j < candidate.length; j++) {
            candidate[j] = (model.isInteger(j) ? Math.rint(candidate[j]) : candidate[j]) + 0.0;
        }
        if (model.check(candidate).isPresent()) {
            LpStatus status = complete(candidate);
            if (status != LpStatus.OPTIMAL) {
                return status;
            }
        } else if (leansOnTolerance(candidate)) {
            double[] exact = candidate.clone();
            if (complete(exact) == LpStatus.OPTIMAL) {
                System.arraycopy(exact, 0, candidate, 0, exact.length);
            }
        }
        double value = model.sense().sign() * model.objective(candidate);
        if (value < limit()) {
            values = candidate;
            objective = value;
            count++;
            Arrays.setAll(sums, j -> sums[j] + candidate[j]);
            context.announce(listener -> listener.solutionFound(source, context));
        }
        return LpStatus.OPTIMAL;
    }

    /** A point that is feasible only within tolerance can beat the true optimum, most of all behind a big M. */
    private boolean leansOnTolerance(double[] point) {
        int integers = model.integerCount();
        if (integers == 0 || integers == point.length || model.sense().sign() * model.objective(point) >= limit()) {
            return false;
        }
        return IntStream.range(0, point.length).anyMatch(j -> outside(point[j], model.lower(j), model.upper(j)))
                || IntStream.range(0, model.rowCount())
                        .anyMatch(i -> outside(model.rows().dot(i, point), model.rowLower(i), model.rowUpper(i)));
    }

    private static boolean outside(double value, double lower, double upper) {
        return Math.max(lower - value, value - upper) > Tolerances.EPSILON + 1e-14 * Math.abs(value);
    }

    /** Solves for the continuous variables, with the integers moved into the sides so that no tolerance leaks. */
    LpStatus complete(double[] point) {
        ModelBuilder rest = Model.builder();
        int[] column = new int[point.length];
        for (int j = 0; j < point.length; j++) {
            if (!model.isInteger(j)) {
                double cost = model.sense().sign() * model.cost(j);
                column[j] = rest.addVariable(null, model.lower(j), model.upper(j), cost, false);
            } else if (!(point[j] >= Tolerances.ceil(model.lower(j)) && point[j] <= Tolerances.floor(model.upper(j)))) {
                return LpStatus.INFEASIBLE;
            }
        }
        SparseMatrix rows = model.rows();
        for (int i = 0; i < model.rowCount(); i++) {
            int row = rest.addRow(null, 0, 0);
            double fixed = 0;
            for (int k = rows.start(i); k < rows.end(i); k++) {
                if (model.isInteger(rows.index(k))) {
                    fixed += rows.value(k) * point[rows.index(k)];
                } else {
                    rest.addTerm(row, column[rows.index(k)], rows.value(k));
                }
            }
            rest.setRowLower(row, model.rowLower(i) - fixed).setRowUpper(row, model.rowUpper(i) - fixed);
        }
        LpSolver lp = context.settings.engine.load(rest.build());
        LpStatus status = context.solve(lp, Double.POSITIVE_INFINITY, Integer.MAX_VALUE);
        if (status != LpStatus.OPTIMAL) {
            return status;
        }
        Arrays.setAll(point, j -> model.isInteger(j) ? point[j] : lp.value(column[j]) + 0.0);
        return model.check(point).isEmpty() ? LpStatus.OPTIMAL : LpStatus.FAILED;
    }
}
