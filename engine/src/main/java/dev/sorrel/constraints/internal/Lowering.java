package dev.sorrel.constraints.internal;

import dev.sorrel.model.Indicator;
import dev.sorrel.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * A model with special constraints, rewritten as a plain MILP and a list of switches. The points that satisfy both are,
 * in their first columns, exactly the solutions of the user's model, and have the same objective.
 *
 * <p>The user's columns and rows come first, with their names, costs and lazy marks; auxiliary ones follow. The big-M
 * rows among them rest on bounds that the user's rows imply, so a model with fewer or looser rows, or wider bounds,
 * needs a lowering of its own.
 */
public final class Lowering {
    private final int userColumns;
    private final Model model;
    private final List<Switch> switches;
    private final List<Consumer<double[]>> lifts;

    Lowering(int userColumns, Model model, List<Switch> switches, List<Consumer<double[]>> lifts) {
        this.userColumns = userColumns;
        this.model = model;
        this.switches = List.copyOf(switches);
        this.lifts = List.copyOf(lifts);
    }

    /** A model without special constraints is its own lowering, at no cost. */
    public static Lowering of(Model user) {
        if (!user.hasSpecialConstraints()) {
            return new Lowering(user.variableCount(), user, List.of(), List.of());
        }
        Extension extension = new Extension(user);
        Implications implications = new Implications(extension);
        NonzeroFlags flags = new NonzeroFlags(extension, implications);
        for (int j = 0; j < user.variableCount(); j++) {
            if (user.isSemi(j)) {
                flags.addSemi(j, user.semiLower(j), user.semiUpper(j));
            }
        }
        for (Indicator indicator : user.indicators()) {
            implications.addIndicator(indicator);
        }
        new SosLowering(extension, implications, flags).addAll();
        return extension.finish();
    }

    /** The plain MILP. Without the switches it is a relaxation. */
    public Model model() {
        return model;
    }

    /** What the rows leave to the search; if there is none, {@link #model} alone is equivalent to the user's. */
    public List<Switch> switches() {
        return switches;
    }

    /** A solution of the user's model, with values for the auxiliary columns that satisfy every row and switch. */
    public double[] lift(double[] userSolution) {
        if (userSolution.length != userColumns) {
            throw new IllegalArgumentException(
                    userSolution.length + " values given for a model of " + userColumns + " variables");
        }
        double[] point = Arrays.copyOf(userSolution, model.variableCount());
        lifts.forEach(lift -> lift.accept(point));
        return point;
    }

    /** The user's part of a point of {@link #model}. */
    public double[] project(double[] point) {
        return Arrays.copyOf(point, userColumns);
    }
}
