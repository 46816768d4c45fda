package dev.sorrel.solve.internal.formulation;

import dev.sorrel.internal.ExactSum;
import dev.sorrel.internal.Inequality;
import dev.sorrel.model.Model;
import dev.sorrel.plugin.VariableMap;
import dev.sorrel.presolve.internal.Presolved;
import dev.sorrel.presolve.internal.Translation;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/** The user's model presolved, perhaps several times over, with the ways to it and back. */
public final class Reformulation {
    public final Model original;
    public final Presolved presolved;

    /** The constant that the reduced model's own objective leaves out. */
    public final ExactSum offset;

    /** The reduced model without a constant. */
    public final Model model;

    /** Whether all rows were widened by the user's tolerance. */
    public final boolean lenient;

    public final VariableMap variables = new PresolvedVariables(this);

    /** All the presolves, the first one first. */
    private final List<Presolved> steps;

    private Reformulation(Model original, List<Presolved> steps, ExactSum offset, boolean lenient) {
        this.lenient = lenient;
        this.original = original;
        this.steps = steps;
        this.offset = offset;
        presolved = steps.get(steps.size() - 1);
        model = presolved.model().withOffset(0);
    }

    public static Reformulation of(Model original, Presolved first, boolean lenient) {
        return new Reformulation(original, List.of(first), first.offset(), lenient);
    }

    /** {@code next} presolved a model with this one's variables, rows and objective. */
    public Reformulation then(Presolved next) {
        List<Presolved> longer = new ArrayList<>(steps);
        longer.add(next);
        return new Reformulation(original, longer, next.offset().add(offset), lenient);
    }

    public int presolves() {
        return steps.size();
    }

    /** The continuous variables that are integral in some optimum. */
    public BitSet impliedIntegers() {
        BitSet implied = new BitSet();
        for (int j = 0; j < model.variableCount(); j++) {
            implied.set(j, presolved.isImpliedInteger(j));
        }
        return implied;
    }

    public double[] postsolve(double[] reduced) {
        double[] values = reduced;
        for (int k = steps.size() - 1; k >= 0; k--) {
            values = steps.get(k).postsolve(values);
        }
        return values;
    }

    /** A dual reduction may have cut the point off. */
    public double[] project(double[] point) {
        double[] values = point;
        for (Presolved step : steps) {
            values = step.project(values);
        }
        return values;
    }

    /** Takes an inequality to the reduced model, if its variables have a linear form there. It is for one thread. */
    public Function<Inequality, Optional<Inequality>> translator() {
        List<Translation> translations =
                steps.stream().map(Presolved::translation).toList();
        return row -> {
            Optional<Inequality> reduced = Optional.of(row);
            for (Translation translation : translations) {
                reduced = reduced.flatMap(translation::translate);
            }
            return reduced;
        };
    }

    public int originalVariable(int variable) {
        int index = variable;
        for (int k = steps.size() - 1; k >= 0; k--) {
            index = steps.get(k).originalVariable(index);
        }
        return index;
    }

    public int originalRow(int row) {
        int index = row < model.rowCount() ? row : -1;
        for (int k = steps.size() - 1; k >= 0 && index >= 0; k--) {
            index = steps.get(k).originalRow(index);
        }
        return index < original.rowCount() ? index : -1;
    }
}
