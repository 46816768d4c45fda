package dev.sorrel.lp.internal.cholesky;

import java.util.function.LongPredicate;

/** Counts the work of one long computation, and polls its stop condition as the count grows. One thread uses it. */
public final class WorkCounter {
    private static final long POLL_INTERVAL = 200_000;

    private final LongPredicate stop;
    private long work;
    private long nextPoll;
    private boolean stopped;

    /** The condition is given the work so far. */
    public WorkCounter(LongPredicate stop) {
        this.stop = stop;
    }

    public static WorkCounter unlimited() {
        return new WorkCounter(work -> false);
    }

    public void spend(long more) {
        work += more;
        if (work >= nextPoll) {
            nextPoll = work + POLL_INTERVAL;
            poll();
        }
    }

    /** Asks the stop condition now; true if it has ever held. */
    public boolean poll() {
        stopped = stopped || stop.test(work);
        return stopped;
    }

    public long work() {
        return work;
    }

    /** Whether the stop condition held at any poll so far. */
    public boolean isStopped() {
        return stopped;
    }
}
