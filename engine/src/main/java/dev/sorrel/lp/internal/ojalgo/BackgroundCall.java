package dev.sorrel.lp.internal.ojalgo;

import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;

/** Runs code that cannot poll a stop condition on another thread, so that the caller need not wait for it. */
final class BackgroundCall {
    private static final int POLL_MILLISECONDS = 10;
    private static final ExecutorService THREADS = Executors.newCachedThreadPool(task -> {
        Thread thread = new Thread(task, "sorrel-ojalgo");
        thread.setDaemon(true);
        return thread;
    });

    private BackgroundCall() {}

    /** The task's result, or empty if the stop condition held first; the task is then interrupted. */
    static <T> Optional<T> call(Callable<T> task, BooleanSupplier stop) {
        Future<T> future = THREADS.submit(task);
        try {
            while (!stop.getAsBoolean()) {
                try {
                    return Optional.of(future.get(POLL_MILLISECONDS, TimeUnit.MILLISECONDS));
                } catch (TimeoutException stillRunning) {
                    continue;
                }
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            throw new IllegalStateException(e.getCause());
        }
        future.cancel(true);
        return Optional.empty();
    }
}
