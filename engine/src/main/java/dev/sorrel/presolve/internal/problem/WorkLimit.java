package dev.sorrel.presolve.internal.problem;

import dev.sorrel.internal.WorkClock;

/** Counts presolve's work, in matrix entries visited. Limits on it, unlike limits on time, leave it reproducible. */
public final class WorkLimit {
    /** An entry takes presolve longer than it takes the simplex. */
    private static final int CLOCK_UNITS = 4;

    public final WorkClock clock;

    private final long start;
    private long limit = Long.MAX_VALUE;

    public WorkLimit(WorkClock clock) {
        this.clock = clock;
        start = clock.now();
    }

    public void spend(long work) {
        clock.spend(CLOCK_UNITS * work);
    }

    public long spent() {
        return (clock.now() - start) / CLOCK_UNITS;
    }

    /** Replaces the limit by this much further work. */
    public void allow(long work) {
        limit = clock.now() + CLOCK_UNITS * work;
    }

    /** What the limit still allows, in the clock's units. */
    public long clockUnitsLeft() {
        return limit - clock.now();
    }

    /** Whether the caller of presolve has asked to stop. */
    public boolean isStopped() {
        return clock.isOverdue();
    }

    public boolean isExhausted() {
        return isStopped() || clock.now() > limit;
    }
}
