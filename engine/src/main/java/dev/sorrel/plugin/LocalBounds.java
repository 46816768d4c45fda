package dev.sorrel.plugin;

/** The bounds of the variables as they stand at a node, or within a probe. Sorrel implements this; do not. */
public interface LocalBounds {
    /** A variable's lower bound. */
    double lower(int variable);

    /** A variable's upper bound. */
    double upper(int variable);

    /** Whether a variable's bounds meet. */
    default boolean isFixed(int variable) {
        return lower(variable) == upper(variable);
    }

    /** The value within a variable's bounds that is nearest to this one. */
    default double clamp(int variable, double value) {
        return value < lower(variable) ? lower(variable) : value > upper(variable) ? upper(variable) : value;
    }

    /** Whether the bounds have been found to contradict each other or a constraint. */
    boolean isInfeasible();

    /** The value of the model's objective from which nothing is of interest; infinite until there is a solution. */
    double cutoff();
}
