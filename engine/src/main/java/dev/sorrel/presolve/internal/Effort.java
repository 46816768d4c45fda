package dev.sorrel.presolve.internal;

import java.util.function.BooleanSupplier;

/** Counts work, in matrix entries visited. Limits on it, unlike limits on time, leave presolve reproducible. */
final class Effort {
    private static final long POLL_INTERVAL = 10_000;

    private final BooleanSupplier stop;
    private long spent;
    private long nextPoll;
    private long limit = Long.MAX_VALUE;
    private boolean stopped;

    Effort(BooleanSupplier stop) {
        this.stop = stop;
    }

    void spend(long work) {
        spent += work;
    }

    long spent() {
        return spent;
    }

    /** Replaces the limit by this much further work. */
    void allow(long work) {
        limit = spent + work;
    }

    /** Whether the caller of presolve has asked to stop. */
    boolean isStopped() {
        if (spent >= nextPoll && !stopped) {
            nextPoll = spent + POLL_INTERVAL;
            stopped = stop.getAsBoolean();
        }
        return stopped;
    }

    boolean isExhausted() {
        return isStopped() || spent > limit;
    }
}
