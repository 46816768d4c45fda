package dev.sorrel.nn.internal.eval;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletionService;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorCompletionService;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** Runs episodes on threads of this process. */
public record LocalRunner(int parallelism, BiFunction<Job, BooleanSupplier, EpisodeResult> solver)
        implements EpisodeRunner {
    /** How many outcomes for each thread may wait behind a slow job. */
    private static final int BACKLOG = 8;

    public LocalRunner(int parallelism) {
        this(parallelism, Job::run);
    }

    @Override
    public void run(Supplier<Optional<Job>> source, Consumer<EpisodeResult> sink, BooleanSupplier cancelled) {
        ExecutorService pool = Executors.newFixedThreadPool(parallelism, work -> {
            Thread thread = new Thread(work, "sorrel-episode");
            thread.setDaemon(true);
            return thread;
        });
        CompletionService<EpisodeResult> completions = new ExecutorCompletionService<>(pool);
        Deque<Future<EpisodeResult>> pending = new ArrayDeque<>();
        Set<Future<EpisodeResult>> finished = new HashSet<>();
        boolean more = true;
        try {
            while (more || !pending.isEmpty()) {
                boolean idle = pending.size() - finished.size() < parallelism;
                if (more && idle && pending.size() < BACKLOG * parallelism) {
                    Optional<Job> job = cancelled.getAsBoolean() ? Optional.empty() : source.get();
                    job.ifPresent(next -> pending.add(completions.submit(() -> solver.apply(next, cancelled))));
                    more = job.isPresent();
                } else if (finished.remove(pending.peek())) {
                    sink.accept(pending.remove().get());
                } else {
                    finished.add(completions.take());
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IllegalStateException("interrupted while episodes were running", e);
        } catch (ExecutionException e) {
            // A job reports its own exceptions, so this is the JVM's trouble, such as a full heap.
            throw e.getCause() instanceof Error error ? error : new AssertionError(e.getCause());
        } finally {
            pool.shutdownNow();
        }
    }
}
