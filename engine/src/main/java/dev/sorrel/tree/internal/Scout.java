package dev.sorrel.tree.internal;

import dev.sorrel.heuristics.internal.Heuristics;
import dev.sorrel.internal.Meter;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.relaxation.internal.Relaxation;
import java.util.Optional;

/**
 * What a worker does while it has no nodes. During another's root it looks for solutions from that root's LP, and at
 * the start of the tree it probes the root's candidates, so that their pseudocosts are ready.
 */
public final class Scout {
    private static final String METER = "lp/root";
    private static final int PROBE_ITERATIONS = 40;
    private static final long FIRST_JUMP = 50_000_000;

    private final Worker worker;
    private final Relaxation relaxation;
    private final Heuristics heuristics;
    private final boolean searches;
    private Optional<RootLp> unread = Optional.empty();
    private long rootWork;
    private boolean hasLp;
    private boolean owesSearch;
    private int jumps;
    private int nextCandidate;

    /** {@code searches} is false if it is to wait for nodes and do nothing else. */
    public Scout(Worker worker, boolean searches) {
        this.worker = worker;
        this.searches = searches;
        relaxation = worker.relaxation;
        heuristics = worker.heuristics.builtIn;
        heuristics.stagger(worker.plan.seat());
    }

    /** Hears of the root's LP, and joins the tree if that has started. */
    public void follow(RootLp lp) {
        unread = Optional.of(lp);
        if (lp.tree().isPresent()) {
            load();
            worker.joinTree(lp.tree().get());
            owesSearch = lp.searchIsLeft() && worker.plan.seat() == 1;
            nextCandidate = worker.plan.seat() - 1;
        }
    }

    private void load() {
        RootLp lp = unread.orElseThrow();
        unread = Optional.empty();
        rootWork = lp.rootWork();
        worker.tally.rootLpWork = lp.lpWork();
        worker.tally.cutsPay = lp.cutsPay();
        heuristics.knowLpWork(lp.lpWork());
        relaxation.copyCuts(lp.cuts());
        lp.basis().ifPresent(relaxation::restore);
        solveRoot();
    }

    private void solveRoot() {
        hasLp = worker.inference.commit()
                && worker.focus.solve(METER, 100_000_000 + 20 * worker.tally.rootLpWork) == LpStatus.OPTIMAL
                && worker.focus.isFractional();
    }

    /** Whether its next task is too long for nodes to wait on. */
    public boolean isOccupied() {
        return owesSearch;
    }

    /** Does one task; false if there is none. */
    public boolean work() {
        if (owesSearch) {
            owesSearch = false;
            if (hasLp) {
                heuristics.runAfterCuts(rootWork);
            }
            return true;
        }
        if (!searches || worker.heuristics.isDone()) {
            return false;
        }
        long before = relaxation.clock().now();
        if (worker.tree().isEmpty()) {
            search();
        } else if (hasLp && worker.focus.node().parent == null) {
            probe();
        }
        return relaxation.clock().now() > before;
    }

    private void search() {
        if (unread.isPresent()) {
            load();
        } else if (hasLp && worker.inference.hasGlobalNews()) {
            solveRoot();
        }
        if (hasLp) {
            heuristics.runAsScout(rootWork);
        } else if (relaxation.point().count() == 0) {
            heuristics.runWithoutLp(FIRST_JUMP + jumps++ * FIRST_JUMP / 4);
        }
    }

    private void probe() {
        int[] candidates = relaxation.point().fractional();
        if (nextCandidate < candidates.length) {
            // From the end, since the first worker takes equals from the front.
            int variable = candidates[candidates.length - 1 - nextCandidate];
            nextCandidate += worker.plan.workers() - 1;
            Meter meter = worker.plan.components().meter("branching");
            long before = worker.tally.probeIterations;
            meter.start();
            boolean stale = worker.focus.learn(worker.focus.explore(variable, PROBE_ITERATIONS));
            meter.stop(worker.tally.probeIterations - before);
            if (stale || relaxation.domain().mark() > 0) {
                solveRoot();
            }
        }
    }
}
