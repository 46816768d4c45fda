package dev.sorrel.cluster.internal;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Status;
import dev.sorrel.nn.internal.data.Trace;
import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.EpisodeLimits;
import dev.sorrel.nn.internal.eval.EpisodeResult;
import dev.sorrel.nn.internal.eval.Job;
import dev.sorrel.nn.internal.eval.ModelFile;
import dev.sorrel.nn.internal.eval.SolverSetup;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.concurrent.ExecutionException;
import java.util.function.BooleanSupplier;
import java.util.function.Predicate;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

/** The dispatcher on executors that finish, stall and fail as a test says. */
class DispatcherTest {
    private static final int CORES = 8;
    private static final int TRACE_BYTES = 1000;

    private final Random random = new Random(1);
    private final List<EpisodeResult> received = new ArrayList<>();
    private Predicate<Job> stalls = job -> false;
    private Predicate<Job> crashes = job -> false;
    private boolean alive = true;
    private int polls;
    private int taken;
    private int open;
    private int largestBatch;

    private final Executors executors = new Executors() {
        @Override
        public int cores() {
            polls++;
            return CORES;
        }

        @Override
        public boolean areAlive() {
            return alive;
        }

        @Override
        public Task start(List<Job> batch) {
            open++;
            largestBatch = Math.max(largestBatch, batch.size());
            return new Task() {
                @Override
                public boolean isDone() {
                    return random.nextBoolean() && batch.stream().noneMatch(stalls);
                }

                @Override
                public List<EpisodeResult> outcomes() throws ExecutionException {
                    open--;
                    if (batch.stream().anyMatch(crashes)) {
                        throw new ExecutionException(new RuntimeException("executor lost\n\tat somewhere"));
                    }
                    return batch.stream().map(DispatcherTest::solved).toList();
                }

                @Override
                public void cancel() {
                    open--;
                }
            };
        }
    };

    private static EpisodeResult solved(Job job) {
        Trace trace = new Trace(new byte[TRACE_BYTES], List.of(), List.of());
        return new EpisodeResult(null, Status.OPTIMAL, null, false, 0, 0, job.seed(), 0, 0, 0.1, 0, trace);
    }

    private Job job(int number) {
        return new Job(
                new ModelFile("m" + number), number, Brancher.Classical.PB, SolverSetup.DEFAULT, EpisodeLimits.NONE);
    }

    private void run(int jobs, long mostWaitingBytes, BooleanSupplier cancelled) {
        new Dispatcher(executors, cancelled, mostWaitingBytes)
                .run(() -> taken < jobs ? Optional.of(job(taken++)) : Optional.empty(), received::add);
        assertEquals(0, open);
        assertEquals(
                LongStream.range(0, taken).boxed().toList(),
                received.stream().map(run -> run.job().seed()).toList());
    }

    @Test
    void eachJobGetsItsOwnOutcomeAndTasksGrowToThreeSeconds() {
        run(3000, Long.MAX_VALUE, () -> false);
        assertEquals(
                3000,
                received.stream().filter(run -> run.nodes() == run.job().seed()).count());
        assertEquals(29.5, largestBatch, 0.5);
    }

    @Test
    void onlyTheJobThatBringsDownItsBatchFails() {
        crashes = job -> job.seed() == 900;
        run(1000, Long.MAX_VALUE, () -> false);
        assertEquals(
                List.of("m900: executor lost"),
                received.stream()
                        .filter(EpisodeResult::isFailed)
                        .map(EpisodeResult::error)
                        .toList());
    }

    @Test
    void aLostClusterIsNotBlamedOnTheModels() {
        crashes = job -> true;
        alive = false;
        IllegalStateException failure =
                assertThrows(IllegalStateException.class, () -> run(100, Long.MAX_VALUE, () -> false));
        assertEquals("the Spark application has ended: executor lost", failure.getMessage());
        assertEquals(List.of(), received);
        assertEquals(0, open);
    }

    @Test
    void fewOutcomesWaitBehindASlowJob() {
        stalls = job -> job.seed() == 0;
        run(Integer.MAX_VALUE, Long.MAX_VALUE, () -> polls > 200);
        // Sixteen batches of thirty for each core wait, and two more may have been started.
        assertTrue(taken >= 16 * CORES && taken <= 18 * 30 * CORES, taken + " jobs");
        assertTrue(received.get(0).cancelled());
        assertEquals(
                taken - 1, received.stream().filter(EpisodeResult::isSolved).count());
    }

    @Test
    void fewBytesWaitBehindASlowJob() {
        stalls = job -> job.seed() == 0;
        run(Integer.MAX_VALUE, 20 * TRACE_BYTES, () -> polls > 50);
        assertTrue(taken > 20 && taken <= 20 + 2 * CORES, taken + " jobs");
    }
}
