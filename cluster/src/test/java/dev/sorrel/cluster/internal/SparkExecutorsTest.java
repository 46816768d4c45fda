package dev.sorrel.cluster.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.EpisodeLimits;
import dev.sorrel.nn.internal.eval.Job;
import dev.sorrel.nn.internal.eval.ModelFile;
import dev.sorrel.nn.internal.eval.SolverSetup;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.ExecutionException;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** When the driver's broadcasts end. Spark cannot serialise a task that holds a destroyed one. */
@Timeout(180)
class SparkExecutorsTest {
    private static final List<Broadcast<?>> BROADCASTS = new ArrayList<>();
    private static JavaSparkContext spark;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() throws IOException {
        spark = new JavaSparkContext(SparkSettings.complete(new SparkConf(), "local[1]")) {
            @Override
            public <T> Broadcast<T> broadcast(T value) {
                Broadcast<T> made = super.broadcast(value);
                BROADCASTS.add(made);
                return made;
            }
        };
    }

    @AfterAll
    static void stop() {
        spark.close();
    }

    private List<Job> batch() throws IOException {
        Path file = Files.writeString(folder.resolve("one.lp"), "max\n x\nst\n c: x <= 1\nend\n");
        return List.of(new Job(
                new ModelFile(file.toString()), 0, Brancher.Classical.PB, SolverSetup.DEFAULT, EpisodeLimits.NONE));
    }

    private static boolean latestIsValid() {
        return BROADCASTS.get(BROADCASTS.size() - 1).isValid();
    }

    @Test
    void aFinishedTaskFreesItsFileAtOnce() throws IOException, ExecutionException {
        assertTrue(new SparkExecutors(spark).start(batch()).outcomes().get(0).isSolved());
        assertFalse(latestIsValid());
    }

    @Test
    void aCancelledTaskMayStillBeQueuedAndSoKeepsItsFile() throws IOException {
        SparkExecutors executors = new SparkExecutors(spark);
        for (int round = 0; round < 10; round++) {
            executors.start(batch()).cancel();
        }
        assertEquals(0, executors.broadcasts());
        assertTrue(latestIsValid());
    }

    @Test
    void norDoesAnotherTaskDestroyAFileThatTheyShare() throws IOException, ExecutionException {
        SparkExecutors executors = new SparkExecutors(spark);
        Executors.Task finishing = executors.start(batch());
        executors.start(batch()).cancel();
        assertTrue(finishing.outcomes().get(0).isSolved());
        assertEquals(0, executors.broadcasts());
        assertTrue(latestIsValid());
    }
}
