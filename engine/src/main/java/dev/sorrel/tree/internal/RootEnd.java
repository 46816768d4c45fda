package dev.sorrel.tree.internal;

/** How the work on a root ended. */
public enum RootEnd {
    /** The tree can start. */
    READY,
    /** The supervisor has prepared a smaller problem. */
    RESTART,
    /** There is nothing, or nothing better than the incumbent. */
    EXHAUSTED,
    UNBOUNDED_LP,
    STOPPED,
    FAILED
}
