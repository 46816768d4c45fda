package dev.sorrel.solve.internal.parallel;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;

/** Threads that a solve starts and must see the end of, with the first failure in any of them. */
final class StartedThreads {
    private static final long POLL_MILLIS = 20;

    private final List<Thread> started = new ArrayList<>();
    private final AtomicReference<Throwable> failure = new AtomicReference<>();

    void start(String name, Runnable task) {
        Thread thread = new Thread(task, name);
        thread.setDaemon(true);
        thread.setUncaughtExceptionHandler((failed, cause) -> fail(cause));
        thread.start();
        started.add(thread);
    }

    void fail(Throwable cause) {
        failure.compareAndSet(null, cause);
    }

    Optional<Throwable> failure() {
        return Optional.ofNullable(failure.get());
    }

    /** Waits for all, and runs {@code meanwhile} now and then. An interrupt is kept for the caller to see. */
    void join(Runnable meanwhile) {
        for (Thread thread : started) {
            while (thread.isAlive()) {
                meanwhile.run();
                boolean interrupted = Thread.interrupted();
                try {
                    thread.join(POLL_MILLIS);
                } catch (InterruptedException e) {
                    interrupted = true;
                }
                if (interrupted) {
                    Thread.currentThread().interrupt();
                }
            }
        }
    }
}
