package dev.sorrel.constraints.internal;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;

/** A lowering under construction: the user's rows and columns, and what has been added to them. */
final class Extension {
    private static final String MARK = "#";

    final Model user;
    final ImpliedBounds implied;
    private final double[] lower;
    private final double[] upper;
    private final ModelBuilder builder;
    private final List<Switch> switches = new ArrayList<>();
    private final List<Consumer<double[]>> lifts = new ArrayList<>();
    private final String prefix;

    Extension(Model user) {
        this.user = user;
        builder = user.withoutSpecialConstraints().toBuilder();
        lower = new double[user.variableCount()];
        upper = new double[user.variableCount()];
        for (int j = 0; j < lower.length; j++) {
            lower[j] = user.lower(j);
            upper[j] = user.upper(j);
            if (user.isSemi(j)) {
                narrowSemi(j);
            }
        }
        implied = new ImpliedBounds(user, lower, upper);
        prefix = auxiliaryPrefix(user);
    }

    /** Bounds that were changed after the variable became semi may rule out 0, or all of its range. */
    private void narrowSemi(int j) {
        boolean zero = lower[j] <= 0 && upper[j] >= 0;
        boolean range = user.semiLower(j) <= user.semiUpper(j);
        lower[j] = zero ? range ? Math.min(0, user.semiLower(j)) : 0 : user.semiLower(j);
        upper[j] = zero ? range ? Math.max(0, user.semiUpper(j)) : 0 : user.semiUpper(j);
        builder.setLower(j, lower[j]).setUpper(j, upper[j]);
    }

    /** An auxiliary name starts with more marks than any of the user's. */
    static String auxiliaryPrefix(Model model) {
        int longest = 0;
        for (int k = 0; k < model.variableCount() + model.rowCount(); k++) {
            String name = k < model.variableCount() ? model.variableName(k) : model.rowName(k - model.variableCount());
            int run = 0;
            while (name.startsWith(MARK, run)) {
                run++;
            }
            longest = Math.max(longest, run);
        }
        return MARK.repeat(longest + 1);
    }

    /** The most that {@code coefficient} times one of the user's variables can be, by its bounds alone. */
    double most(double coefficient, int variable) {
        return coefficient * (coefficient > 0 ? upper[variable] : lower[variable]);
    }

    boolean isAlwaysZero(int variable) {
        return lower[variable] == 0 && upper[variable] == 0;
    }

    /** Whether the literal is false by the bounds of its binary. */
    boolean isNever(Literal literal) {
        int binary = literal.binary();
        return binary < lower.length
                && (literal.value() ? Tolerances.floor(upper[binary]) < 1 : Tolerances.ceil(lower[binary]) > 0);
    }

    int addBinary() {
        return builder.addVariable(prefix + "b" + builder.variableCount(), 0, 1, 0, true);
    }

    int addContinuous(double max) {
        return builder.addVariable(prefix + "c" + builder.variableCount(), 0, max, 0, false);
    }

    int addRow(double min, double max) {
        return builder.addRow(prefix + "r" + builder.rowCount(), min, max);
    }

    Extension addTerm(int row, int column, double coefficient) {
        builder.addTerm(row, column, coefficient);
        return this;
    }

    void addSwitch(Literal literal, int column, boolean isUpper, double bound) {
        switches.add(new Switch(literal.binary(), literal.value(), column, isUpper, bound + 0.0));
    }

    /** Says how to fill in the columns added last, from the user's values and from those filled in before. */
    void onLift(Consumer<double[]> lift) {
        lifts.add(lift);
    }

    Lowering finish(Linearization linearization) {
        return new Lowering(linearization, builder.build(), switches, lifts);
    }
}
