package dev.sorrel.plugin;

import dev.sorrel.search.BoundChange;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;

/** A variable of the user's model in the presolved variables: a constant plus a sum of terms. It is immutable. */
public final class VariableImage {
    /** What presolve did with a variable. */
    public enum Fate {
        /** It is the one variable of the image, unchanged. */
        KEPT,
        /** It is the constant. */
        FIXED,
        /** It was shifted, scaled or replaced by other variables. */
        SUBSTITUTED,
        /** It gets its value only once a solution is known, and is no linear function of the presolved variables. */
        REMOVED
    }

    private static final VariableImage REMOVED = new VariableImage(Fate.REMOVED, Double.NaN, new int[0], new double[0]);

    private final Fate fate;
    private final double constant;
    private final int[] variables;
    private final double[] coefficients;

    private VariableImage(Fate fate, double constant, int[] variables, double[] coefficients) {
        this.fate = fate;
        this.constant = constant;
        this.variables = variables;
        this.coefficients = coefficients;
    }

    /** The image with these terms. It copies the arrays, which run in parallel. */
    public static VariableImage of(double constant, int[] variables, double[] coefficients) {
        if (variables.length != coefficients.length) {
            throw new IllegalArgumentException("an image needs one coefficient for each variable");
        }
        boolean unchanged = variables.length == 1 && coefficients[0] == 1 && constant == 0;
        Fate fate = variables.length == 0 ? Fate.FIXED : unchanged ? Fate.KEPT : Fate.SUBSTITUTED;
        return new VariableImage(fate, constant + 0.0, variables.clone(), coefficients.clone());
    }

    /** The image of a variable that has no linear form. */
    public static VariableImage removed() {
        return REMOVED;
    }

    /** What presolve did with the variable. */
    public Fate fate() {
        return fate;
    }

    /**
     * The constant, which is the value of a fixed variable.
     *
     * @throws IllegalStateException if the variable was removed
     */
    public double constant() {
        if (fate == Fate.REMOVED) {
            throw new IllegalStateException("presolve removed this variable, and it has no linear form");
        }
        return constant;
    }

    /** The number of terms. */
    public int size() {
        return variables.length;
    }

    /** The presolved variable of a term. */
    public int variable(int term) {
        return variables[term];
    }

    /** The coefficient of a term. */
    public double coefficient(int term) {
        return coefficients[term];
    }

    /**
     * The variable's value at a point of the presolved model.
     *
     * @throws IllegalStateException if the variable was removed
     */
    public double valueAt(IntToDoubleFunction point) {
        double value = constant();
        for (int term = 0; term < variables.length; term++) {
            value += coefficients[term] * point.applyAsDouble(variables[term]);
        }
        return value;
    }

    /** The variable's least value within bounds on the presolved variables; minus infinity if it was removed. */
    public double lower(LocalBounds bounds) {
        return fate == Fate.REMOVED ? Double.NEGATIVE_INFINITY : valueAt(extremeBounds(false, bounds));
    }

    /** Its greatest value there; infinity if it was removed. */
    public double upper(LocalBounds bounds) {
        return fate == Fate.REMOVED ? Double.POSITIVE_INFINITY : valueAt(extremeBounds(true, bounds));
    }

    /** The bounds on presolved variables that its {@link #upper} or {@link #lower} value rests on, as a reason. */
    public List<BoundChange> extremeBounds(boolean upper, LocalBounds bounds) {
        List<BoundChange> extremes = new ArrayList<>();
        for (int term = 0; term < variables.length; term++) {
            int j = variables[term];
            boolean fromUpper = upper == coefficients[term] > 0;
            extremes.add(new BoundChange(j, fromUpper, fromUpper ? bounds.upper(j) : bounds.lower(j)));
        }
        return extremes;
    }

    private double valueAt(List<BoundChange> extremes) {
        double value = constant;
        for (int term = 0; term < variables.length; term++) {
            value += coefficients[term] * extremes.get(term).value();
        }
        return value;
    }

    /** A bound on the variable as one on a presolved variable; empty unless the image has exactly one term. */
    public Optional<BoundChange> bound(boolean upper, double value) {
        return variables.length == 1
                ? Optional.of(new BoundChange(
                        variables[0], upper == coefficients[0] > 0, (value - constant) / coefficients[0]))
                : Optional.empty();
    }

    @Override
    public String toString() {
        StringBuilder text = new StringBuilder(fate.name().toLowerCase(Locale.ROOT));
        if (fate != Fate.REMOVED) {
            text.append(": ").append(constant);
        }
        for (int term = 0; term < variables.length; term++) {
            text.append(" + ").append(coefficients[term]).append(" x").append(variables[term]);
        }
        return text.toString();
    }
}
