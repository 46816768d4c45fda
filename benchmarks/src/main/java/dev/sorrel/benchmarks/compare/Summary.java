package dev.sorrel.benchmarks.compare;

import dev.sorrel.nn.internal.stats.ShiftedMean;
import java.io.PrintStream;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;

/** Shifted geometric means of a comparison. An instance that a solver did not solve costs it the whole time limit. */
final class Summary {
    private final Map<String, List<SolverAnswer>> answers = new LinkedHashMap<>();
    private final double timeLimit;

    Summary(double timeLimit) {
        this.timeLimit = timeLimit;
    }

    void add(String solver, SolverAnswer answer) {
        answers.computeIfAbsent(solver, name -> new ArrayList<>()).add(answer);
    }

    double seconds(String solver) {
        return mean(solver, ShiftedMean.SECONDS, answer -> answer.outcome().isSolved() ? answer.seconds() : timeLimit);
    }

    /** NaN if a count is missing. */
    double nodes(String solver) {
        return mean(solver, ShiftedMean.NODES, answer -> answer.nodes() < 0 ? Double.NaN : answer.nodes());
    }

    private double mean(String solver, ShiftedMean mean, ToDoubleFunction<SolverAnswer> value) {
        return mean.of(answers.get(solver).stream().mapToDouble(value));
    }

    void print(PrintStream out) {
        if (answers.isEmpty()) {
            return;
        }
        List<String> yardsticks = answers.keySet().stream()
                .filter(name -> !name.startsWith("sorrel"))
                .toList();
        out.printf("%n%-24s %9s %10s %11s", "solver", "solved", "seconds", "nodes");
        yardsticks.forEach(name -> out.printf(" %20s", "time / " + name));
        out.println();
        answers.forEach((solver, all) -> {
            long solved =
                    all.stream().filter(answer -> answer.outcome().isSolved()).count();
            String nodes = Double.isNaN(nodes(solver)) ? "-" : String.format(Locale.ROOT, "%.1f", nodes(solver));
            out.printf(Locale.ROOT, "%-24s %9s %10.3f %11s", solver, solved + "/" + all.size(), seconds(solver), nodes);
            yardsticks.forEach(name -> out.printf(Locale.ROOT, " %20.3f", seconds(solver) / seconds(name)));
            out.println();
        });
        out.println("Geometric means over all instances, shifted by 1 s and by 10 nodes. An unsolved instance counts");
        out.println("with the time limit and the nodes it reached.");
    }
}
