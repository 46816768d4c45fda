package dev.sorrel.presolve.internal;

import dev.sorrel.internal.WorkClock;

/** Counts presolve's work, in matrix entries visited. Limits on it, unlike limits on time, leave it reproducible. */
final class WorkLimit {
    /** An entry takes presolve longer than it takes the simplex. */
    static final int CLOCK_UNITS = 4;

    final WorkClock clock;

    private final long start;
    private long limit = Long.MAX_VALUE;

    WorkLimit(WorkClock clock) {
        this.clock = clock;
        start = clock.now();
    }

    void spend(long work) {
        clock.spend(CLOCK_UNITS * work);
    }

    long spent() {
        return (clock.now() - start) / CLOCK_UNITS;
    }

    /** Replaces the limit by this much further work. */
    void allow(long work) {
        limit = clock.now() + CLOCK_UNITS * work;
    }

    /** Whether the caller of presolve has asked to stop. */
    boolean isStopped() {
        return clock.isOverdue();
    }

    boolean isExhausted() {
        return isStopped() || clock.now() > limit;
    }
}
