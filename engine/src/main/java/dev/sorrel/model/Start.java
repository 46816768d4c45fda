package dev.sorrel.model;

import java.util.Arrays;
import java.util.Map;

/**
 * Values for some or all variables of a model, from which a search may start. It holds them by index, so it also fits
 * a model derived with {@link Model#toBuilder()}, whose new variables it leaves open.
 *
 * <p>Every method that makes one refuses a value that is not finite with an {@link IllegalArgumentException}.
 */
public final class Start {
    private final int[] variables;
    private final double[] values;

    private Start(int[] variables, double[] values) {
        this.variables = variables;
        this.values = values;
    }

    /** Values for the first variables, in order: for all, if there are as many. */
    public static Start of(double[] values) {
        int[] variables = new int[values.length];
        Arrays.setAll(variables, j -> j);
        return of(variables, values);
    }

    /** A value for each of these variables, which must be distinct. */
    public static Start of(int[] variables, double[] values) {
        if (variables.length != values.length) {
            throw new IllegalArgumentException(values.length + " values given for " + variables.length + " variables");
        }
        int[] sorted = variables.clone();
        Arrays.sort(sorted);
        double[] ordered = new double[values.length];
        for (int k = 0; k < sorted.length; k++) {
            if (sorted[k] < 0 || k > 0 && sorted[k] == sorted[k - 1]) {
                throw new IllegalArgumentException(
                        "the start's variable " + sorted[k] + (sorted[k] < 0 ? " is negative" : " is listed twice"));
            }
            ordered[Arrays.binarySearch(sorted, variables[k])] = finite(values[k], variables[k]);
        }
        return new Start(sorted, ordered);
    }

    /** Values by the names of the model's variables, each of which must exist. */
    public static Start of(Model model, Map<String, ? extends Number> values) {
        int[] variables = new int[values.size()];
        double[] numbers = new double[values.size()];
        int k = 0;
        for (Map.Entry<String, ? extends Number> entry : values.entrySet()) {
            String name = entry.getKey();
            variables[k] = model.variableIndex(name)
                    .orElseThrow(() -> new IllegalArgumentException("the model has no variable " + name));
            numbers[k++] = finite(entry.getValue().doubleValue(), name);
        }
        return of(variables, numbers);
    }

    /** Values by variables, each of which must be the model's. */
    public static Start ofVariables(Model model, Map<Variable, ? extends Number> values) {
        int[] variables = new int[values.size()];
        double[] numbers = new double[values.size()];
        int k = 0;
        for (Map.Entry<Variable, ? extends Number> entry : values.entrySet()) {
            variables[k] = model.indexOf(entry.getKey());
            numbers[k++] = finite(entry.getValue().doubleValue(), entry.getKey());
        }
        return of(variables, numbers);
    }

    private static double finite(double value, Object variable) {
        if (!Double.isFinite(value)) {
            throw new IllegalArgumentException(
                    "the start gives variable " + variable + " the value " + value + "; it must be a finite number");
        }
        return value;
    }

    /** The number of variables that have a value. */
    public int size() {
        return variables.length;
    }

    /** The variables that have a value, in ascending order. */
    public int[] variables() {
        return variables.clone();
    }

    /** Whether the variable has a value. */
    public boolean isGiven(int variable) {
        return Arrays.binarySearch(variables, variable) >= 0;
    }

    /**
     * The variable's value.
     *
     * @throws IllegalArgumentException if it has none
     */
    public double value(int variable) {
        int position = Arrays.binarySearch(variables, variable);
        if (position < 0) {
            throw new IllegalArgumentException("the start has no value for variable " + variable);
        }
        return values[position];
    }

    /** Whether it gives exactly the variables of this model. */
    public boolean isComplete(Model model) {
        return size() == model.variableCount() && fits(model);
    }

    /**
     * A point of the model: the given values, and 0 for the rest.
     *
     * @throws IllegalArgumentException if it gives a variable that the model lacks
     */
    public double[] valuesOrZero(Model model) {
        if (!fits(model)) {
            throw new IllegalArgumentException("the start gives variable " + variables[size() - 1]
                    + ", but the model has only " + model.variableCount() + " variables");
        }
        double[] point = new double[model.variableCount()];
        for (int k = 0; k < variables.length; k++) {
            point[variables[k]] = values[k];
        }
        return point;
    }

    private boolean fits(Model model) {
        return size() == 0 || variables[size() - 1] < model.variableCount();
    }
}
