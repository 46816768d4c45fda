package dev.sorrel;

import dev.sorrel.duals.internal.LpOptimum;
import dev.sorrel.duals.internal.LpOutcome;
import dev.sorrel.duals.internal.Ranging;
import dev.sorrel.duals.internal.SolutionBasis;
import dev.sorrel.duals.internal.WarmLp;
import dev.sorrel.internal.Precision;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Model;
import dev.sorrel.model.Row;
import dev.sorrel.model.Variable;
import java.util.Arrays;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/**
 * The prices of an LP's optimum, in the model's own sense and by its own indices.
 *
 * <p>For any other model they belong to the LP that is left once a solution has made all discrete choices: integers
 * are fixed, and so is each semi variable or member of a set that is 0. Rows that a lazy callback gave follow
 * the model's own, and the {@link #indicatorRow rows of indicators} come next. A general
 * constraint is kept to the piece on which the solution lies.
 */
public final class Duals {
    private final LpOptimum optimum;
    private final double[] point;
    private final double[] activities;
    private final Model model;

    private Duals(LpOptimum optimum, double[] point, Model model) {
        this.model = model;
        this.optimum = optimum;
        this.point = point;
        activities = WarmLp.activities(optimum.lp(), point);
    }

    /**
     * The duals for a solution from anywhere, such as a file. {@link Result#duals()} gives those of a solve.
     *
     * @param cancelled polled often from this thread
     * @throws IllegalArgumentException unless the solution has a finite value for each variable
     * @throws IllegalStateException if the LP has no optimum, or the work was cancelled or its thread interrupted
     */
    public static Duals of(Model model, double[] solution, LpEngine engine, BooleanSupplier cancelled) {
        if (solution.length != model.variableCount() || !Arrays.stream(solution).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException(
                    "a solution needs a finite value for each of the " + model.variableCount() + " variables");
        }
        return of(new SolutionBasis(model, solution.clone(), engine, Precision.DEFAULT), cancelled);
    }

    static Duals of(SolutionBasis basis, BooleanSupplier cancelled) {
        LpOutcome outcome = basis.find(cancelled);
        LpOptimum optimum = outcome.optimum().orElseThrow(() -> absent(cause(outcome.status())));
        return new Duals(optimum, basis.pointOf(optimum), basis.model());
    }

    static IllegalStateException absent(String cause) {
        return new IllegalStateException("there are no duals: " + cause);
    }

    private static String cause(LpStatus status) {
        return switch (status) {
            case STOPPED -> "the search for them was interrupted";
            case INFEASIBLE -> "the solution's discrete choices leave an infeasible LP";
            case UNBOUNDED -> "the solution's discrete choices leave an unbounded LP";
            default -> "the LP engine could not find them reliably";
        };
    }

    /** The LP's optimum. It is the solution's objective, unless better continuous values go with the same choices. */
    public double objective() {
        return optimum.lp().objective(point) + 0.0;
    }

    /** A variable's value at the LP's optimum, which is the solution itself if that is as good. */
    public double value(int variable) {
        return point[variable];
    }

    /** The rate at which the optimum changes as the bound that holds the variable rises; 0 if none holds it. */
    public double reducedCost(int variable) {
        return optimum.reducedCosts()[variable];
    }

    /** As {@link #reducedCost(int)}. A variable of another model is refused. */
    public double reducedCost(Variable variable) {
        return reducedCost(model.indexOf(variable));
    }

    /** The rate at which the optimum changes as the side that holds the row rises; 0 if none holds it. */
    public double dual(int row) {
        return optimum.duals()[row];
    }

    /** As {@link #dual(int)}, for a row or an indicator. One of another model is refused. */
    public double dual(Row row) {
        return dual(indexOf(row));
    }

    private int indexOf(Row row) {
        return row.isIndicator() ? indicatorRow(model.indexOf(row)) : model.indexOf(row);
    }

    /** The row that stands for an indicator here. It has no sides, and so no price, while the indicator is off. */
    public int indicatorRow(int indicator) {
        return model.rowCount()
                + Objects.checkIndex(indicator, model.indicators().size());
    }

    /**
     * How far costs and sides may move. Each call computes them all, with a solve against the basis for each row.
     *
     * @throws IllegalStateException if this thread is interrupted, or the basis is too ill-conditioned
     */
    public Ranges ranges() {
        return ranges(() -> false);
    }

    /** As {@link #ranges()}, but gives up once {@code cancelled}, which is polled often, returns true. */
    public Ranges ranges(BooleanSupplier cancelled) {
        return new Ranges(model, new Ranging(optimum, cancelled));
    }

    /** The sum of the row's terms. */
    public double activity(int row) {
        return activities[row];
    }

    /** How far the row's activity is from its nearer side; infinite if it has no side. */
    public double slack(int row) {
        Model lp = optimum.lp();
        return Math.max(0, Math.min(activities[row] - lp.rowLower(row), lp.rowUpper(row) - activities[row]));
    }

    /** As {@link #slack(int)}, for a row or an indicator. One of another model is refused. */
    public double slack(Row row) {
        return slack(indexOf(row));
    }
}
