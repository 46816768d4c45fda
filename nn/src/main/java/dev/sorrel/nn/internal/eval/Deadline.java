package dev.sorrel.nn.internal.eval;

/** A stretch of wall time that began when this was made. */
public final class Deadline {
    public static final Deadline NEVER = in(Double.POSITIVE_INFINITY);

    private final long start = System.nanoTime();
    private final double seconds;

    private Deadline(double seconds) {
        this.seconds = seconds;
    }

    public static Deadline in(double seconds) {
        return new Deadline(seconds);
    }

    public double elapsed() {
        return 1e-9 * (System.nanoTime() - start);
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
