package dev.sorrel.cli.clients;

import dev.sorrel.Duals;
import dev.sorrel.Result;
import dev.sorrel.Status;
import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.model.Model;
import dev.sorrel.model.Sense;
import java.time.Duration;
import java.util.Optional;

/** CBC's solution file, and the lines of CBC's log that Pyomo and linopy take figures from, word for word. */
final class CbcAnswer {
    /** What CBC prints for an objective or a bound that does not exist. */
    private static final String NONE = "1e+50";

    private static final String APPSI_ROW = "obj_const_con_eq";

    private static final int INDEX_WIDTH = 7;
    private static final int FIELD_WIDTH = 23;

    /** Which lines the file has: nonzero columns, nonzero integers, rows and nonzero columns, or everything. */
    enum Printing {
        NORMAL,
        INTEGER,
        ROWS,
        ALL;

        static Printing named(String option, String value) {
            for (Printing printing : values()) {
                if (printing.name().equalsIgnoreCase(value)) {
                    return printing;
                }
            }
            throw new UsageException(option + " takes normal, integer, rows or all, not '" + value + "'");
        }
    }

    private final Model model;
    private final Result result;
    private final Optional<Duals> duals;

    CbcAnswer(ClientSolve solve) {
        model = solve.model();
        result = solve.result();
        duals = solve.duals();
    }

    String file(Printing printing) {
        StringBuilder text = new StringBuilder(status() + " - objective value " + objective() + "\n");
        boolean solved = result.objective().isPresent() && result.status() != Status.UNBOUNDED;
        if (!solved && !listsZeros()) {
            return text.toString();
        }
        double[] values = solved ? result.values().orElseThrow() : new double[model.variableCount()];
        if (printing == Printing.ROWS || printing == Printing.ALL) {
            for (int i = 0; i < model.rowCount(); i++) {
                double dual = duals.isPresent() ? duals.get().dual(i) : 0;
                line(text, i, model.rowName(i), model.rows().dot(i, values), dual);
            }
        }
        for (int j = 0; j < values.length; j++) {
            if (printing == Printing.ALL || values[j] != 0 && (printing != Printing.INTEGER || model.isInteger(j))) {
                double reducedCost = duals.isPresent() ? duals.get().reducedCost(j) : 0;
                line(text, j, model.variableName(j), values[j], reducedCost);
            }
        }
        return text.toString();
    }

    /**
     * Without a solution CBC lists the values of its last LP, and Pyomo's appsi interface fails without values.
     * Pyomo's other interface would load them after a limit, so there they are listed only for appsi, which is known by
     * a row that it adds to every model.
     */
    private boolean listsZeros() {
        return result.status() == Status.INFEASIBLE
                || result.status() == Status.UNBOUNDED
                || model.rowIndex(APPSI_ROW).isPresent();
    }

    /** PuLP reports a stop as "Optimal" if "objective" is the fifth word, so a failure has more words before it. */
    private String status() {
        String lack = result.objective().isPresent() ? "" : " (no integer solution - continuous used)";
        return switch (result.status()) {
            case OPTIMAL -> "Optimal";
            case GAP_LIMIT -> "Optimal (within gap tolerance)";
            case INFEASIBLE -> "Infeasible";
            case UNBOUNDED -> "Unbounded";
            case TIME_LIMIT -> "Stopped on time" + lack;
            case NODE_LIMIT, MEMORY_LIMIT -> "Stopped on iterations" + lack;
            case INTERRUPTED -> "Stopped on ctrl-c" + lack;
            case ERROR -> "Stopped on difficulties (nothing is proven)";
        };
    }

    private String objective() {
        return result.objective().isPresent()
                ? AnswerFile.plain(result.objective().getAsDouble())
                : (model.sense() == Sense.MAXIMIZE ? "-" : "") + NONE;
    }

    private static void line(StringBuilder text, int index, String name, double value, double price) {
        padded(text, Integer.toString(index), INDEX_WIDTH).append(' ').append(name.replace(' ', '_'));
        text.append(" ".repeat(Math.max(1, FIELD_WIDTH - name.length())));
        padded(text, AnswerFile.exact(value), FIELD_WIDTH).append(' ');
        padded(text, AnswerFile.exact(price), FIELD_WIDTH).append('\n');
    }

    private static StringBuilder padded(StringBuilder text, String field, int width) {
        return text.append(" ".repeat(Math.max(0, width - field.length()))).append(field);
    }

    String summary() {
        boolean maximum = model.sense() == Sense.MAXIMIZE;
        String seconds = hundredths(result.seconds());
        StringBuilder text = new StringBuilder("In CBC's words:\n");
        if (maximum) {
            text.append("CoinLpIO::readLp(): Maximization problem reformulated as minimization\n");
        }
        text.append("Problem has " + model.rowCount() + " rows, " + model.variableCount() + " columns (" + costCount()
                + " with objective) and " + model.rows().nonzeroCount() + " elements\n");
        Status status = result.status();
        if (status != Status.OPTIMAL && status != Status.INFEASIBLE && status != Status.UNBOUNDED) {
            String bound = result.bound().isPresent()
                    ? AnswerFile.plain(result.bound().getAsDouble())
                    : (maximum ? "" : "-") + NONE;
            text.append("Cbc0005I Partial search - best objective " + objective() + " (best possible " + bound
                    + "), took " + result.lpIterations() + " iterations and " + result.nodes() + " nodes (" + seconds
                    + " seconds)\n");
        }
        text.append("Result - " + verdict() + "\n");
        if (result.objective().isPresent() && status != Status.UNBOUNDED) {
            text.append("Objective value: " + objective() + "\n");
        }
        if (status != Status.OPTIMAL && result.gap().isPresent()) {
            text.append("Gap: " + AnswerFile.plain(result.gap().getAsDouble()) + "\n");
        }
        return text + "Enumerated nodes: " + result.nodes() + "\nTotal iterations: " + result.lpIterations()
                + "\nTime (Wallclock seconds): " + seconds;
    }

    /** The last line of CBC's log. */
    static String totalTime(double elapsedSeconds) {
        Optional<Duration> cpu = ProcessHandle.current().info().totalCpuDuration();
        double cpuSeconds = cpu.isPresent() ? cpu.get().toMillis() / 1e3 : elapsedSeconds;
        return "Total time (CPU seconds): " + hundredths(cpuSeconds) + "   (Wallclock seconds): "
                + hundredths(elapsedSeconds);
    }

    private static String hundredths(double seconds) {
        return AnswerFile.plain(Math.rint(100 * seconds) / 100);
    }

    private int costCount() {
        int count = 0;
        for (int j = 0; j < model.variableCount(); j++) {
            count += model.cost(j) != 0 ? 1 : 0;
        }
        return count;
    }

    private String verdict() {
        return switch (result.status()) {
            case OPTIMAL -> "Optimal solution found";
            case GAP_LIMIT -> "Optimal solution found (within gap tolerance)";
            case INFEASIBLE -> "Problem proven infeasible";
            case UNBOUNDED -> "Linear relaxation unbounded";
            case TIME_LIMIT -> "Stopped on time limit";
            case NODE_LIMIT -> "Stopped on node limit";
            case MEMORY_LIMIT -> "Stopped on memory limit";
            case INTERRUPTED -> "User ctrl-c";
            case ERROR -> "Stopped on difficulties";
        };
    }
}
