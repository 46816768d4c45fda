package dev.sorrel.solve.internal.worker;

import dev.sorrel.Status;
import java.util.function.LongPredicate;

/** Whether a solve must end at once: at its time limit, on an interrupt, or because it was cancelled. */
final class StopCondition {
    private final long startedAt;
    private final double mostSeconds;
    private final LongPredicate cancelled;
    private Status reason = Status.INTERRUPTED;

    /** {@code cancelled} is told the work so far. */
    StopCondition(long startedAt, double mostSeconds, LongPredicate cancelled) {
        this.startedAt = startedAt;
        this.mostSeconds = mostSeconds;
        this.cancelled = cancelled;
    }

    boolean holds(long work) {
        if (cancelled.test(work) || Thread.currentThread().isInterrupted()) {
            return true;
        }
        reason = seconds() >= mostSeconds ? Status.TIME_LIMIT : reason;
        return reason == Status.TIME_LIMIT;
    }

    /** The status of a solve that it has ended. */
    Status reason() {
        return reason;
    }

    double seconds() {
        return 1e-9 * (System.nanoTime() - startedAt);
    }
}
