package dev.sorrel.internal;

/** Counts one technique's calls, time and findings, for its line in the statistics. */
public final class Meter {
    private long calls;
    private long found;
    private long nanos;
    private long startedAt;

    public void start() {
        calls++;
        startedAt = System.nanoTime();
    }

    /** Ends the call, which found this many reductions, cuts or solutions. */
    public void stop(long findings) {
        nanos += System.nanoTime() - startedAt;
        found += findings;
    }

    /** Takes in what the same technique did on another thread. */
    public void add(Meter other) {
        calls += other.calls;
        found += other.found;
        nanos += other.nanos;
    }

    public long calls() {
        return calls;
    }

    public long found() {
        return found;
    }

    public double seconds() {
        return nanos * 1e-9;
    }
}
