package dev.sorrel.ojalgo;

import dev.sorrel.Duals;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.ojalgo.array.ArrayR064;
import org.ojalgo.optimisation.ConstraintsMetaData;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Optimisation.ConstraintType;
import org.ojalgo.structure.Access1D;

/**
 * Gives a result duals as ojAlgo's own LP solver does, computed when they are first read. They are the Lagrange
 * multipliers of the minimised objective: one for each side of an inequality, never negative, and one for an equation,
 * signed as for an upper side.
 */
final class Multipliers {
    private record Side(int row, ConstraintType type, double adjustment) {}

    private final Model model;
    private final List<Expression> constraints;
    private final Supplier<Duals> source;
    private final List<Side> sides = new ArrayList<>();
    private final double[] duals;
    private final double[] reducedCosts;
    private boolean computed;

    /** The constraints are the model's rows, in their order. */
    Multipliers(Model model, List<Expression> constraints, Supplier<Duals> source) {
        this.model = model;
        this.constraints = constraints;
        this.source = source;
        duals = new double[model.rowCount()];
        reducedCosts = new double[model.variableCount()];
        for (int i = 0; i < duals.length; i++) {
            double adjustment = constraints.get(i).getAdjustmentFactor();
            boolean equation = model.rowLower(i) == model.rowUpper(i);
            if (!equation && Double.isFinite(model.rowLower(i))) {
                sides.add(new Side(i, ConstraintType.LOWER, adjustment));
            }
            if (Double.isFinite(model.rowUpper(i))) {
                sides.add(new Side(i, equation ? ConstraintType.EQUALITY : ConstraintType.UPPER, adjustment));
            }
        }
    }

    Optimisation.Result addTo(Optimisation.Result result) {
        ConstraintsMetaData entries = ConstraintsMetaData.newEntityMap(sides.size());
        for (int k = 0; k < sides.size(); k++) {
            entries.setEntry(
                    k, constraints.get(sides.get(k).row()), sides.get(k).type());
        }
        return result.withDualValues(entries, this::multipliers).withReducedGradient(this::reducedGradient);
    }

    private Access1D<?> multipliers() {
        compute();
        return ArrayR064.wrap(sides.stream().mapToDouble(this::multiplier).toArray());
    }

    /** ojAlgo expects the multiplier of the row as it would have scaled it, and undoes that in matching. */
    private double multiplier(Side side) {
        double minimised = model.sense().sign() * duals[side.row()] / side.adjustment();
        return switch (side.type()) {
            case LOWER -> Math.max(0, minimised);
            case UPPER -> Math.max(0, -minimised);
            default -> 0.0 - minimised;
        };
    }

    private Access1D<?> reducedGradient() {
        compute();
        return ArrayR064.wrap(reducedCosts.clone());
    }

    private synchronized void compute() {
        if (!computed) {
            Duals found = source.get();
            Arrays.setAll(duals, found::dual);
            Arrays.setAll(reducedCosts, found::reducedCost);
            for (int i = 0; i < duals.length; i++) {
                if (model.rows().length(i) == 1) {
                    reclaimFromBound(i, found.activity(i));
                }
            }
            computed = true;
        }
    }

    /** ojAlgo's presolve copies a row of one variable to that variable's bound, which then takes the row's price. */
    private void reclaimFromBound(int row, double activity) {
        int position = model.rows().start(row);
        int variable = model.rows().index(position);
        double dual = duals[row] + reducedCosts[variable] / model.rows().value(position);
        double side = model.sense().sign() * dual > 0 ? model.rowLower(row) : model.rowUpper(row);
        if (Math.abs(activity - side) <= Tolerances.FEASIBILITY) {
            duals[row] = dual;
            reducedCosts[variable] = 0;
        }
    }
}
