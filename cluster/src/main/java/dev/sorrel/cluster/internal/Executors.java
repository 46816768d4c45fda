package dev.sorrel.cluster.internal;

import dev.sorrel.nn.internal.eval.EpisodeResult;
import dev.sorrel.nn.internal.eval.Job;
import java.util.List;
import java.util.concurrent.ExecutionException;

/** Where batches of jobs run. */
interface Executors {
    /** A batch under way. It ends with one call of {@link #outcomes} or {@link #cancel}. */
    interface Task {
        boolean isDone();

        /**
         * The outcomes in the order of the jobs, which they need not name.
         *
         * @throws ExecutionException if the batch failed however often it was tried
         */
        List<EpisodeResult> outcomes() throws ExecutionException;

        void cancel();
    }

    /** How many batches can run at once now. */
    int cores();

    /** False once no batch can run any more, whatever is in it. */
    boolean areAlive();

    Task start(List<Job> batch);
}
