package dev.sorrel.duals.internal;

import dev.sorrel.internal.ExactSum;
import dev.sorrel.internal.Precision;
import dev.sorrel.lp.Basis;
import dev.sorrel.lp.BasisStatus;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.lp.LpLimits;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.lp.internal.Resumable;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.SparseMatrix;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** An LP as its author wrote it, solved without presolve, so that its basis and duals are in the author's terms. */
public final class WarmLp {
    private static final double AT_BOUND = 1e-8;
    private static final double RELATIVE_NOISE = 1e-12;

    private final Model lp;
    private final Precision precision;
    private final double[] rowScale;
    private final LpSolver solver;
    private final LpLimits limits;

    /** Only the model's rows and bounds count. */
    WarmLp(Model lp, LpEngine engine, Precision precision, BooleanSupplier stop) {
        this.lp = lp;
        this.precision = precision;
        rowScale = new double[lp.rowCount()];
        solver = engine.load(minimised());
        limits = new LpLimits(
                Double.POSITIVE_INFINITY,
                Integer.MAX_VALUE,
                () -> stop.getAsBoolean() || Thread.currentThread().isInterrupted());
    }

    /** Rows are scaled up where the engine's tolerance would be looser than the user's. */
    private Model minimised() {
        ModelBuilder builder = Model.builder();
        for (int j = 0; j < lp.variableCount(); j++) {
            builder.addVariable(null, lp.lower(j), lp.upper(j), lp.sense().sign() * lp.cost(j), false);
        }
        SparseMatrix rows = lp.rows();
        for (int i = 0; i < rowScale.length; i++) {
            double largest = 0;
            for (int k = rows.start(i); k < rows.end(i); k++) {
                largest = Math.max(largest, Math.abs(rows.value(k)));
            }
            rowScale[i] = precision.rowScale(largest);
            builder.addRow(null, rowScale[i] * lp.rowLower(i), rowScale[i] * lp.rowUpper(i));
            for (int k = rows.start(i); k < rows.end(i); k++) {
                builder.addTerm(i, rows.index(k), rowScale[i] * rows.value(k));
            }
        }
        return builder.build();
    }

    /** Each row's activity at a point, with no digit lost in the sum. */
    public static double[] activities(Model model, double[] point) {
        SparseMatrix rows = model.rows();
        double[] activities = new double[model.rowCount()];
        ExactSum sum = new ExactSum();
        for (int i = 0; i < activities.length; i++) {
            sum.set(0);
            for (int k = rows.start(i); k < rows.end(i); k++) {
                sum.addProduct(rows.value(k), point[rows.index(k)]);
            }
            activities[i] = sum.value() + 0.0;
        }
        return activities;
    }

    /**
     * Starts from the basis that the point suggests: whatever lies strictly inside its bounds is basic. At a degenerate
     * point the engine completes that by slacks, and pivots on the spot until the duals are feasible.
     */
    LpOutcome solveFrom(double[] point) {
        double[] activities = activities(lp, point);
        int n = point.length;
        return solveFrom(new Basis(
                n,
                activities.length,
                k -> k < n
                        ? place(point[k], lp.lower(k), lp.upper(k), AT_BOUND)
                        : place(activities[k - n], lp.rowLower(k - n), lp.rowUpper(k - n), noise(k - n, point))));
    }

    private static BasisStatus place(double value, double lower, double upper, double noise) {
        if (Math.min(value - lower, upper - value) > noise + RELATIVE_NOISE * Math.abs(value)) {
            return BasisStatus.BASIC;
        }
        return upper - value < value - lower ? BasisStatus.UPPER : BasisStatus.LOWER;
    }

    private double noise(int row, double[] point) {
        SparseMatrix rows = lp.rows();
        double magnitude = 0;
        for (int k = rows.start(row); k < rows.end(row); k++) {
            magnitude += Math.abs(rows.value(k) * point[rows.index(k)]);
        }
        return AT_BOUND / rowScale[row] + RELATIVE_NOISE * magnitude;
    }

    LpOutcome solveFrom(Basis basis) {
        return limits.stop().getAsBoolean()
                ? outcome(LpStatus.STOPPED)
                : outcome(Resumable.solve(solver, basis, limits));
    }

    private LpOutcome outcome(LpStatus status) {
        if (status != LpStatus.OPTIMAL) {
            return new LpOutcome(status, Optional.empty(), solver.iterations());
        }
        double sign = lp.sense().sign();
        double[] values = new double[lp.variableCount()];
        double[] reducedCosts = new double[values.length];
        double[] duals = new double[rowScale.length];
        Arrays.setAll(values, j -> solver.value(j) + 0.0);
        for (int j = 0; j < values.length; j++) {
            double price = clean(solver.reducedCost(j), solver.variableStatus(j), lp.lower(j) == lp.upper(j));
            reducedCosts[j] = sign * price + 0.0;
        }
        for (int i = 0; i < duals.length; i++) {
            double price = clean(solver.dual(i), solver.rowStatus(i), lp.rowLower(i) == lp.rowUpper(i));
            duals[i] = sign * rowScale[i] * price + 0.0;
        }
        LpOptimum optimum = new LpOptimum(lp, solver.basis(), values, duals, reducedCosts);
        return new LpOutcome(status, Optional.of(optimum), solver.iterations());
    }

    /** A price of the wrong sign is noise within the engine's tolerance, and would name a side that does not bind. */
    private static double clean(double price, BasisStatus status, boolean fixed) {
        return fixed || status == (price > 0 ? BasisStatus.LOWER : BasisStatus.UPPER) ? price : 0;
    }
}
