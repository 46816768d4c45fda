package dev.sorrel.solve.internal;

import dev.sorrel.Status;
import dev.sorrel.duals.internal.SolutionBasis;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Expression;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Row;
import dev.sorrel.model.Variable;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import dev.sorrel.solve.internal.SolveSequence.Answer;
import dev.sorrel.solve.internal.settings.Settings;
import dev.sorrel.warmstart.internal.SolveArtifacts;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Finds the best solutions that differ in their integers, one solve for each. A no-good row excludes each that is
 * found, so presolve and symmetry handling can lose no tie. A solution that ties with the last needs no proof.
 */
final class BestSolutions {
    private static final double TIE = 1e-9;

    private final Model model;
    private final Settings settings;
    private final SolveSequence sequence;
    private final int[] integers;
    private final ModelBuilder rest;
    private final List<double[]> proven = new ArrayList<>();

    /** Other solutions that the searches came across, the best first. */
    private final List<double[]> candidates = new ArrayList<>();

    private volatile boolean tied;

    BestSolutions(Model model, Settings settings, SolveSequence sequence) {
        this.model = model;
        this.settings = settings;
        this.sequence = sequence;
        integers = IntStream.range(0, model.variableCount())
                .filter(model::isInteger)
                .toArray();
        rest = model.toBuilder();
    }

    /** Goes on from the solve that found the best. */
    Answer after(SolveSummary first) {
        addCandidates(first);
        takeBestCandidate();
        SolveSummary last = first;
        while (proven.size() < settings.poolSize && integers.length > 0) {
            if (candidates.isEmpty() || !ties(model.objective(candidates.get(0)))) {
                tied = false;
                last = sequence.run(rest.build(), settingsAfter(last), () -> tied);
                addCandidates(last);
                if (last.status() == Status.INFEASIBLE) {
                    break;
                }
                if (!last.isSolved() && !tied || candidates.isEmpty()) {
                    return unfinished(last);
                }
            }
            takeBestCandidate();
            settings.tell("Solution " + proven.size() + " of " + settings.poolSize + ": " + model.objective(latest()));
        }
        proven.sort(byObjective());
        return new Answer(Status.OPTIMAL, Optional.empty(), List.copyOf(proven));
    }

    private Answer unfinished(SolveSummary last) {
        sequence.warnings.add("only the first " + proven.size() + " solutions are proven to be the best");
        proven.addAll(candidates.subList(0, Math.min(candidates.size(), settings.poolSize - proven.size())));
        proven.sort(byObjective());
        return new Answer(last.status(), last.message(), List.copyOf(proven));
    }

    private double[] latest() {
        return proven.get(proven.size() - 1);
    }

    private boolean ties(double objective) {
        double last = model.objective(latest());
        return model.sense().sign() * (objective - last) <= TIE * Math.abs(last - model.offset());
    }

    private Comparator<double[]> byObjective() {
        return Comparator.comparingDouble(values -> model.sense().sign() * model.objective(values) + 0.0);
    }

    /** The user's listeners hear nothing of these solves, whose solutions are no improvements. */
    private Settings settingsAfter(SolveSummary last) {
        Optional<double[]> start = candidates.stream().findFirst();
        Settings own = SolveSequence.following(
                settings,
                new SolveArtifacts(
                        start.stream().toList(),
                        start.map(values -> new SolutionBasis(model, values, settings.engine, settings.precision)),
                        last.artifacts().warmStart()));
        own.lazy = settings.lazy.map(callback -> (values, add) -> callback.check(usersPart(values), add));
        own.listeners.clear();
        own.listeners.add(new SearchListener() {
            @Override
            public void solutionFound(String source, SearchProgress progress) {
                if (ties(progress.primalBound())) {
                    tied = true;
                }
            }
        });
        return own;
    }

    private double[] usersPart(double[] values) {
        return Arrays.copyOf(values, model.variableCount());
    }

    private void addCandidates(SolveSummary summary) {
        summary.solutions().forEach(values -> candidates.add(usersPart(values)));
        candidates.sort(byObjective());
        candidates
                .subList(Math.min(settings.poolSize, candidates.size()), candidates.size())
                .clear();
    }

    private void takeBestCandidate() {
        double[] best = candidates.get(0);
        proven.add(best);
        candidates.removeIf(other -> Arrays.stream(integers).allMatch(j -> other[j] == best[j]));
        String name = "#differs" + proven.size();
        Row differs = rest.row(name).atLeast(1);
        for (int j : integers) {
            Variable variable = rest.getVariable(j);
            Expression change = variable.minus(best[j]);
            if (best[j] <= Tolerances.ceil(model.lower(j))) {
                differs.plus(change);
            } else if (best[j] >= Tolerances.floor(model.upper(j))) {
                differs.minus(change);
            } else {
                differs.plus(rest.abs(name + "_" + j, change));
            }
        }
    }
}
