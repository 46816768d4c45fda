package dev.sorrel;

import dev.sorrel.internal.Formats;
import dev.sorrel.model.Model;
import dev.sorrel.search.Node;
import dev.sorrel.search.Problem;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import java.lang.System.Logger;
import java.lang.System.Logger.Level;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** Prints the log of one solve: sizes, a line of bounds now and then, and a closing table of where the time went. */
public final class SolverLog implements SearchListener {
    private static final String LINE = "%8s %10s %9s %11s %16s %16s %8s  %s";
    private static final int LINES_UNDER_HEADER = 25;

    private final Consumer<String> out;
    private final Optional<Logger> logger;
    private int lines;
    private double nextLineAt;
    private boolean wasPresolved;

    /** Sends each line, without a line end, to {@code out}. */
    public SolverLog(Consumer<String> out) {
        this(out, Optional.empty());
    }

    private SolverLog(Consumer<String> out, Optional<Logger> logger) {
        this.out = out;
        this.logger = logger;
    }

    /**
     * Logs the sizes, the solutions and the end at {@code INFO}, other progress and the closing tables at {@code
     * DEBUG}, the result's warnings at {@code WARNING}, and the cause of a failure at {@code ERROR}.
     */
    public static SolverLog to(Logger logger) {
        return new SolverLog(line -> {}, Optional.of(logger));
    }

    @Override
    public void message(String text) {
        out.accept(text);
        log(true, text);
    }

    /** The levels are named only here, so that a plain log loads none of the platform's logging. */
    private void log(boolean notable, String line) {
        if (logger.isPresent() && !line.isEmpty()) {
            logger.get().log(notable ? Level.INFO : Level.DEBUG, line);
        }
    }

    private static void logEnd(Logger logger, Result result) {
        result.warnings().forEach(warning -> logger.log(Level.WARNING, warning));
        result.message().ifPresent(cause -> logger.log(Level.ERROR, cause));
        logger.log(Level.INFO, "Finished: " + result + Formats.format(" in %.3f s", result.seconds()));
    }

    @Override
    public void started(Model model) {
        printSize("Model", model);
        wasPresolved = false;
    }

    @Override
    public void presolved(Problem problem) {
        printSize(wasPresolved ? "Restarted" : "Presolved", problem.model());
        wasPresolved = true;
    }

    @Override
    public void rootLpSolved(Problem problem, SearchProgress progress) {
        printLine(progress, problem.cutCount() == 0 ? "root LP" : problem.cutCount() + " cuts");
    }

    @Override
    public void solutionFound(String source, SearchProgress progress) {
        printLine(progress, "* " + source);
        if (logger.isPresent()) {
            log(
                    true,
                    "Solution " + format("%.10g", progress.primalBound()) + " from " + source + " after "
                            + format("%.1f s", progress.seconds()) + ", bound "
                            + format("%.10g", progress.dualBound()));
        }
    }

    @Override
    public void nodeClosed(Node node, SearchProgress progress) {
        if (progress.seconds() >= nextLineAt) {
            printLine(progress, "");
        }
    }

    @Override
    public void finished(Result result) {
        print("");
        print("%-32s %10s %10s %7s %10s", "Component", "Calls", "Time", "Share", "Found");
        double total = 0;
        for (WorkerStatistics worker : result.workers()) {
            total += worker.seconds();
        }
        double rest = total;
        for (ComponentStatistics part : result.statistics()) {
            double share = 100 * part.seconds() / total;
            print("%-32s %10d %9.3fs %6.1f%% %10d", part.name(), part.calls(), part.seconds(), share, part.found());
            rest -= part.seconds();
        }
        print("%-32s %10s %9.3fs %6.1f%%", "other", "", Math.max(0, rest), 100 * Math.max(0, rest) / total);
        print("");
        if (result.workers().size() > 1) {
            printWorkers(result.workers());
        }
        if (logger.isPresent()) {
            logEnd(logger.get(), result);
        }
    }

    private void printWorkers(List<WorkerStatistics> workers) {
        print("%-8s %10s %14s %14s %10s", "Worker", "Nodes", "Busy work", "Waiting work", "Time");
        for (int k = 0; k < workers.size(); k++) {
            WorkerStatistics worker = workers.get(k);
            print(
                    "%-8d %10d %14d %14d %9.3fs",
                    k + 1, worker.nodes(), worker.busyWork(), worker.waitingWork(), worker.seconds());
        }
        print("");
    }

    private void printSize(String title, Model model) {
        message(Formats.format(
                "%s: %d rows, %d columns (%d integer), %d nonzeros",
                title,
                model.rowCount(),
                model.variableCount(),
                model.integerCount(),
                model.rows().nonzeroCount()));
        if (model.hasSpecialConstraints() || model.lazyCount() > 0) {
            print(
                    "  with %d indicators, %d special ordered sets, %d semi variables and %d lazy rows",
                    model.indicators().size(), model.sosSets().size(), model.semiCount(), model.lazyCount());
        }
        if (!model.generalConstraints().isEmpty()) {
            print("  and %d general constraints", model.generalConstraints().size());
        }
    }

    private void printLine(SearchProgress progress, String event) {
        if (lines++ % LINES_UNDER_HEADER == 0) {
            print(LINE, "Time", "Nodes", "Open", "LP iters", "Dual bound", "Primal bound", "Gap", "");
        }
        print(
                LINE,
                format("%.1fs", progress.seconds()),
                progress.nodes(),
                progress.openNodes(),
                progress.lpIterations(),
                format("%.10g", progress.dualBound()),
                format("%.10g", progress.primalBound()),
                format("%.2f%%", 100 * progress.gap()),
                event);
        nextLineAt = progress.seconds() + Math.min(10, 1 + progress.seconds() / 10);
    }

    private static String format(String pattern, double value) {
        return Double.isFinite(value) ? Formats.format(pattern, value + 0.0) : "-";
    }

    private void print(String pattern, Object... arguments) {
        String line = Formats.format(pattern, arguments).stripTrailing();
        out.accept(line);
        log(false, line);
    }
}
