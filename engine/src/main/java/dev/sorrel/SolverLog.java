package dev.sorrel;

import dev.sorrel.model.Model;
import dev.sorrel.search.Node;
import dev.sorrel.search.Problem;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import java.util.Locale;
import java.util.function.Consumer;

/** Prints the log of one solve: sizes, a line of bounds now and then, and a closing table of where the time went. */
public final class SolverLog implements SearchListener {
    private static final String LINE = "%8s %10s %9s %11s %16s %16s %8s  %s";
    private static final int LINES_UNDER_HEADER = 25;

    private final Consumer<String> out;
    private int lines;
    private double nextLineAt;

    /** Sends each line, without a line end, to {@code out}. */
    public SolverLog(Consumer<String> out) {
        this.out = out;
    }

    @Override
    public void started(Model model) {
        printSize("Model", model);
    }

    @Override
    public void presolved(Problem problem) {
        printSize(lines == 0 ? "Presolved" : "Restarted", problem.model());
    }

    @Override
    public void rootLpSolved(Problem problem, SearchProgress progress) {
        printLine(progress, problem.cutCount() == 0 ? "root LP" : problem.cutCount() + " cuts");
    }

    @Override
    public void solutionFound(String source, SearchProgress progress) {
        printLine(progress, "* " + source);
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
        double rest = result.seconds();
        for (ComponentStatistics part : result.statistics()) {
            double share = 100 * part.seconds() / result.seconds();
            print("%-32s %10d %9.3fs %6.1f%% %10d", part.name(), part.calls(), part.seconds(), share, part.found());
            rest -= part.seconds();
        }
        print("%-32s %10s %9.3fs %6.1f%%", "other", "", rest, 100 * rest / result.seconds());
        print("");
    }

    private void printSize(String title, Model model) {
        print(
                "%s: %d rows, %d columns (%d integer), %d nonzeros",
                title,
                model.rowCount(),
                model.variableCount(),
                model.integerCount(),
                model.rows().nonzeroCount());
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
        return Double.isFinite(value) ? String.format(Locale.ROOT, pattern, value + 0.0) : "-";
    }

    private void print(String pattern, Object... arguments) {
        out.accept(String.format(Locale.ROOT, pattern, arguments).stripTrailing());
    }
}
