package dev.sorrel.search;

/** How a node ended. */
public enum NodeOutcome {
    /** It has not ended: it waits, is being worked on, or was left by a limit. */
    OPEN,
    BRANCHED,
    /** Propagation or the LP showed that it has no solution better than the incumbent. */
    INFEASIBLE,
    /** Its LP bound reached the cutoff. */
    CUTOFF,
    /** The bound that it inherited reached the cutoff before its LP was solved. */
    PRUNED,
    /** Its LP solution was a solution of the model. */
    INTEGRAL,
    /** Numerical failure left it unsettled; its bound still counts against the answer. */
    UNRESOLVED
}
