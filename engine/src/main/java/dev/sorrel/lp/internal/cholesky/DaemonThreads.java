package dev.sorrel.lp.internal.cholesky;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionException;
import java.util.concurrent.Executor;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;

/** The threads that work beside the caller's on a factorization or a barrier solve. */
public final class DaemonThreads {
    /** Starts each task at once, on an idle thread or a new one. */
    public static final Executor POOL = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "sorrel-barrier");
        thread.setDaemon(true);
        return thread;
    });

    private static final long POLL_MILLISECONDS = 10;

    private DaemonThreads() {}

    /** Waits some milliseconds for a task, and tells whether it has ended. It throws what the task threw. */
    public static boolean awaitBriefly(CompletableFuture<?> task) {
        join(task.copy().completeOnTimeout(null, POLL_MILLISECONDS, TimeUnit.MILLISECONDS));
        if (!task.isDone()) {
            return false;
        }
        join(task);
        return true;
    }

    /** Waits for a task, and throws what it threw. */
    static <T> T join(CompletableFuture<T> task) {
        try {
            return task.join();
        } catch (CompletionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw e.getCause() instanceof RuntimeException cause ? cause : e;
        }
    }
}
