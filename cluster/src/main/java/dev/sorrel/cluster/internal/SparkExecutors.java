package dev.sorrel.cluster.internal;

import dev.sorrel.nn.internal.eval.EpisodeResult;
import dev.sorrel.nn.internal.eval.Job;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.spark.api.java.JavaSparkContext;

/** Runs each batch as a Spark job of one task. Spark retries a task that it loses, and gives one result for it. */
final class SparkExecutors implements Executors {
    private final JavaSparkContext spark;
    private final Broadcasts broadcasts;

    SparkExecutors(JavaSparkContext spark) {
        this.spark = spark;
        broadcasts = new Broadcasts(spark);
    }

    @Override
    public int cores() {
        try {
            return spark.defaultParallelism();
        } catch (IllegalStateException stopped) {
            // The next batch reports it.
            return 1;
        }
    }

    @Override
    public boolean areAlive() {
        return !spark.sc().isStopped();
    }

    /** How many files and policies the driver holds for tasks. */
    int broadcasts() {
        return broadcasts.size();
    }

    @Override
    public Task start(List<Job> batch) {
        List<Object> held = new ArrayList<>();
        List<PackedJob> packed =
                batch.stream().map(job -> broadcasts.pack(job, held)).toList();
        Future<List<List<EpisodeResult>>> result =
                spark.parallelize(List.of(packed), 1).map(new PackedJob.Solve()).collectAsync();
        return new Task() {
            @Override
            public boolean isDone() {
                return result.isDone();
            }

            @Override
            public List<EpisodeResult> outcomes() throws ExecutionException {
                try {
                    return result.get().get(0);
                } catch (InterruptedException e) {
                    Thread.currentThread().interrupt();
                    throw new IllegalStateException("interrupted while episodes were running", e);
                } finally {
                    broadcasts.release(held);
                }
            }

            @Override
            public void cancel() {
                if (areAlive()) {
                    result.cancel(true);
                }
                broadcasts.releaseCancelled(held);
            }
        };
    }
}
