package dev.sorrel.solve.internal.parallel;

import dev.sorrel.internal.Effort;
import dev.sorrel.solve.internal.settings.Settings;
import dev.sorrel.solve.internal.worker.SolveInput;
import dev.sorrel.tree.internal.branchandbound.RestartRule;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The other workers' threads, from their start until all have ended. */
final class WorkerThreads {
    final MessageQueue<SyncMessage> queue;
    final List<WorkerThread> workers = new ArrayList<>();

    private final StartedThreads threads = new StartedThreads();

    /** Their clocks begin at {@code start}, the first worker's work so far. */
    WorkerThreads(SolveInput input, Settings settings, UserCalls userCalls, long start) {
        queue = new MessageQueue<>(settings.threads, start);
        Settings own = withoutLimits(settings);
        for (int id = 1; id < settings.threads; id++) {
            workers.add(new WorkerThread(input, own, userCalls, id, queue, threads::fail));
        }
    }

    /** Limits and restarts stay with the first worker. */
    private static Settings withoutLimits(Settings settings) {
        Settings own = settings.copy();
        own.seconds = Double.POSITIVE_INFINITY;
        own.nodeLimit = Long.MAX_VALUE;
        own.workLimit = Long.MAX_VALUE;
        own.gap = 0;
        own.absoluteGap = 0;
        own.set(RestartRule.TECHNIQUE.name(), Effort.OFF);
        return own;
    }

    void start() {
        for (WorkerThread thread : workers) {
            threads.start("sorrel-worker-" + thread.worker.id, thread);
        }
    }

    Optional<Throwable> failure() {
        return threads.failure();
    }

    /** Stops them wherever they are, and waits for their threads to end. */
    void close() {
        queue.close();
        threads.join(() -> {});
    }
}
