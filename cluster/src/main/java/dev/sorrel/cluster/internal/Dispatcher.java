package dev.sorrel.cluster.internal;

import dev.sorrel.nn.internal.eval.EpisodeResult;
import dev.sorrel.nn.internal.eval.Job;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.Iterator;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;
import java.util.function.Supplier;

/** One run of jobs on executors: keeps them busy with batches, and hands the outcomes on in the order of the jobs. */
final class Dispatcher {
    /** A second batch waits for each core, so that none is idle while its result travels. */
    private static final int BATCHES_PER_CORE = 2;
    /** How many full batches for each core may wait behind a slow job. */
    private static final int BACKLOG = 16;

    private static final long POLL_NANOS = TimeUnit.MILLISECONDS.toNanos(20);

    /** A job's place in the order. */
    private static final class Slot {
        final Job job;
        EpisodeResult outcome;

        Slot(Job job) {
            this.job = job;
        }
    }

    private record Running(List<Slot> slots, Executors.Task task) {}

    private final Executors executors;
    private final BooleanSupplier cancelled;
    private final long mostWaitingBytes;
    private final BatchSize batchSize = new BatchSize();
    private final Deque<Slot> order = new ArrayDeque<>();
    private final List<Running> running = new ArrayList<>();
    private long waitingBytes;
    private boolean more = true;

    /** No batch starts while the traces that wait for an earlier job take more than so many bytes. */
    Dispatcher(Executors executors, BooleanSupplier cancelled, long mostWaitingBytes) {
        this.executors = executors;
        this.cancelled = cancelled;
        this.mostWaitingBytes = mostWaitingBytes;
    }

    void run(Supplier<Optional<Job>> source, Consumer<EpisodeResult> sink) {
        try {
            while (more || !order.isEmpty()) {
                gather();
                if (cancelled.getAsBoolean()) {
                    abandon();
                }
                while (!order.isEmpty() && order.peek().outcome != null) {
                    EpisodeResult outcome = order.remove().outcome;
                    waitingBytes -= outcome.trace().bytes();
                    sink.accept(outcome);
                }
                refill(source);
                if (!running.isEmpty()) {
                    pause();
                }
            }
        } finally {
            abandon();
        }
    }

    private static void pause() {
        LockSupport.parkNanos(POLL_NANOS);
        if (Thread.currentThread().isInterrupted()) {
            throw new IllegalStateException("interrupted while episodes were running");
        }
    }

    private void refill(Supplier<Optional<Job>> source) {
        int cores = executors.cores();
        int size = batchSize.forCores(cores);
        int free = BATCHES_PER_CORE * cores - running.size();
        boolean room = waitingBytes <= mostWaitingBytes && order.size() < (long) BACKLOG * cores * size;
        List<Slot> taken = new ArrayList<>();
        while (more && room && taken.size() < free * size && !cancelled.getAsBoolean()) {
            Optional<Job> job = source.get();
            job.ifPresent(next -> taken.add(new Slot(next)));
            more = job.isPresent();
        }
        order.addAll(taken);
        int batches = Math.min(free, taken.size());
        for (long b = 0; b < batches; b++) {
            start(taken.subList((int) (b * taken.size() / batches), (int) ((b + 1) * taken.size() / batches)));
        }
    }

    private void start(List<Slot> slots) {
        try {
            running.add(new Running(
                    slots, executors.start(slots.stream().map(slot -> slot.job).toList())));
        } catch (IllegalStateException stopped) {
            if (!cancelled.getAsBoolean()) {
                throw lost(stopped);
            }
        }
    }

    private void gather() {
        for (Running batch :
                running.stream().filter(each -> each.task().isDone()).toList()) {
            running.removeIf(each -> each == batch);
            try {
                Iterator<EpisodeResult> outcomes = batch.task().outcomes().iterator();
                batch.slots().forEach(slot -> settle(slot, outcomes.next().withJob(slot.job)));
            } catch (ExecutionException failure) {
                recover(batch.slots(), failure.getCause());
            }
        }
    }

    /** One job may bring down its whole batch, so each is retried alone before it counts as failed. */
    private void recover(List<Slot> slots, Throwable cause) {
        if (cancelled.getAsBoolean()) {
            return;
        }
        if (!executors.areAlive()) {
            throw lost(cause);
        }
        if (slots.size() > 1) {
            slots.forEach(slot -> start(List.of(slot)));
        } else {
            Job job = slots.get(0).job;
            settle(
                    slots.get(0),
                    EpisodeResult.failed(job, job.instance().name() + ": " + FailureMessages.firstLine(cause)));
        }
    }

    private static IllegalStateException lost(Throwable cause) {
        return new IllegalStateException("the Spark application has ended: " + FailureMessages.firstLine(cause), cause);
    }

    private void settle(Slot slot, EpisodeResult outcome) {
        slot.outcome = outcome;
        waitingBytes += outcome.trace().bytes();
        batchSize.note(outcome);
    }

    private void abandon() {
        more = false;
        running.forEach(batch -> batch.task().cancel());
        running.clear();
        for (Slot slot : order) {
            if (slot.outcome == null) {
                slot.outcome = EpisodeResult.abandoned(slot.job);
            }
        }
    }
}
