package dev.sorrel.cli.learning;

import dev.sorrel.cli.internal.Errors;
import dev.sorrel.nn.Progress;
import java.io.PrintWriter;
import java.util.Locale;
import java.util.function.Supplier;

/** Progress as time-stamped lines, which read as well in a log file as on a terminal. */
final class ProgressLog implements Progress {
    private static final double LEAST_PAUSE = 3;
    /** Lines thin out as a run grows long. */
    private static final double PAUSE_SHARE = 0.05;

    private final PrintWriter err;
    private final long start = System.nanoTime();
    private double lastLine;

    ProgressLog(PrintWriter err) {
        this.err = err;
    }

    @Override
    public void update(Supplier<String> state) {
        if (elapsed() - lastLine >= Math.max(LEAST_PAUSE, PAUSE_SHARE * lastLine)) {
            note("  " + state.get());
        }
    }

    @Override
    public void note(String text) {
        lastLine = elapsed();
        err.printf(Locale.ROOT, "[%2d:%02d] %s%n", (long) lastLine / 60, (long) lastLine % 60, Errors.printable(text));
        err.flush();
    }

    @Override
    public void warn(String text) {
        Errors.warn(err, text);
    }

    private double elapsed() {
        return 1e-9 * (System.nanoTime() - start);
    }
}
