package dev.sorrel.tree.internal;

/** Why the tree has paused or ended. */
public enum TreeEnd {
    /** The node in hand needs a branching decision. */
    DECISION,
    /** The supervisor has news to exchange; the tree goes on afterwards. */
    PAUSE,
    /** The supervisor has prepared the problem for a new root. */
    RESTART,
    EXHAUSTED,
    /** The supervisor names the limit. */
    LIMIT,
    OUT_OF_MEMORY
}
