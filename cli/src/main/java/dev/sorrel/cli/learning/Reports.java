package dev.sorrel.cli.learning;

import dev.sorrel.cli.internal.Csv;
import dev.sorrel.cli.internal.Errors;
import dev.sorrel.nn.Attempt;
import dev.sorrel.nn.Comparison;
import java.io.PrintWriter;
import java.util.List;
import java.util.Locale;

/** A comparison as a table and as CSV. */
final class Reports {
    private Reports() {}

    static void table(Comparison comparison, PrintWriter out) {
        int trials = comparison.counted().size();
        int width = Math.max(
                6, comparison.methods().stream().mapToInt(String::length).max().orElse(0));
        boolean severalSeeds = trials > comparison.modelCount();
        String row = "%-" + width + "s %11s %8s %10s %10s %6s%n";
        out.printf(row, "method", "nodes", "spread", "seconds", "solved", "wins");
        boolean limited = false;
        for (int method = 0; method < comparison.methods().size(); method++) {
            Comparison.Summary summary = comparison.summary(method);
            String mark = summary.solved() < trials ? "*" : "";
            limited |= summary.solved() < trials;
            out.printf(
                    row,
                    Errors.printable(summary.method()),
                    mark + format("%.1f", summary.nodes()),
                    severalSeeds ? format("%.0f%%", 100 * summary.nodeSpread()) : "-",
                    mark + format("%.3f", summary.seconds()),
                    summary.solved() + "/" + trials,
                    summary.wins());
        }
        out.println("Geometric means, shifted by 10 nodes and 1 second, of " + trials + " solves of "
                + comparison.modelCount() + " models.");
        if (limited) {
            out.println("* Solves that hit a limit count with what they had used, so the true figure is higher.");
        }
    }

    /** Prints the instances on which methods disagree; true if there are none. */
    static boolean crossCheck(Comparison comparison, PrintWriter err) {
        List<String> lines = comparison.disagreements();
        lines.forEach(line -> Errors.print(err, "the answers differ on " + line));
        return lines.isEmpty();
    }

    static String csv(Comparison comparison) {
        StringBuilder csv =
                new StringBuilder("instance,method,seed,status,objective,bound,nodes,lp_iterations,seconds\n");
        for (List<Attempt> trial : comparison.trials()) {
            for (Attempt run : trial) {
                csv.append(format(
                        "%s,%s,%d,%s,%s,%s,%d,%d,%.6f\n",
                        Csv.text(run.model()),
                        Csv.text(run.method()),
                        run.seed(),
                        run.status().id(),
                        Double.isFinite(run.objective()) ? run.objective() : "",
                        Double.isFinite(run.bound()) ? run.bound() : "",
                        run.nodes(),
                        run.lpIterations(),
                        run.seconds()));
            }
        }
        return csv.toString();
    }

    static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }
}
