package dev.sorrel.constraints.internal;

import dev.sorrel.model.Indicator;
import dev.sorrel.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * A model with special constraints, rewritten as a plain MILP and a list of switches. Every solution of the user's
 * model lifts to a point that satisfies both, and every such point projects to a solution whose objective is no worse.
 *
 * <p>The user's columns and rows come first, with their names, costs and lazy marks; auxiliary ones follow. The big-M
 * rows among them rest on bounds that the user's rows imply, so a model with fewer or looser rows, or wider bounds,
 * needs a lowering of its own.
 */
public final class Lowering {
    private final Linearization linearization;
    private final Model model;
    private final List<Switch> switches;
    private final List<Consumer<double[]>> lifts;

    Lowering(Linearization linearization, Model model, List<Switch> switches, List<Consumer<double[]>> lifts) {
        this.linearization = linearization;
        this.model = model;
        this.switches = List.copyOf(switches);
        this.lifts = List.copyOf(lifts);
    }

    /** A model without special constraints is its own lowering, at no cost. */
    public static Lowering of(Model user) {
        return of(user, false);
    }

    /** With {@code exact} a point needs no repair to be a solution; see {@link Linearization}. */
    public static Lowering of(Model original, boolean exact) {
        Linearization linearization = Linearization.of(original, exact);
        Model user = linearization.model();
        if (!user.hasSpecialConstraints()) {
            return new Lowering(linearization, user, List.of(), List.of());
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
        return extension.finish(linearization);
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
        double[] point = Arrays.copyOf(linearization.lift(userSolution), model.variableCount());
        lifts.forEach(lift -> lift.accept(point));
        return point;
    }

    /** The user's solution for a point of {@link #model}. */
    public double[] project(double[] point) {
        return linearization.project(point);
    }
}
