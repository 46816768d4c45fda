package dev.sorrel.solve.internal;

import dev.sorrel.Status;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Objective;
import dev.sorrel.solve.internal.SolveSequence.Answer;
import dev.sorrel.solve.internal.settings.Settings;
import dev.sorrel.warmstart.internal.SolveArtifacts;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.Collectors;

/** Optimises a model's objectives by falling priority. A row holds each level near its best for those after it. */
final class ObjectiveLevels {
    /** An optimum is known only to round-off, and a row that is tighter than that may have no solution. */
    private static final double ROUND_OFF = 1e-12;

    private final Model user;
    private final Settings settings;
    private final SolveSequence sequence;
    private final List<List<Objective>> levels;

    ObjectiveLevels(Model user, Settings settings, SolveSequence sequence) {
        this.user = user;
        this.settings = settings;
        this.sequence = sequence;
        levels = List.copyOf(user.objectives().stream()
                .collect(Collectors.groupingBy(
                        Objective::priority,
                        () -> new TreeMap<>(Comparator.<Integer>reverseOrder()),
                        Collectors.toList()))
                .values());
    }

    Answer solve() {
        Model model = user;
        Settings own = settings;
        List<double[]> solutions = List.of();
        for (int level = 0; ; level++) {
            if (levels.size() > 1) {
                settings.tell("Objective " + (level + 1) + " of " + levels.size() + ": " + names(level));
            }
            SolveSummary summary = sequence.run(model, own, () -> false);
            if (level > 0 && summary.solutions().isEmpty()) {
                return withoutSolution(summary, level, solutions);
            }
            if (!summary.isSolved()) {
                return Answer.of(summary);
            }
            if (level + 1 >= levels.size()) {
                return settings.provesPool
                        ? new BestSolutions(model, own, sequence).after(summary)
                        : Answer.of(summary);
            }
            solutions = summary.solutions();
            model = next(model, level, summary.objective());
            // Pseudocosts of one objective say nothing of another.
            own = SolveSequence.following(
                    settings, new SolveArtifacts(solutions, summary.artifacts().basis(), Optional.empty()));
        }
    }

    private String names(int level) {
        return levels.get(level).stream().map(Objective::name).collect(Collectors.joining(", "));
    }

    private Answer withoutSolution(SolveSummary summary, int level, List<double[]> earlier) {
        if (summary.status() == Status.UNBOUNDED) {
            sequence.warnings.add("objective " + names(level) + " is unbounded");
            return Answer.of(summary);
        }
        return summary.status() == Status.INFEASIBLE
                ? new Answer(
                        Status.ERROR,
                        Optional.of("objective " + names(level)
                                + " could not be optimised reliably; give those before it a tolerance"),
                        earlier)
                : new Answer(summary.status(), summary.message(), earlier);
    }

    private Model next(Model model, int level, double best) {
        double tolerance = ROUND_OFF * Math.abs(best);
        for (Objective each : levels.get(level)) {
            tolerance =
                    Math.max(tolerance, Math.max(each.absoluteTolerance(), each.relativeTolerance() * Math.abs(best)));
        }
        ModelBuilder builder = model.toBuilder();
        double sign = model.sense().sign();
        int row = builder.addRow(names(level), Double.NEGATIVE_INFINITY, sign * (best - model.offset()) + tolerance);
        for (int j = 0; j < model.variableCount(); j++) {
            if (model.cost(j) != 0) {
                builder.addTerm(row, j, sign * model.cost(j));
            }
        }
        return builder.objectives(levels.get(level + 1).toArray(Objective[]::new))
                .build();
    }
}
