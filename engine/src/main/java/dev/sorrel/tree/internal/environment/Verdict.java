package dev.sorrel.tree.internal.environment;

/** What became of a point on the user's model. */
public enum Verdict {
    /** It is a solution as it stands. */
    FEASIBLE,
    /** Its integers belong to a solution with other continuous values. */
    REPAIRED,
    /** Its integers belong to no solution. */
    INFEASIBLE,
    /** The user's callback has answered it with a lazy row. */
    REJECTED,
    /** The LP for its continuous values gave no answer. */
    UNDECIDED;

    public boolean isSolution() {
        return this == FEASIBLE || this == REPAIRED;
    }
}
