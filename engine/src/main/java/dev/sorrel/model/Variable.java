package dev.sorrel.model;

/** A variable of a {@link ModelBuilder}, with chained setters. */
public final class Variable {
    final ModelBuilder owner;
    private final int index;

    Variable(ModelBuilder owner, int index) {
        this.owner = owner;
        this.index = index;
    }

    /** The variable's index in the model and in its solutions. */
    public int index() {
        return index;
    }

    /** Sets the objective coefficient. */
    public Variable cost(double coefficient) {
        owner.setCost(index, coefficient);
        return this;
    }

    /** Sets the lower bound. */
    public Variable atLeast(double lower) {
        owner.setLower(index, lower);
        return this;
    }

    /** Sets the upper bound. */
    public Variable atMost(double upper) {
        owner.setUpper(index, upper);
        return this;
    }

    /** Sets both bounds. */
    public Variable between(double lower, double upper) {
        return atLeast(lower).atMost(upper);
    }

    /** Removes both bounds. */
    public Variable free() {
        return between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }
}
