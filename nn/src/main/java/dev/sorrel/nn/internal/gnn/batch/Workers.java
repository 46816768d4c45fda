package dev.sorrel.nn.internal.gnn.batch;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.IntConsumer;

/** A fixed thread pool, the caller included, that divides numbered tasks among its threads. */
public final class Workers implements AutoCloseable {
    public interface Task {
        /** Does one task; no two threads have the same worker number at once. */
        void run(int worker, int task);
    }

    private final int size;
    private final ExecutorService helpers;

    public Workers(int size) {
        if (size < 1) {
            throw new IllegalArgumentException("the number of threads must be at least 1, not " + size);
        }
        this.size = size;
        helpers = Executors.newFixedThreadPool(Math.max(1, size - 1), work -> {
            Thread thread = new Thread(work, "sorrel-network");
            thread.setDaemon(true);
            return thread;
        });
    }

    int size() {
        return size;
    }

    /** Returns when every thread is idle again, even after a failure or an interrupt, which stays pending. */
    public void run(int tasks, Task task) {
        if (helpers.isShutdown()) {
            throw new IllegalStateException("the engine is closed");
        }
        AtomicInteger next = new AtomicInteger();
        AtomicReference<Throwable> failure = new AtomicReference<>();
        IntConsumer work = worker -> {
            try {
                for (int i = next.getAndIncrement(); i < tasks && failure.get() == null; i = next.getAndIncrement()) {
                    task.run(worker, i);
                }
            } catch (RuntimeException | Error e) {
                failure.compareAndSet(null, e);
            }
        };
        List<CompletableFuture<Void>> running = new ArrayList<>();
        for (int w = 1; w < Math.min(size, tasks); w++) {
            int worker = w;
            running.add(CompletableFuture.runAsync(() -> work.accept(worker), helpers));
        }
        work.accept(0);
        running.forEach(CompletableFuture::join);
        if (failure.get() instanceof Error e) {
            throw e;
        }
        if (failure.get() instanceof RuntimeException e) {
            throw e;
        }
    }

    @Override
    public void close() {
        helpers.shutdown();
    }
}
