package dev.sorrel.model;

/** A row of a {@link ModelBuilder}, or the row of an indicator, with chained setters. */
public final class Row {
    private final ModelBuilder owner;
    private final RowList list;
    private final int index;

    Row(ModelBuilder owner, RowList list, int index) {
        this.list = list;
        this.owner = owner;
        this.index = index;
    }

    /** The index among the model's rows, or among its indicators. */
    public int index() {
        return index;
    }

    /** Adds a term. */
    public Row plus(double coefficient, Variable variable) {
        list.addTerm(index, owner.indexOf(variable), coefficient);
        return this;
    }

    /** Adds a term with coefficient 1. */
    public Row plus(Variable variable) {
        return plus(1, variable);
    }

    /** Sets the lower side. */
    public Row atLeast(double lower) {
        list.setLower(index, lower);
        return this;
    }

    /** Sets the upper side. */
    public Row atMost(double upper) {
        list.setUpper(index, upper);
        return this;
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
     * Marks the row as lazy; see {@link Model#isLazy}.
     *
     * @throws IllegalStateException if it is the row of an indicator
     */
    public Row lazy() {
        if (list != owner.rows) {
            throw new IllegalStateException("an indicator cannot be lazy");
        }
        owner.setLazy(index, true);
        return this;
    }
}
