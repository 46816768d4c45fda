package dev.sorrel.tree.internal.branchandbound;

/** Why the tree has paused or ended. */
public enum TreeEnd {
    /** The focus node needs a branching decision. */
    DECISION,
    /** The caller asked for a pause, and the tree goes on at the next call. */
    PAUSE,
    /** The solve must presolve again within the global bounds. */
    RESTART,
    /** The same, but the tree goes on if that does not shrink the problem enough. */
    RESTART_IF_SMALLER,
    EXHAUSTED,
    /** One of the {@link SearchLimits} is reached. */
    LIMIT,
    OUT_OF_MEMORY
}
