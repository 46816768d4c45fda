package dev.sorrel.cluster.internal;

import dev.sorrel.nn.internal.eval.EpisodeResult;

/** How many jobs go into one task: enough that starting it costs little beside them, judged by those that have run. */
final class BatchSize {
    private static final double LEAST_TASK_SECONDS = 3;
    /** One driver starts all tasks, so they must be longer on a larger cluster. */
    private static final double TASK_SECONDS_PER_CORE = 0.02;

    private static final double MOST_TASK_BYTES = 8 << 20;
    private static final int MOST_JOBS = 64;

    private long jobs;
    private double seconds;
    private long bytes;

    void note(EpisodeResult outcome) {
        jobs++;
        seconds += outcome.seconds();
        bytes += outcome.trace().bytes();
    }

    int forCores(int cores) {
        double wanted = Math.max(LEAST_TASK_SECONDS, TASK_SECONDS_PER_CORE * cores);
        double fitting = jobs * Math.min(wanted / seconds, MOST_TASK_BYTES / bytes);
        // Growing slowly keeps a short run, such as a round of rollouts, spread over all cores.
        long trusted = Math.min(MOST_JOBS, jobs / (4L * cores));
        return (int) Math.max(1, Math.min(trusted, (long) fitting));
    }
}
