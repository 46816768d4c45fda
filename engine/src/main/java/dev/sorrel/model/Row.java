package dev.sorrel.model;

/** A row of a {@link ModelBuilder}, with chained setters. */
public final class Row {
    private final ModelBuilder owner;
    private final int index;

    Row(ModelBuilder owner, int index) {
        this.owner = owner;
        this.index = index;
    }

    /** The row's index in the model. */
    public int index() {
        return index;
    }

    /** Adds a term. */
    public Row plus(double coefficient, Variable variable) {
        if (variable.owner != owner) {
            throw new IllegalArgumentException("the variable belongs to another model");
        }
        owner.addTerm(index, variable.index(), coefficient);
        return this;
    }

    /** Adds a term with coefficient 1. */
    public Row plus(Variable variable) {
        return plus(1, variable);
    }

    /** Sets the lower side. */
    public Row atLeast(double lower) {
        owner.setRowLower(index, lower);
        return this;
    }

    /** Sets the upper side. */
    public Row atMost(double upper) {
        owner.setRowUpper(index, upper);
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
}
