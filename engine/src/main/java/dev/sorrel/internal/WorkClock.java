package dev.sorrel.internal;

import java.util.function.BooleanSupplier;

/**
 * Counts a solve's work, in units of about one visit to a matrix entry. Every budget is set in these and never in
 * time, so that a solve repeats exactly.
 */
public final class WorkClock {
    private static final long POLL_INTERVAL = 50_000;

    private final BooleanSupplier stop;
    private final long limit;
    private long now;
    private long underWay;
    private long nextPoll;
    private boolean stopped;

    /** The solve must end once {@code stop} holds, or after {@code limit} units. */
    public WorkClock(BooleanSupplier stop, long limit) {
        this.stop = stop;
        this.limit = limit;
    }

    public static WorkClock unlimited() {
        return new WorkClock(() -> false, Long.MAX_VALUE);
    }

    public void spend(long work) {
        now += work;
    }

    public long now() {
        return now;
    }

    /** The work that the limit still allows. */
    public long left() {
        return limit - now;
    }

    /** True, from then on, once the solve must end. */
    public boolean mustStop() {
        stopped = stopped || now > limit || stop.getAsBoolean();
        return stopped;
    }

    /** As {@link #mustStop}, from within a task that has done so much work and will spend it when it ends. */
    public boolean mustStop(long unspent) {
        underWay = unspent;
        boolean stops = mustStop();
        underWay = 0;
        return stops;
    }

    /** For the stop condition: the work so far, with that of the task which asks. */
    public long reached() {
        return now + underWay;
    }

    /** As {@link #mustStop}, for tight loops that count their work: it asks only after enough has been done. */
    public boolean isOverdue() {
        if (now < nextPoll) {
            return stopped;
        }
        nextPoll = now + POLL_INTERVAL;
        return mustStop();
    }
}
