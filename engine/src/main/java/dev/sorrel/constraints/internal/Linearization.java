package dev.sorrel.constraints.internal;

import dev.sorrel.model.GeneralConstraint;
import dev.sorrel.model.Model;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Consumer;

/**
 * The first step of a {@link Lowering}: general constraints become rows and indicators, and convex piecewise-linear
 * functions lose their sets. The user's columns and rows come first.
 *
 * <p>A convex function whose result nothing pushes upwards needs only its epigraph, and so no binary. A point of that
 * form may hold too large a result, which {@link #project} lowers to the function's value. That keeps the point
 * feasible, and never worsens its objective.
 */
public final class Linearization {
    private final int userColumns;
    private final Model model;
    private final List<Consumer<double[]>> lifts;
    private final List<Consumer<double[]>> repairs;

    private Linearization(Model user, Model model, List<Consumer<double[]>> lifts, List<Consumer<double[]>> repairs) {
        userColumns = user.variableCount();
        this.model = model;
        this.lifts = List.copyOf(lifts);
        this.repairs = List.copyOf(repairs);
    }

    /**
     * A model with no general constraint and no convex set is its own linearization.
     *
     * @param exact whether every point must be a solution as it stands, as when a callback may add any row
     */
    public static Linearization of(Model user, boolean exact) {
        List<GeneralConstraint> generals = user.generalConstraints();
        if (generals.isEmpty() && (exact || user.sosSets().isEmpty())) {
            return new Linearization(user, user, List.of(), List.of());
        }
        DirectionLocks locks = new DirectionLocks(user);
        FunctionBounds bounds = new FunctionBounds(user);
        List<Consumer<double[]>> repairs = new ArrayList<>();

        // A function passes its direction on to its operands, so the last is settled first.
        BitSet relaxed = new BitSet();
        for (int g = generals.size() - 1; g >= 0; g--) {
            GeneralConstraint each = generals.get(g);
            relaxed.set(g, !exact && locks.allowEpigraph(g, bounds));
            locks.addOperands(each, relaxed.get(g));
            if (relaxed.get(g)) {
                repairs.add(point -> point[each.result()] = each.evaluate(point));
            }
        }
        BitSet convexSets = new BitSet();
        List<ConvexSet> functions = new ArrayList<>();
        for (int s = 0; s < user.sosSets().size() && !exact; s++) {
            int position = s;
            ConvexSet.of(user, user.sosSets().get(s), locks).ifPresent(set -> {
                convexSets.set(position);
                functions.add(set);
                repairs.add(set::repair);
                repairs.add(set::toWeights);
            });
        }
        if (generals.isEmpty() && convexSets.isEmpty()) {
            return new Linearization(user, user, List.of(), List.of());
        }
        Collections.reverse(repairs);

        LinearForms forms = new LinearForms(user, convexSets, bounds);
        for (int g = 0; g < generals.size(); g++) {
            forms.add(generals.get(g), relaxed.get(g));
        }
        for (ConvexSet set : functions) {
            set.addSegments(user, forms.builder, forms.prefix);
            forms.lifts.add(set::toSegments);
        }
        return new Linearization(user, forms.builder.build(), forms.lifts, repairs);
    }

    /** A model whose only special constraints are indicators, sets and semi variables. */
    public Model model() {
        return model;
    }

    /** A solution of the user's model, with values for the added columns. */
    double[] lift(double[] userSolution) {
        if (userSolution.length != userColumns) {
            throw new IllegalArgumentException(
                    userSolution.length + " values given for a model of " + userColumns + " variables");
        }
        double[] point = Arrays.copyOf(userSolution, model.variableCount());
        for (Consumer<double[]> lift : lifts) {
            lift.accept(point);
        }
        return point;
    }

    /** The user's solution for a point of {@link #model}, or of a model that extends it. */
    double[] project(double[] point) {
        double[] values = Arrays.copyOf(point, model.variableCount());
        for (Consumer<double[]> repair : repairs) {
            repair.accept(values);
        }
        return values.length == userColumns ? values : Arrays.copyOf(values, userColumns);
    }
}
