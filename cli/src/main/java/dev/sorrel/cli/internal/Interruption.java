package dev.sorrel.cli.internal;

import java.io.IOException;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.FutureTask;
import java.util.concurrent.TimeUnit;
import java.util.function.BooleanSupplier;

/**
 * Turns Ctrl-C and SIGTERM into a request to stop. While one is open, the JVM's exit waits for it to be closed,
 * so a command can report and save what it has. The exit code is then the signal's, 130 for Ctrl-C.
 */
public final class Interruption implements AutoCloseable, BooleanSupplier {
    private static final long GRACE_SECONDS = 60;

    private final Thread hook = new Thread(this::awaitClose, "sorrel-interruption");
    private final CountDownLatch closed = new CountDownLatch(1);
    private volatile boolean requested;

    public Interruption() {
        Runtime.getRuntime().addShutdownHook(hook);
    }

    /** Whether the user has asked to stop. */
    @Override
    public boolean getAsBoolean() {
        return requested;
    }

    /** Runs work that cannot poll, such as reading a file, and gives it up if the user asks to stop. */
    public <T> Optional<T> abandonable(Callable<T> work) throws IOException {
        FutureTask<T> task = new FutureTask<>(work);
        Thread worker = new Thread(task, "sorrel-reader");
        worker.setDaemon(true);
        worker.start();
        try {
            while (worker.isAlive() && !requested) {
                worker.join(50);
            }
            return task.isDone() ? Optional.of(task.get()) : Optional.empty();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            return Optional.empty();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error error) {
                throw error;
            }
            if (e.getCause() instanceof RuntimeException unchecked) {
                throw unchecked;
            }
            throw e.getCause() instanceof IOException failure ? failure : new IOException(e.getCause());
        }
    }

    private void awaitClose() {
        requested = true;
        try {
            closed.await(GRACE_SECONDS, TimeUnit.SECONDS);
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
        }
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            Runtime.getRuntime().removeShutdownHook(hook);
        } catch (IllegalStateException alreadyExiting) {
            requested = true;
        }
    }
}
