package dev.sorrel.solve.internal;

import dev.sorrel.duals.internal.FixedLp;
import dev.sorrel.duals.internal.LpOptimum;
import dev.sorrel.duals.internal.LpOutcome;
import dev.sorrel.duals.internal.SolutionBasis;
import dev.sorrel.internal.Meter;
import dev.sorrel.model.Model;
import dev.sorrel.search.SearchListener;
import dev.sorrel.solve.internal.settings.Settings;
import dev.sorrel.solve.internal.solutions.Starts;
import dev.sorrel.solve.internal.worker.KnownOptimum;
import dev.sorrel.solve.internal.worker.Worker;
import dev.sorrel.warmstart.internal.SolveArtifacts;
import java.util.Optional;

/** The first step of a solve: it checks and takes in the user's starts, and the result of a similar model. */
final class Starting {
    private final Worker worker;
    private final Settings settings;
    private final Model user;
    private final SolveReport report;
    private final Endings endings;
    private boolean hasCheckedInput;

    Starting(Worker worker, SolveReport report, Endings endings) {
        this.worker = worker;
        this.report = report;
        this.endings = endings;
        settings = worker.settings;
        user = worker.formulation.user;
    }

    SolveStep takeStarts() {
        for (SearchListener listener : settings.listeners) {
            listener.started(user);
        }
        settings.knownSolution.ifPresent(known -> KnownOptimum.requireFeasible(known, user));
        if (worker.memory.poolSize() < settings.poolSize) {
            report.warnings.add("the memory cap leaves room for a pool of " + worker.memory.poolSize() + " solutions");
        }
        Starts starts = new Starts(worker.incumbent, worker.nested, worker.registry, report.warnings);
        settings.start.ifPresent(starts::useStrictly);
        settings.roughStart.ifPresent(starts::use);
        hasCheckedInput = true;
        if (settings.earlier.isEmpty()) {
            return SolveStep.PRESOLVE;
        }
        SolveArtifacts earlier = settings.earlier.get();
        if (!FixedLp.isLp(user)) {
            starts.useEarlier(earlier.startsFor(user)).ifPresent(settings::tell);
            return SolveStep.PRESOLVE;
        }
        boolean solved = settings.nodeLimit > 0
                && worker.memory.allows(worker.memory.neededToSearch(user))
                && earlier.basis().isPresent()
                && solveLpFrom(earlier.basis().get());
        return solved ? endings.closedAtRoot() : SolveStep.PRESOLVE;
    }

    /** Until then, an exception is the answer to bad input, and no failure of the solve. */
    boolean hasCheckedInput() {
        return hasCheckedInput;
    }

    /** Tells whether the earlier basis has led to an optimum, without presolve. */
    private boolean solveLpFrom(SolutionBasis basis) {
        Meter meter = worker.registry.meter("lp/root");
        meter.start();
        LpOutcome outcome = basis.solveAgain(user, settings.engine, settings.precision, worker.clock::mustStop);
        meter.stop(outcome.iterations());
        worker.runner.addIterations(outcome.iterations());
        Optional<LpOptimum> accepted =
                outcome.optimum().filter(optimum -> worker.incumbent.offerUnchanged(optimum.values(), "lp", 0));
        accepted.ifPresent(report::noteWarmOptimum);
        worker.statistics.countAtLeast(accepted.isPresent() ? 1 : 0);
        return accepted.isPresent();
    }
}
