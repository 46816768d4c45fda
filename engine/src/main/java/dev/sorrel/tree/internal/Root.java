package dev.sorrel.tree.internal;

import dev.sorrel.heuristics.internal.Heuristics;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.relaxation.internal.FirstLp;
import dev.sorrel.relaxation.internal.Relaxation;
import java.util.Optional;

/** The work before the tree: symmetry, the LP, heuristics, cuts, and a restart if enough has been fixed. */
final class Root {
    /** An LP that takes more work than this first gives way to the heuristics that need none. */
    private static final long PATIENCE = 400_000_000;

    private static final double RESTART_SHARE = 0.15;
    private static final int MOST_SYMMETRY_ROUNDS = 2;
    private static final String METER = "lp/root";

    private final Worker worker;
    private final Relaxation relaxation;
    private final Focus focus;
    private final Inference inference;
    private final Heuristics heuristics;
    private final Tally tally;
    private int fixedAtLastAttempt;

    Root(Worker worker) {
        this.worker = worker;
        relaxation = worker.relaxation;
        focus = worker.focus;
        inference = worker.inference;
        heuristics = worker.heuristics.builtIn;
        tally = worker.tally;
    }

    RootEnd solve() {
        if (!inference.commit()) {
            return RootEnd.EXHAUSTED;
        }
        if (tally.roots == 0 && tally.symmetryRounds++ < MOST_SYMMETRY_ROUNDS && worker.symmetry.fixRepresentatives()) {
            return inference.commit() && worker.supervisor.prepareRestart(true) ? RootEnd.RESTART : RootEnd.EXHAUSTED;
        }
        boolean restarted = tally.roots++ > 0;
        Optional<RootEnd> end = after(solveFirstLp(restarted));
        if (end.isEmpty()) {
            worker.supervisor.consultColleagues();
            heuristics.runBeforeCuts(tally.rootLpWork, restarted);
            end = tighten();
        }
        if (end.isEmpty() && tally.cutsPay && worker.hasSeparators()) {
            end = separate();
        }
        if (end.isEmpty()) {
            worker.heuristics.runUsers();
            searchAfterCuts();
            end = tighten();
        }
        return end.orElse(RootEnd.READY);
    }

    /** The tree need not wait for solutions if a colleague can look for them. */
    private void searchAfterCuts() {
        boolean helped = worker.supervisor.consultColleagues();
        if (!tally.searchedAtRoot) {
            tally.searchedAtRoot = true;
            worker.searchIsLeft = helped;
            if (!worker.searchIsLeft) {
                heuristics.runAfterCuts(worker.rootWork());
            }
        }
    }

    private LpStatus solveFirstLp(boolean restarted) {
        Optional<FirstLp> first = Optional.of(
                new FirstLp(relaxation.runner(), worker.plan.lpMethod(), worker.plan.workers(), worker.hasStartBasis));
        LpStatus status = focus.solve(METER, first, PATIENCE);
        long work = worker.rootWork();
        if (status == LpStatus.ITERATION_LIMIT) {
            if (!worker.supervisor.consultColleagues()) {
                heuristics.runWithoutLp(PATIENCE / 2);
            }
            long resumedAt = relaxation.clock().now();
            status = focus.solve(METER, first, Long.MAX_VALUE);
            work += relaxation.clock().now() - resumedAt;
        }
        if (status == LpStatus.FAILED && restarted) {
            relaxation.dropCuts(cut -> true);
            status = focus.solve(METER, Long.MAX_VALUE);
        }
        tally.rootLpWork = restarted ? tally.rootLpWork : work;
        if (status != LpStatus.STOPPED) {
            tally.countAtLeast(1);
        }
        if (status == LpStatus.OPTIMAL) {
            worker.firstBasis = restarted
                    ? Optional.empty()
                    : Optional.of(relaxation.point().basis().basis());
            worker.announceRootLp();
        }
        tally.hadRootOptimum |= status == LpStatus.OPTIMAL;
        return status == LpStatus.UNBOUNDED && tally.hadRootOptimum && !mayBeUnbounded() ? LpStatus.FAILED : status;
    }

    /** A restart keeps the rows, so it can lose a bounded LP only with bounds that came from elsewhere. */
    private boolean mayBeUnbounded() {
        return !relaxation.switches().all().isEmpty() || worker.supervisor.hasLazyRows();
    }

    /** Adds lazy rows until the LP's point is fractional or a solution. */
    private LpStatus withLazyRows(LpStatus first) {
        LpStatus status = first;
        while (status == LpStatus.OPTIMAL && worker.supervisor.hasLazyRows() && !worker.heuristics.isDone()) {
            boolean changed = worker.lazy.separate();
            if (!changed && !focus.isFractional()) {
                worker.supervisor.offer(relaxation.point().values, "lp");
                changed = worker.lazy.separate();
            }
            if (!changed) {
                break;
            }
            status = relaxation.domain().isEmpty() ? LpStatus.INFEASIBLE : focus.solve(METER, Long.MAX_VALUE);
        }
        return status;
    }

    /** Empty if the LP has a fractional optimum, so that work on the root goes on. */
    private Optional<RootEnd> after(LpStatus status) {
        return switch (withLazyRows(status)) {
            case OPTIMAL ->
                focus.isFractional() && !worker.heuristics.isDone() ? Optional.empty() : Optional.of(RootEnd.READY);
            case INFEASIBLE, CUTOFF -> Optional.of(RootEnd.EXHAUSTED);
            case UNBOUNDED -> Optional.of(RootEnd.UNBOUNDED_LP);
            default -> Optional.of(relaxation.clock().mustStop() ? RootEnd.STOPPED : afterFailure());
        };
    }

    /** Once the root has had an optimum, the tree can get round a failure by branching. */
    private RootEnd afterFailure() {
        if (relaxation.point().count() == 0) {
            return RootEnd.FAILED;
        }
        relaxation.dropCuts(cut -> true);
        return RootEnd.READY;
    }

    private Optional<RootEnd> separate() {
        worker.separation().findImplications();
        Optional<RootEnd> end = solveAgain();
        return end.isPresent() ? end : after(new RootCuts(worker, worker.separation()).run());
    }

    /** Fixes what the cutoff allows, and restarts if that has shrunk the problem enough. */
    private Optional<RootEnd> tighten() {
        worker.supervisor.consultColleagues();
        if (worker.heuristics.isDone()) {
            return Optional.of(RootEnd.READY);
        }
        inference.rememberRoot();
        if (!inference.commit()) {
            return Optional.of(RootEnd.EXHAUSTED);
        }
        int fixed = worker.fixedIntegers();
        boolean forced = worker.plan.components().isStressTest() && (tally.roots == 1 || fixed > 0);
        if (forced || fixed - fixedAtLastAttempt > RESTART_SHARE * relaxation.integers().length) {
            fixedAtLastAttempt = fixed;
            if (worker.prepareRestart(forced)) {
                return Optional.of(RootEnd.RESTART);
            }
        }
        return solveAgain();
    }

    private Optional<RootEnd> solveAgain() {
        if (!inference.commit()) {
            return Optional.of(RootEnd.EXHAUSTED);
        }
        LpStatus status = focus.solve(METER, Long.MAX_VALUE);
        return after(status == LpStatus.UNBOUNDED ? LpStatus.FAILED : status);
    }
}
