package dev.sorrel.cli;

import dev.sorrel.io.SolutionFiles;
import dev.sorrel.model.Model;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import java.io.IOException;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;

/**
 * Keeps a solution file current while a solve runs. A thread of its own replaces the file whole, at most twice a
 * second, so the search never waits for the disk and a brief solve writes only once, at its end.
 */
final class SolutionPublisher implements SearchListener, Runnable, AutoCloseable {
    private static final long PAUSE_NANOS = 500_000_000;

    private final Model model;
    private final Path target;
    private final Thread writer = new Thread(this, "sorrel-solution");
    private long nextWriteAt = System.nanoTime() + PAUSE_NANOS;
    private double[] unwritten;
    private boolean started;
    private boolean closed;

    SolutionPublisher(Model model, Path target) {
        this.model = model;
        this.target = target;
        writer.setDaemon(true);
    }

    @Override
    public synchronized void incumbentChanged(double[] values, SearchProgress progress) {
        unwritten = values;
        if (!started) {
            started = true;
            writer.start();
        }
        notifyAll();
    }

    @Override
    public void run() {
        try {
            while (awaitSolution()) {
                SolutionFiles.write(model, take(), target);
            }
        } catch (IOException | InterruptedException | OutOfMemoryError stopped) {
            // The write at the end of the solve tries again, and reports a failure.
            return;
        }
    }

    private synchronized boolean awaitSolution() throws InterruptedException {
        while (!closed && (unwritten == null || System.nanoTime() - nextWriteAt < 0)) {
            TimeUnit.NANOSECONDS.timedWait(this, unwritten == null ? Long.MAX_VALUE : nextWriteAt - System.nanoTime());
        }
        return !closed;
    }

    private synchronized double[] take() {
        double[] values = unwritten;
        unwritten = null;
        nextWriteAt = System.nanoTime() + PAUSE_NANOS;
        return values;
    }

    /** Waits for a write under way, lest it replace the final solution. */
    @Override
    public void close() {
        synchronized (this) {
            closed = true;
            notifyAll();
        }
        boolean interrupted = false;
        while (writer.isAlive()) {
            try {
                writer.join();
            } catch (InterruptedException e) {
                interrupted = true;
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }
}
