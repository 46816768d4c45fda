package dev.sorrel.model;

/**
 * A row of a {@link ModelBuilder}, or the row of an indicator, with chained setters.
 *
 * <pre>{@code
 * builder.row("ramp", unit, hour).plus(now).minus(before).atMost(on.times(30));
 * }</pre>
 *
 * <p>A model keeps the variables on the left and the constant on the right, and {@link Model#rowLower} and the setters
 * by index speak of that form. Like a {@link Variable}, a row stands for the same row in every derived model, and its
 * setters change the builder that it came from.
 */
public final class Row {
    final Origin origin;
    private final ModelBuilder owner;
    private final RowList list;
    private final int index;

    Row(ModelBuilder owner, RowList list, int index) {
        this.list = list;
        this.owner = owner;
        this.index = index;
        origin = list.lineage.originOf(index);
    }

    /** The index among the model's rows, or among its indicators. */
    public int index() {
        return index;
    }

    /** The row's name, or the one that the model gives it if it has none. */
    public String name() {
        return list.name(index);
    }

    /** Whether it is the row of an indicator. */
    public boolean isIndicator() {
        return list != owner.rows;
    }

    /** Adds a term. */
    public Row plus(double coefficient, Variable variable) {
        list.addTerm(index, owner.indexOf(variable), coefficient);
        return edited();
    }

    /** Adds a term with coefficient 1. */
    public Row plus(Variable variable) {
        return plus(1, variable);
    }

    /** Adds a multiple of an expression. */
    public Row plus(double coefficient, Expression expression) {
        Terms terms = (coefficient == 1 ? expression : expression.times(coefficient)).terms();
        addTerms(1, terms);
        list.addConstant(index, terms.constant());
        return edited();
    }

    /** Adds an expression. */
    public Row plus(Expression expression) {
        return plus(1, expression);
    }

    /** Subtracts an expression or a variable. */
    public Row minus(Expression expression) {
        return plus(-1, expression);
    }

    private void addTerms(double sign, Terms terms) {
        int[] variables = terms.checkedIndices(owner, list.describe(index));
        for (int k = 0; k < variables.length; k++) {
            list.addTerm(index, variables[k], sign * terms.coefficient(k));
        }
    }

    /** Sets the lower side. */
    public Row atLeast(double lower) {
        list.setLower(index, withoutConstant(lower));
        return edited();
    }

    /** Sets the upper side. */
    public Row atMost(double upper) {
        list.setUpper(index, withoutConstant(upper));
        return edited();
    }

    /** Sets both sides. */
    public Row between(double lower, double upper) {
        return atLeast(lower).atMost(upper);
    }

    /** Makes the row an equation. */
    public Row equalTo(double value) {
        return between(value, value);
    }

    /**
     * Makes the row at least an expression or a variable. That must be its only comparison.
     *
     * @throws IllegalStateException if it has a side already
     */
    public Row atLeast(Expression lower) {
        return compareWith(lower.terms(), true, false);
    }

    /** Makes the row at most an expression or a variable; see {@link #atLeast(Expression)}. */
    public Row atMost(Expression upper) {
        return compareWith(upper.terms(), false, true);
    }

    /** Makes the row equal to an expression or a variable; see {@link #atLeast(Expression)}. */
    public Row equalTo(Expression value) {
        return compareWith(value.terms(), true, true);
    }

    private Row compareWith(Terms side, boolean isLower, boolean isUpper) {
        double value = withoutConstant(side.constant());
        if (side.size() > 0 && list.hasSide(index)) {
            throw secondComparison();
        }
        addTerms(-1, side);
        if (isLower) {
            list.setLower(index, value);
        }
        if (isUpper) {
            list.setUpper(index, value);
        }
        list.comparedWithVariables.set(index, side.size() > 0);
        return edited();
    }

    private double withoutConstant(double side) {
        if (list.comparedWithVariables.get(index)) {
            throw secondComparison();
        }
        return ModelNumbers.bound(side) - list.constant(index);
    }

    /** The variables of one side move to the left, where they would change the meaning of any other side. */
    private IllegalStateException secondComparison() {
        return new IllegalStateException(list.describe(index)
                + " cannot be compared both with variables and with something else; use a row for each comparison");
    }

    /**
     * Marks the row as lazy; see {@link Model#isLazy}.
     *
     * @throws IllegalStateException if it is the row of an indicator
     */
    public Row lazy() {
        if (isIndicator()) {
            throw new IllegalStateException("an indicator cannot be lazy");
        }
        owner.setLazy(index, true);
        return edited();
    }

    private Row edited() {
        owner.origin.edited(list.names.get(index));
        return this;
    }

    /** Whether the other is a handle of the same row, from this builder or a related one. */
    @Override
    public boolean equals(Object other) {
        return other instanceof Row row
                && origin == row.origin
                && index == row.index
                && isIndicator() == row.isIndicator();
    }

    @Override
    public int hashCode() {
        return index;
    }

    /** The row's name. */
    @Override
    public String toString() {
        return name();
    }
}
