package dev.sorrel.tree.internal.root;

/** Why the work on a root has paused or ended. */
public enum RootEnd {
    /** A step is done, and the root goes on at the next call. */
    PAUSE,
    /** The tree can start. */
    READY,
    /** The solve must presolve again within the global bounds. */
    RESTART,
    /** The same, but the root goes on if that does not shrink the problem enough. */
    RESTART_IF_SMALLER,
    /** There is nothing, or nothing better than the incumbent. */
    EXHAUSTED,
    UNBOUNDED_LP,
    STOPPED,
    FAILED
}
