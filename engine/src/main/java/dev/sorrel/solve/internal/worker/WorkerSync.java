package dev.sorrel.solve.internal.worker;

import dev.sorrel.plugin.internal.UserTurns;

/** The other threads of a solve, as one worker meets them. The defaults are those of a worker that is alone. */
public interface WorkerSync extends UserTurns {
    /** Hears how far the worker has come, also within a long task. True if it must end for the others' sake. */
    default boolean reached(long work) {
        return false;
    }

    /** Whether the worker should pause and exchange messages. */
    default boolean isExchangeDue() {
        return false;
    }

    /** The totals of all others, as far as this worker knows. */
    default WorkCounts peerCounts() {
        return WorkCounts.NONE;
    }

    default long peerOpenNodes() {
        return 0;
    }

    /** Of the nodes that others hold, without the offset. */
    default double peerLowestBound() {
        return Double.POSITIVE_INFINITY;
    }
}
