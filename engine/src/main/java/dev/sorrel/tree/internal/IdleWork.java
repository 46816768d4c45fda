package dev.sorrel.tree.internal;

import dev.sorrel.internal.Meter;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.tree.internal.environment.RootHistory;
import dev.sorrel.tree.internal.environment.SearchPlan;
import dev.sorrel.tree.internal.environment.SearchStatistics;
import dev.sorrel.tree.internal.focus.FocusNode;
import dev.sorrel.tree.internal.techniques.HeuristicScheduler;
import java.util.Optional;

/**
 * What a worker does while it has no nodes. During another's root it looks for solutions from that root's LP, and at
 * the start of the tree it probes the root's candidates, so that their pseudocosts are ready.
 */
public final class IdleWork {
    private static final String METER = "lp/root";
    private static final int PROBE_ITERATIONS = 40;
    private static final long FIRST_JUMP = 50_000_000;

    private final Search search;
    private final FocusNode focus;
    private final SearchPlan plan;
    private final RootHistory roots;
    private final SearchStatistics statistics;
    private final Relaxation relaxation;
    private final HeuristicScheduler heuristics;
    private final boolean searches;
    private Optional<RootLp> unread = Optional.empty();
    private long rootWork;
    private boolean hasLp;
    private boolean owesHeuristics;
    private int jumps;
    private int nextCandidate;

    /** {@code searches} is false if it is to wait for nodes and do nothing else. */
    public IdleWork(Search search, boolean searches) {
        this.search = search;
        this.searches = searches;
        focus = search.focus;
        plan = search.environment.plan();
        roots = search.environment.roots();
        statistics = search.environment.statistics();
        relaxation = focus.relaxation();
        heuristics = search.techniques.heuristics();
        heuristics.stagger(plan.workerId());
    }

    /** Hears of the root's LP, and joins the tree if that has started. */
    public void follow(RootLp lp) {
        unread = Optional.of(lp);
        if (lp.tree().isPresent()) {
            load();
            search.joinTree(lp.tree().get());
            owesHeuristics = lp.skippedHeuristics() && plan.workerId() == 1;
            nextCandidate = plan.workerId() - 1;
        }
    }

    private void load() {
        RootLp lp = unread.orElseThrow();
        unread = Optional.empty();
        rootWork = lp.rootWork();
        roots.setFirstLpWork(lp.lpWork());
        roots.setCutsPay(lp.cutsPay());
        heuristics.setLpWork(lp.lpWork());
        relaxation.copyCuts(lp.cuts());
        lp.basis().ifPresent(relaxation::restore);
        solveRoot();
    }

    private void solveRoot() {
        hasLp = focus.inference().commit()
                && focus.solve(METER, 100_000_000 + 20 * roots.firstLpWork()) == LpStatus.OPTIMAL
                && focus.isFractional();
    }

    /** Whether its next task is too long for nodes to wait on. */
    public boolean isOccupied() {
        return owesHeuristics;
    }

    /** Does one task; false if there is none. */
    public boolean work() {
        if (owesHeuristics) {
            owesHeuristics = false;
            if (hasLp) {
                heuristics.runAfterCuts(rootWork);
            }
            return true;
        }
        if (!searches || heuristics.isDone()) {
            return false;
        }
        long before = relaxation.clock().now();
        if (!search.hasTree()) {
            search();
        } else if (hasLp && focus.node().parent == null) {
            probe();
        }
        return relaxation.clock().now() > before;
    }

    private void search() {
        if (unread.isPresent()) {
            load();
        } else if (hasLp && focus.inference().hasPendingGlobals()) {
            solveRoot();
        }
        if (hasLp) {
            heuristics.runWhileIdle(rootWork);
        } else if (relaxation.point().count() == 0) {
            heuristics.runWithoutLp(FIRST_JUMP + jumps++ * FIRST_JUMP / 4);
        }
    }

    private void probe() {
        int[] candidates = relaxation.point().fractional();
        if (nextCandidate < candidates.length) {
            // From the end, since the first worker takes equals from the front.
            int variable = candidates[candidates.length - 1 - nextCandidate];
            nextCandidate += plan.workers() - 1;
            Meter meter = plan.registry().meter("branching");
            long before = statistics.probeIterations();
            meter.start();
            boolean stale = focus.learn(focus.explore(variable, PROBE_ITERATIONS));
            meter.stop(statistics.probeIterations() - before);
            if (stale || relaxation.domain().mark() > 0) {
                solveRoot();
            }
        }
    }
}
