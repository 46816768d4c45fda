package dev.sorrel.solve.internal.parallel;

import dev.sorrel.Status;
import dev.sorrel.model.Model;
import dev.sorrel.relaxation.internal.LpRunner;
import dev.sorrel.solve.internal.settings.BatchSolver;
import dev.sorrel.solve.internal.settings.InnerSolver;
import dev.sorrel.solve.internal.settings.Settings;
import dev.sorrel.solve.internal.settings.SolveOutcome;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;

/**
 * Solves independent models side by side. Thread k of n takes the models k, k + n and so on, within its own budget, so
 * that the outcome does not depend on which is faster.
 */
final class ParallelComponents implements BatchSolver {
    private final InnerSolver solver;
    private final LpRunner runner;

    /** By thread, the work that did not lengthen the solve. */
    private final long[] extraWork;

    private volatile boolean stopped;

    ParallelComponents(InnerSolver solver, LpRunner runner, int threads) {
        this.solver = solver;
        this.runner = runner;
        extraWork = new long[threads];
    }

    @Override
    public boolean isParallel() {
        return true;
    }

    /** A thread ends at its first model that is not solved; those after it have no outcome. */
    @Override
    public List<Optional<SolveOutcome>> solveAll(List<Model> models, Settings settings) {
        int threads = Math.min(extraWork.length, models.size());
        List<Optional<SolveOutcome>> outcomes = new ArrayList<>(Collections.nCopies(models.size(), Optional.empty()));
        long[] work = new long[threads];
        StartedThreads others = new StartedThreads();
        stopped = false;
        try {
            for (int k = 1; k < threads; k++) {
                int thread = k;
                others.start(
                        "sorrel-component-" + thread,
                        () -> work[thread] = run(models, settings, thread, threads, outcomes, done -> stopped));
            }
            work[0] = run(models, settings, 0, threads, outcomes, runner.clock()::mustStop);
            others.join(() -> stopped = runner.clock().mustStop());
        } finally {
            stopped = true;
            others.join(() -> {});
        }
        rethrow(others.failure());
        for (int thread = 1; thread < threads; thread++) {
            extraWork[thread] += work[thread];
            work[0] = Math.max(work[0], work[thread]);
        }
        runner.clock().spend(work[0]);
        for (Optional<SolveOutcome> outcome : outcomes) {
            runner.addIterations(outcome.isPresent() ? outcome.get().iterations() : 0);
        }
        return outcomes;
    }

    private long run(
            List<Model> models,
            Settings settings,
            int thread,
            int threads,
            List<Optional<SolveOutcome>> outcomes,
            LongPredicate cancelled) {
        long work = 0;
        for (int k = thread; k < models.size(); k += threads) {
            Settings own = settings.copy();
            own.workLimit = settings.workLimit - work;
            long before = work;
            SolveOutcome outcome = solver.solve(models.get(k), own, done -> cancelled.test(before + done));
            outcomes.set(k, Optional.of(outcome));
            work += outcome.work();
            if (outcome.status() != Status.OPTIMAL) {
                break;
            }
        }
        return work;
    }

    private static void rethrow(Optional<Throwable> failure) {
        if (failure.isPresent() && failure.get() instanceof Error error) {
            throw error;
        }
        if (failure.isPresent()) {
            throw failure.get() instanceof RuntimeException thrown ? thrown : new IllegalStateException(failure.get());
        }
    }

    long extraWork(int thread) {
        return extraWork[thread];
    }
}
