package dev.sorrel.solve.internal;

import dev.sorrel.ComponentStatistics;
import dev.sorrel.Status;
import dev.sorrel.WorkerStatistics;
import dev.sorrel.duals.internal.SolutionBasis;
import dev.sorrel.model.Model;
import dev.sorrel.solve.internal.settings.Settings;
import dev.sorrel.warmstart.internal.SolveArtifacts;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BooleanSupplier;

/** Solves that answer one question together. They share the user's limits, and their figures add up. */
public final class SolveSequence {
    final Set<String> warnings = new LinkedHashSet<>();
    private final Model user;
    private final Settings settings;
    private final BooleanSupplier cancelled;
    private final long startedAt = System.nanoTime();
    private final Map<String, ComponentStatistics> statistics = new LinkedHashMap<>();
    private final List<WorkerStatistics> workers = new ArrayList<>();
    private Optional<SolveSummary> first = Optional.empty();
    private boolean allOptimal = true;
    private long nodes;
    private long iterations;

    /** How one question of the sequence was answered. */
    record Answer(Status status, Optional<String> message, List<double[]> solutions) {
        static Answer of(SolveSummary summary) {
            return new Answer(summary.status(), summary.message(), summary.solutions());
        }
    }

    private SolveSequence(Model user, Settings settings, BooleanSupplier cancelled) {
        this.user = user;
        this.settings = settings;
        this.cancelled = cancelled;
    }

    /** For a model with several objectives, or settings that ask for the best solutions. */
    public static SolveSummary solve(Model model, Settings settings, BooleanSupplier cancelled) {
        SolveSequence sequence = new SolveSequence(model, settings, cancelled);
        return sequence.conclude(new ObjectiveLevels(model, settings, sequence).solve());
    }

    /** Settings for a later solve, without what the user has said of the first one's objective and solutions. */
    static Settings following(Settings given, SolveArtifacts earlier) {
        Settings next = given.copy();
        next.start = Optional.empty();
        next.roughStart = Optional.empty();
        next.knownSolution = Optional.empty();
        next.objectiveLimit = OptionalDouble.empty();
        next.earlier = Optional.of(earlier);
        return next;
    }

    /** Solves within what is left of the limits, and stops early once the solve is {@code settled}. */
    SolveSummary run(Model model, Settings given, BooleanSupplier settled) {
        Settings own = given.copy();
        own.seconds = Math.max(0, settings.seconds - seconds());
        own.nodeLimit = Math.max(0, settings.nodeLimit - nodes);
        SolveLoop loop = new SolveLoop(model, own, () -> settled.getAsBoolean() || cancelled.getAsBoolean());
        loop.runToEnd();
        SolveSummary summary = SolveSummary.of(loop);
        add(summary);
        return summary;
    }

    private void add(SolveSummary summary) {
        first = first.or(() -> Optional.of(summary));
        allOptimal &= summary.status() != Status.GAP_LIMIT;
        nodes += summary.nodes();
        iterations += summary.lpIterations();
        warnings.addAll(summary.warnings());
        for (ComponentStatistics line : summary.statistics()) {
            statistics.merge(
                    line.name(),
                    line,
                    (a, b) -> new ComponentStatistics(
                            a.name(), a.calls() + b.calls(), a.seconds() + b.seconds(), a.found() + b.found()));
        }
        for (int k = 0; k < summary.workers().size(); k++) {
            WorkerStatistics b = summary.workers().get(k);
            if (k == workers.size()) {
                workers.add(b);
            } else {
                WorkerStatistics a = workers.get(k);
                workers.set(
                        k,
                        new WorkerStatistics(
                                a.nodes() + b.nodes(),
                                a.busyWork() + b.busyWork(),
                                a.waitingWork() + b.waitingWork(),
                                a.seconds() + b.seconds()));
            }
        }
    }

    private double seconds() {
        return 1e-9 * (System.nanoTime() - startedAt);
    }

    /** The objective, the bound and the duals are those of the model's own costs. */
    private SolveSummary conclude(Answer answer) {
        SolveSummary start = first.orElseThrow();
        Optional<double[]> best = answer.solutions().stream().findFirst();
        Model priced = start.artifacts().basis().map(SolutionBasis::model).orElse(user);
        SolveArtifacts artifacts = new SolveArtifacts(
                answer.solutions(),
                best.map(values -> new SolutionBasis(priced, values, settings.engine, settings.precision)),
                start.artifacts().warmStart());
        return new SolveSummary(
                answer.status() == Status.OPTIMAL && !allOptimal ? Status.GAP_LIMIT : answer.status(),
                answer.message(),
                artifacts,
                best.map(user::objective).orElse(Double.NaN),
                start.bound(),
                nodes,
                iterations,
                seconds(),
                List.copyOf(warnings),
                List.copyOf(statistics.values()),
                workers);
    }
}
