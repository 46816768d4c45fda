package dev.sorrel.cluster.internal;

import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.EpisodeResult;
import dev.sorrel.nn.internal.eval.Job;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.TaskKilledException;
import org.apache.spark.api.java.function.Function;
import org.apache.spark.broadcast.Broadcast;

/**
 * A job on its way to an executor.
 *
 * @param policy what was taken out of the job's rule; null if that has no policy
 */
record PackedJob(Job job, Broadcast<byte[]> policy) implements Serializable {
    private Job unpack() {
        return job.brancher() instanceof Brancher.WithPolicy rule
                ? job.with(job.instance(), rule.with(policy.value()))
                : job;
    }

    /** The task that an executor runs. Its outcomes leave their jobs out, which the driver has. */
    record Solve() implements Function<List<PackedJob>, List<EpisodeResult>> {
        @Override
        public List<EpisodeResult> call(List<PackedJob> batch) {
            TaskContext task = TaskContext.get();
            List<EpisodeResult> outcomes = new ArrayList<>();
            for (PackedJob packed : batch) {
                outcomes.add(run(packed.unpack(), task).withJob(null));
                // What a killed attempt cut short must never pass for the job's outcome.
                if (task.isInterrupted()) {
                    throw new TaskKilledException("cancelled");
                }
            }
            return outcomes;
        }

        private static EpisodeResult run(Job job, TaskContext task) {
            try {
                return job.run(task::isInterrupted);
            } catch (OutOfMemoryError e) {
                return EpisodeResult.failed(
                        job, job.instance().name() + ": out of memory; raise spark.executor.memory");
            }
        }
    }
}
