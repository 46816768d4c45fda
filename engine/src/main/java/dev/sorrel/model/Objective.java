package dev.sorrel.model;

import java.util.Objects;

/**
 * One of several objectives of a model; see {@link ModelBuilder#objectives}. It is immutable.
 *
 * <p>Objectives of the same priority are blended by their weights. The blend of the highest priority is optimised
 * first, and each later one among the solutions that keep the earlier ones within their tolerances. All go in the
 * model's direction, so a negative weight reverses one.
 */
public final class Objective {
    private final String name;
    private final Form form;
    private final int priority;
    private final double weight;
    private final double absoluteTolerance;
    private final double relativeTolerance;

    /** The terms by index. Until a builder has checked them, also by handle. */
    record Form(int[] variables, double[] coefficients, double constant, Terms unchecked) {}

    private Objective(String name, Form form, int priority, double weight, double absolute, double relative) {
        this.name = name;
        this.form = form;
        this.priority = priority;
        this.weight = weight;
        absoluteTolerance = absolute;
        relativeTolerance = relative;
    }

    /** An objective of priority 0 and weight 1 that later ones may not worsen. */
    public static Objective of(String name, Expression expression) {
        Terms terms = expression.terms();
        int[] variables = new int[terms.size()];
        double[] coefficients = new double[terms.size()];
        for (int k = 0; k < variables.length; k++) {
            variables[k] = terms.variable(k).index();
            coefficients[k] = terms.coefficient(k);
        }
        Form form = new Form(variables, coefficients, terms.constant(), terms);
        return new Objective(Objects.requireNonNull(name, "name"), form, 0, 1, 0, 0);
    }

    /** With this priority. The higher comes first. */
    public Objective withPriority(int level) {
        return new Objective(name, form, level, weight, absoluteTolerance, relativeTolerance);
    }

    /** With this factor in the blend of its priority. */
    public Objective withWeight(double factor) {
        if (!Double.isFinite(factor)) {
            throw ModelNumbers.notFinite("the weight of objective " + name, factor);
        }
        return new Objective(name, form, priority, factor, absoluteTolerance, relativeTolerance);
    }

    /** Lets later objectives worsen the blend of its priority by this much. The widest tolerance in a blend counts. */
    public Objective withAbsoluteTolerance(double amount) {
        return new Objective(name, form, priority, weight, tolerance(amount), relativeTolerance);
    }

    /** Lets later objectives worsen the blend of its priority by this share of its optimum; 0.01 is one per cent. */
    public Objective withRelativeTolerance(double share) {
        return new Objective(name, form, priority, weight, absoluteTolerance, tolerance(share));
    }

    private double tolerance(double value) {
        if (!(value >= 0 && value < Double.POSITIVE_INFINITY)) {
            throw new IllegalArgumentException(
                    "a tolerance of objective " + name + " is " + value + "; it must be finite and not negative");
        }
        return value;
    }

    Objective withForm(Form other) {
        return new Objective(name, other, priority, weight, absoluteTolerance, relativeTolerance);
    }

    /** The same without its handles, once they are known to be the builder's. */
    Objective checkedBy(ModelBuilder builder) {
        if (form.unchecked() == null) {
            for (int variable : form.variables()) {
                Objects.checkIndex(variable, builder.variableCount());
            }
            return this;
        }
        form.unchecked().checkedIndices(builder, "objective " + name);
        return withForm(new Form(form.variables(), form.coefficients(), form.constant(), null));
    }

    /** The name. */
    public String name() {
        return name;
    }

    /** The priority. */
    public int priority() {
        return priority;
    }

    /** The factor in the blend of its priority. */
    public double weight() {
        return weight;
    }

    /** See {@link #withAbsoluteTolerance}. */
    public double absoluteTolerance() {
        return absoluteTolerance;
    }

    /** See {@link #withRelativeTolerance}. */
    public double relativeTolerance() {
        return relativeTolerance;
    }

    /** The number of terms. */
    public int size() {
        return form.variables().length;
    }

    /** The variable of a term, counted from 0. */
    public int variable(int term) {
        return form.variables()[term];
    }

    /** The coefficient of a term, counted from 0, without the weight. */
    public double coefficient(int term) {
        return form.coefficients()[term];
    }

    /** The constant term, without the weight. */
    public double constant() {
        return form.constant();
    }

    /** The value at a point, without the weight. */
    public double value(double[] values) {
        double sum = constant();
        for (int k = 0; k < size(); k++) {
            sum += coefficient(k) * values[variable(k)];
        }
        return sum + 0.0;
    }

    @Override
    public String toString() {
        return name;
    }
}
