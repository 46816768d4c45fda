package dev.sorrel.solve.internal;

import dev.sorrel.internal.Meter;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.model.Model;
import dev.sorrel.presolve.internal.Conditioning;
import dev.sorrel.presolve.internal.PresolveLoop;
import dev.sorrel.presolve.internal.Presolved;
import dev.sorrel.presolve.internal.UserPresolvers;
import dev.sorrel.solve.internal.formulation.ConnectedComponents;
import dev.sorrel.solve.internal.formulation.Reformulation;
import dev.sorrel.solve.internal.settings.Settings;
import dev.sorrel.solve.internal.worker.Coordinator;
import dev.sorrel.solve.internal.worker.Stage;
import dev.sorrel.solve.internal.worker.Worker;
import dev.sorrel.warmstart.internal.SolveArtifacts;
import dev.sorrel.warmstart.internal.WarmStart;
import java.util.BitSet;
import java.util.Optional;

/** The steps of a solve that make the problem for a search: the first presolve, and that of each restart. */
final class Presolving {
    private static final double ROWS_KEPT = 0.85;
    private static final double LINES_KEPT = 0.5;

    private final Coordinator threads;
    private final Worker worker;
    private final Settings settings;
    private final TechniqueRegistry registry;
    private final SolveReport report;
    private final Endings endings;

    Presolving(Coordinator threads, SolveReport report, Endings endings) {
        this.threads = threads;
        this.report = report;
        this.endings = endings;
        worker = threads.worker();
        settings = worker.settings;
        registry = worker.registry;
    }

    SolveStep userModel() {
        if (!worker.memory.allows(worker.memory.neededToPresolve())) {
            return endings.outOfMemory("presolve", worker.memory.neededToPresolve());
        }
        Model searched = worker.lazy.searchedModel();
        boolean lenient = endings.hasWidenedTolerance();
        Model conditioned = Conditioning.of(searched, settings.precision, lenient);
        UserPresolvers users = UserPresolvers.first(settings.plugins, worker.formulation.model);
        Optional<Presolved> presolved =
                PresolveLoop.runInTime(conditioned, worker.lazy.externalLocks(), users, registry, worker.clock);
        if (presolved.isEmpty()) {
            return endings.atLimit();
        }
        Optional<WarmStart> earlier = earlierStart();
        WarmStart start = earlier.isEmpty() || presolved.get().isInfeasible()
                ? WarmStart.none(presolved.get().model())
                : earlier.get().carriedTo(searched).after(presolved.get());
        return withoutIndependentParts(Reformulation.of(worker.formulation.model, presolved.get(), lenient), start);
    }

    private Optional<WarmStart> earlierStart() {
        Optional<WarmStart> earlier = settings.earlier.flatMap(SolveArtifacts::warmStart);
        if (earlier.isPresent()) {
            return earlier;
        }
        Optional<WarmStart> hinted = worker.formulation.hints.pseudocosts(registry);
        hinted.ifPresent(report.collector::discount);
        return hinted;
    }

    /**
     * Presolves the present stage within its global bounds; empty if a restart would not pay. The simplex skips fixed
     * columns, so dropping them pays only if rows go too, or if they are much of the LP.
     */
    Optional<Presolved> forRestart(boolean evenIfNoSmaller) {
        Reformulation problem = worker.stage().problem;
        Model before = worker.stage().tightenedModel();
        Presolved next = presolveAgain(problem, before, problem.impliedIntegers());
        Model after = next.model();
        boolean pays = evenIfNoSmaller
                || next.isInfeasible()
                || after.rowCount() < ROWS_KEPT * before.rowCount()
                || after.variableCount() + after.rowCount() < LINES_KEPT * (before.variableCount() + before.rowCount());
        return pays ? Optional.of(next) : Optional.empty();
    }

    /** {@code tightened} has the variables and rows of the problem. */
    private Presolved presolveAgain(Reformulation problem, Model tightened, BitSet impliedIntegers) {
        UserPresolvers users = UserPresolvers.after(settings.plugins, problem.variables);
        return PresolveLoop.run(
                tightened, impliedIntegers, problem.presolved.externalLocks(), users, registry, worker.clock);
    }

    SolveStep restart(Presolved smaller) {
        Meter meter = registry.meter(Stage.RESTART);
        meter.start();
        Reformulation problem = worker.stage().problem.then(smaller);
        WarmStart start = smaller.isInfeasible()
                ? WarmStart.none(smaller.model())
                : worker.stage().search.leaveForRestart().after(smaller);
        endings.leaveStage();
        meter.stop(1);
        return withoutIndependentParts(problem, start);
    }

    /** Solves the smaller independent parts of the problem, and leaves the rest to the search. */
    private SolveStep withoutIndependentParts(Reformulation problem, WarmStart start) {
        if (problem.presolved.isInfeasible()) {
            return endings.closedAtRoot();
        }
        long needed = worker.memory.neededToSearch(problem.model);
        if (!worker.memory.allows(needed)) {
            return endings.outOfMemory("the search", needed);
        }
        boolean splits = registry.isEnabled(ConnectedComponents.TECHNIQUE)
                && settings.nodeLimit > 0
                && problem.presolved.externalLocks().isEmpty();
        Optional<Model> rest = splits
                ? new ConnectedComponents(problem.model)
                        .solveSmaller(settings, registry, worker.clock, threads.batchSolver())
                : Optional.empty();
        if (rest.isEmpty()) {
            return new SolveStep.Open(problem, start);
        }
        BitSet implied = ConnectedComponents.stillFree(problem.impliedIntegers(), rest.get());
        Presolved next = presolveAgain(problem, rest.get(), implied);
        if (next.isInfeasible()) {
            return endings.closedAtRoot();
        }
        // Cuts and conflicts assume that the implied integers are integral, which a part's own solve need not respect.
        boolean inferencesHold = ConnectedComponents.areFreeOrIntegral(problem.impliedIntegers(), rest.get());
        return new SolveStep.Open(
                problem.then(next), inferencesHold ? start.after(next) : WarmStart.none(next.model()));
    }
}
