package dev.sorrel.model;

import dev.sorrel.internal.Tolerances;
import java.util.Optional;

/**
 * A constraint that a point breaks.
 *
 * @param kind what sort of constraint it is
 * @param name the variable's or row's name
 * @param value the variable's value or the row's activity
 * @param limit the nearest value that would be allowed
 */
public record Violation(Kind kind, String name, double value, double limit) {
    /** The sorts of constraint. */
    public enum Kind {
        BOUND,
        INTEGRALITY,
        ROW
    }

    static Optional<Violation> first(Model model, double[] values) {
        if (values.length != model.variableCount()) {
            throw new IllegalArgumentException(
                    values.length + " values given for a model of " + model.variableCount() + " variables");
        }
        for (int j = 0; j < values.length; j++) {
            double value = values[j];
            if (!within(value, model.lower(j), model.upper(j), 0)) {
                double limit = value > model.upper(j) ? model.upper(j) : model.lower(j);
                return Optional.of(new Violation(Kind.BOUND, model.variableName(j), value, limit));
            }
            if (model.isInteger(j) && !Tolerances.isIntegral(value)) {
                return Optional.of(new Violation(Kind.INTEGRALITY, model.variableName(j), value, Math.rint(value)));
            }
        }
        SparseMatrix rows = model.rows();
        for (int i = 0; i < model.rowCount(); i++) {
            double activity = 0;
            double magnitude = 0;
            for (int k = rows.start(i); k < rows.end(i); k++) {
                double term = rows.value(k) * values[rows.index(k)];
                activity += term;
                magnitude += Math.abs(term);
            }
            if (!within(activity, model.rowLower(i), model.rowUpper(i), magnitude)) {
                double limit = activity > model.rowUpper(i) ? model.rowUpper(i) : model.rowLower(i);
                return Optional.of(new Violation(Kind.ROW, model.rowName(i), activity, limit));
            }
        }
        return Optional.empty();
    }

    private static boolean within(double value, double lower, double upper, double magnitude) {
        double slack = Tolerances.feasibilitySlack(value, magnitude);
        return Double.isFinite(value) && value >= lower - slack && value <= upper + slack;
    }

    @Override
    public String toString() {
        return switch (kind) {
            case BOUND -> "variable " + name + " is " + value + ", beyond its bound " + limit;
            case INTEGRALITY -> "variable " + name + " is " + value + ", not an integer";
            case ROW -> "row " + name + " is " + value + ", beyond its side " + limit;
        };
    }
}
