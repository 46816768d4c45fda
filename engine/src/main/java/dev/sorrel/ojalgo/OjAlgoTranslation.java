package dev.sorrel.ojalgo;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sense;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.Variable;

/** Copies an ojAlgo model, unscaled. Fixed variables stay, so both models have the same variable indices. */
final class OjAlgoTranslation {
    /** The only trace of an ordered set in a model is the name that ojAlgo gives to its row. */
    private static final Pattern ORDERED_SET = Pattern.compile("SOS(?!1-)\\d+-\\[");

    private OjAlgoTranslation() {}

    /** What keeps the model from being a MILP, if anything. */
    static Optional<String> obstacle(ExpressionsBasedModel source) {
        for (Expression expression : source.getExpressions()) {
            if (expression.isAnyQuadraticFactorNonZero() && (expression.isConstraint() || expression.isObjective())) {
                return Optional.of("quadratic terms");
            }
            if (ORDERED_SET.matcher(expression.getName()).lookingAt()) {
                return Optional.of("a special ordered set");
            }
        }
        return Optional.empty();
    }

    static Model of(ExpressionsBasedModel source) {
        ModelBuilder builder = Model.builder();
        builder.sense(source.getOptimisationSense() == Optimisation.Sense.MAX ? Sense.MAXIMIZE : Sense.MINIMIZE);
        Expression objective = source.objective();
        builder.offset(objective
                .evaluate(Optimisation.Result.of(Optimisation.State.UNEXPLORED, new double[source.countVariables()]))
                .doubleValue());
        boolean relaxed = isRelaxed(source);
        for (Variable variable : source.getVariables()) {
            builder.addVariable(
                    variable.getName(),
                    lower(variable),
                    upper(variable),
                    objective.get(variable).doubleValue(),
                    variable.isInteger() && !relaxed);
        }
        for (Expression constraint : constraints(source)) {
            int row = builder.addRow(constraint.getName(), lower(constraint), upper(constraint));
            constraint
                    .getLinearEntrySet()
                    .forEach(term -> builder.addTerm(
                            row, term.getKey().index, term.getValue().doubleValue()));
        }
        return builder.build();
    }

    /** The expressions that become rows, in order. ojAlgo keeps them in hash order, on which no tree may depend. */
    static List<Expression> constraints(ExpressionsBasedModel source) {
        return source.getExpressions().stream()
                .filter(Expression::isConstraint)
                .sorted(Comparator.comparing(Expression::getName))
                .toList();
    }

    /** ojAlgo shows a soft relaxation only through integer variables that are not fixed, so a copy may free one. */
    private static boolean isRelaxed(ExpressionsBasedModel source) {
        if (source.isAnyVariableDeclaredInteger()) {
            return !source.isAnyVariableInteger();
        }
        Optional<Variable> fixed =
                source.getVariables().stream().filter(Variable::isInteger).findFirst();
        if (fixed.isEmpty()) {
            return false;
        }
        ExpressionsBasedModel copy = source.copy();
        copy.getVariable(source.indexOf(fixed.get())).lower(0).upper(1);
        return !copy.isAnyVariableInteger();
    }

    private static double lower(Optimisation.Constraint entity) {
        return entity.getLowerLimit() == null
                ? Double.NEGATIVE_INFINITY
                : entity.getLowerLimit().doubleValue();
    }

    private static double upper(Optimisation.Constraint entity) {
        return entity.getUpperLimit() == null
                ? Double.POSITIVE_INFINITY
                : entity.getUpperLimit().doubleValue();
    }
}
