package dev.sorrel;

import java.util.Locale;

/** How a solve ended. */
public enum Status {
    OPTIMAL,
    INFEASIBLE,
    UNBOUNDED,
    TIME_LIMIT,
    NODE_LIMIT,
    GAP_LIMIT,
    MEMORY_LIMIT,
    /** The solve was cancelled, or its thread interrupted. */
    INTERRUPTED,
    /** Numerical failure kept the solver from proving an answer; {@link Result#message()} says more. */
    ERROR;

    /** The name in lower case, as the command line prints it. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }
}
