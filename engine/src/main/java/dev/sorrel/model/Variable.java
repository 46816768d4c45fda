package dev.sorrel.model;

/**
 * A variable of a {@link ModelBuilder}, with chained setters.
 *
 * <p>It stands for the same variable in every model that the builder makes, and in all that are derived from those by
 * {@link Model#toBuilder()}: in their rows, their objectives and their results. Its setters change the builder that it
 * came from, so for a derived builder use {@code derived.getVariable(x).atMost(5)}.
 */
public final class Variable extends Expression {
    final Origin origin;
    private final ModelBuilder owner;
    private final int index;

    Variable(ModelBuilder owner, int index) {
        this.owner = owner;
        this.index = index;
        origin = owner.lineage.originOf(index);
    }

    /** The variable's index in the model and in its solutions. */
    public int index() {
        return index;
    }

    /** The variable's name, or {@code x} and its index if it has none. */
    public String name() {
        return owner.variableName(index);
    }

    /** Sets the objective coefficient. */
    public Variable cost(double coefficient) {
        owner.setCost(index, coefficient);
        return edited();
    }

    /** Sets the lower bound. */
    public Variable atLeast(double lower) {
        owner.setLower(index, lower);
        return edited();
    }

    /** Sets the upper bound. */
    public Variable atMost(double upper) {
        owner.setUpper(index, upper);
        return edited();
    }

    /** Sets both bounds. */
    public Variable between(double lower, double upper) {
        return atLeast(lower).atMost(upper);
    }

    /** Removes both bounds. */
    public Variable free() {
        return between(Double.NEGATIVE_INFINITY, Double.POSITIVE_INFINITY);
    }

    /** Sets the branching priority; see {@link Model#branchingPriority}. */
    public Variable branchingPriority(int priority) {
        owner.setBranchingPriority(index, priority);
        return edited();
    }

    private Variable edited() {
        owner.origin.edited(owner.variableNames.get(index));
        return this;
    }

    /** Whether the other is a handle of the same variable, from this builder or a related one. */
    @Override
    public boolean equals(Object other) {
        return other instanceof Variable variable && origin == variable.origin && index == variable.index;
    }

    @Override
    public int hashCode() {
        return index;
    }

    /** The variable's name. */
    @Override
    public String toString() {
        return name();
    }
}
