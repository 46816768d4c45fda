package dev.sorrel.nn;

import dev.sorrel.Status;

/**
 * One solve of a {@link Comparison}. Objective values are in the model's own sense, and infinite where there is none.
 * Sorrel implements this; do not.
 */
public interface Attempt {
    /** The model's name. */
    String model();

    /** The branching rule's name. */
    String method();

    /** The solver's seed. */
    long seed();

    /** How the solve ended; an error if the model could not be read or solved. */
    Status status();

    /** The best solution's objective. */
    double objective();

    /** The proven limit on the objective. */
    double bound();

    /** The nodes whose LP was solved. */
    long nodes();

    /** How often a node was split on the rule's choice. */
    long decisions();

    /** All simplex iterations. */
    long lpIterations();

    /** The wall time. */
    double seconds();

    /** The distance between objective and bound over the larger of the two: 0 once solved, and 1 at most. */
    default double gap() {
        double distance = Math.abs(objective() - bound());
        if (isSolved() || distance == 0) {
            return 0;
        }
        return Double.isFinite(distance)
                ? Math.min(1, distance / Math.max(Math.abs(objective()), Math.abs(bound())))
                : 1;
    }

    /** Whether it ended with an error. */
    default boolean isFailed() {
        return status() == Status.ERROR;
    }

    /** Whether it ran to a proven answer. */
    default boolean isSolved() {
        return status() == Status.OPTIMAL || status() == Status.INFEASIBLE || status() == Status.UNBOUNDED;
    }
}
