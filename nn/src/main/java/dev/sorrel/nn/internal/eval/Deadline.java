package dev.sorrel.nn.internal.eval;

import java.util.function.LongSupplier;

/** A stretch of time that began when this was made. */
public final class Deadline {
    private static volatile LongSupplier processClock = System::nanoTime;

    public static final Deadline NEVER = in(Double.POSITIVE_INFINITY);

    private final LongSupplier clock = processClock;
    private final long start = clock.getAsLong();
    private final double seconds;

    private Deadline(double seconds) {
        this.seconds = seconds;
    }

    /** Makes all later deadlines of this process count these nanoseconds, for an experiment that budgets CPU time. */
    public static void useClock(LongSupplier nanoseconds) {
        processClock = nanoseconds;
    }

    public static Deadline in(double seconds) {
        return new Deadline(seconds);
    }

    public double elapsed() {
        return 1e-9 * (clock.getAsLong() - start);
    }

    public double remaining() {
        return Math.max(0, seconds - elapsed());
    }

    public boolean isFinite() {
        return seconds < Double.POSITIVE_INFINITY;
    }

    public boolean hasPassed() {
        return isFinite() && elapsed() >= seconds;
    }

    /** How much of the time has gone, from 0 to 1. */
    public double share() {
        return hasPassed() ? 1 : elapsed() / seconds;
    }
}
