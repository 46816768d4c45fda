package dev.sorrel.lp;

/** How an LP solve ended. */
public enum LpStatus {
    OPTIMAL,
    INFEASIBLE,
    /** The LP is feasible and its objective has no lower limit. */
    UNBOUNDED,
    /** No feasible point has an objective below the cutoff. */
    CUTOFF,
    ITERATION_LIMIT,
    /** The stop condition held. */
    STOPPED,
    /** The engine has no answer that it can vouch for; nothing may be concluded. */
    FAILED;

    /** Whether the LP is proven to have no point below the cutoff. */
    public boolean prunes() {
        return this == INFEASIBLE || this == CUTOFF;
    }
}
