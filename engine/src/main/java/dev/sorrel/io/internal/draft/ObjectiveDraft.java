package dev.sorrel.io.internal.draft;

import dev.sorrel.io.internal.text.ParseException;
import dev.sorrel.io.internal.text.TextSource;
import dev.sorrel.model.Expression;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Objective;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;

/** One of several objectives being read. */
public final class ObjectiveDraft {
    public double priority;
    public double weight = 1;
    public double absoluteTolerance;
    public double relativeTolerance;
    public double constant;

    private final long line;
    private final String name;
    private final IntArrayList variables = new IntArrayList();
    private final DoubleArrayList coefficients = new DoubleArrayList();

    ObjectiveDraft(long line, String name) {
        this.line = line;
        this.name = name;
    }

    public void addTerm(int variable, double coefficient) {
        variables.add(variable);
        coefficients.add(coefficient);
    }

    /** The model's own checks of the numbers become errors of the file. */
    static Model addAll(List<ObjectiveDraft> drafts, Model model, TextSource source) throws ParseException {
        ModelBuilder builder = model.toBuilder();
        Objective[] objectives = new Objective[drafts.size()];
        long line = 0;
        try {
            for (int k = 0; k < objectives.length; k++) {
                line = drafts.get(k).line;
                objectives[k] = drafts.get(k).build(builder);
            }
            line = 0;
            return builder.objectives(objectives).build();
        } catch (IllegalArgumentException wrong) {
            throw source.error(line, wrong.getMessage());
        }
    }

    private Objective build(ModelBuilder builder) {
        if (priority != (int) priority) {
            throw new IllegalArgumentException("the priority of objective " + name + " must be an integer");
        }
        Expression sum = Expression.sum(
                variables.size(), k -> builder.getVariable(variables.getInt(k)).times(coefficients.getDouble(k)));
        return Objective.of(name, sum.plus(constant))
                .withPriority((int) priority)
                .withWeight(weight)
                .withAbsoluteTolerance(absoluteTolerance)
                .withRelativeTolerance(relativeTolerance);
    }
}
