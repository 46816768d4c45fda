package dev.sorrel.nn.internal.eval;

import dev.sorrel.Status;
import dev.sorrel.nn.Attempt;
import dev.sorrel.nn.internal.data.Trace;
import java.io.Serializable;

/**
 * The result of a job, as plain data. Objective values are in the model's own sense, and infinite where there is none.
 *
 * @param error what went wrong, naming the instance; null unless the status is an error
 * @param cancelled whether the runner's caller stopped it, and not one of its own limits
 * @param gapClosed the share of the gap at the first decision that the dual bound has since closed
 */
public record EpisodeResult(
        Job job,
        Status status,
        String error,
        boolean cancelled,
        double objective,
        double bound,
        long nodes,
        long decisions,
        long lpIterations,
        double seconds,
        double gapClosed,
        Trace trace,
        Trajectory trajectory)
        implements Attempt, Serializable {
    /** With no trajectory measured. */
    public EpisodeResult(
            Job job,
            Status status,
            String error,
            boolean cancelled,
            double objective,
            double bound,
            long nodes,
            long decisions,
            long lpIterations,
            double seconds,
            double gapClosed,
            Trace trace) {
        this(
                job,
                status,
                error,
                cancelled,
                objective,
                bound,
                nodes,
                decisions,
                lpIterations,
                seconds,
                gapClosed,
                trace,
                Trajectory.UNKNOWN);
    }

    public static EpisodeResult failed(Job job, String error) {
        return empty(job, Status.ERROR, error);
    }

    /** For a job that was stopped and left nothing. */
    public static EpisodeResult abandoned(Job job) {
        return empty(job, Status.INTERRUPTED, null);
    }

    private static EpisodeResult empty(Job job, Status status, String error) {
        double none = Double.POSITIVE_INFINITY;
        return new EpisodeResult(
                job, status, error, status == Status.INTERRUPTED, none, none, 0, 0, 0, 0, 0, Trace.EMPTY);
    }

    public EpisodeResult withJob(Job other) {
        return new EpisodeResult(
                other,
                status,
                error,
                cancelled,
                objective,
                bound,
                nodes,
                decisions,
                lpIterations,
                seconds,
                gapClosed,
                trace,
                trajectory);
    }

    @Override
    public String model() {
        return job.instance().name();
    }

    @Override
    public String method() {
        return job.brancher().name();
    }

    @Override
    public long seed() {
        return job.seed();
    }
}
