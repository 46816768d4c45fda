package dev.sorrel.tree.internal.techniques;

import dev.sorrel.heuristics.Heuristic.Timing;
import dev.sorrel.internal.Budget;
import dev.sorrel.internal.Effort;
import dev.sorrel.internal.Technique;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.tree.internal.environment.SearchEnvironment;
import dev.sorrel.tree.internal.environment.SolutionStore;
import dev.sorrel.tree.internal.focus.FocusNode;
import java.util.Collections;
import java.util.List;
import java.util.Optional;

/**
 * Decides which heuristic runs when. At the root each gets a multiple of the LP's work. In the tree, dives and
 * neighbourhood searches each get a share of the search's work, which grows with success and falls with failure.
 */
public final class HeuristicScheduler {
    public static final Technique TREE_DIVES =
            Technique.budgeted("heuristics/tree-dives", "The dives' share of the tree's work");
    public static final Technique TREE_SEARCHES =
            Technique.budgeted("heuristics/tree-searches", "The neighbourhood searches' share of the tree's work");

    private static final int NODES_BETWEEN_ROUNDINGS = 10;
    private static final double DIVE_SHARE = 0.05;
    private static final double SEARCH_SHARE = 0.15;
    private static final double ROOT_SEARCH = 0.4;
    private static final int SEARCHES_AT_ROOT = 2;
    private static final int FORCED_SEARCHES = 8;

    private final HeuristicRunner runner;
    private final Relaxation relaxation;
    private final SolutionStore solutions;
    private final WorkClock clock;
    private final Budget diving;
    private final Budget searching;
    private final Budget firstSolution = new Budget(Effort.DEFAULT, 0.3, 0.3, 0.3, 0);
    private final boolean forcesSearches;
    private final long size;

    /** The work of solving the LP from nothing. */
    private long lpWork;

    private long nextRoundingAt = NODES_BETWEEN_ROUNDINGS;
    private int idleRoundings;
    private int dives;
    private int attempts;
    private int searchCalls;
    private int idleCalls;

    public HeuristicScheduler(FocusNode focus, SearchEnvironment environment) {
        TechniqueRegistry registry = environment.registry();
        diving = new Budget(registry.effort(TREE_DIVES), DIVE_SHARE / 4, DIVE_SHARE, 4 * DIVE_SHARE, 0);
        searching = new Budget(registry.effort(TREE_SEARCHES), SEARCH_SHARE / 5, SEARCH_SHARE, 4 * SEARCH_SHARE, 0);
        for (Budget budget : List.of(diving, searching, firstSolution)) {
            // The heuristics of earlier trees have had their share of those trees' work.
            budget.startAt(environment.statistics().searchWork());
        }
        runner = new HeuristicRunner(focus, environment);
        relaxation = focus.relaxation();
        solutions = environment.solutions();
        clock = relaxation.clock();
        forcesSearches = registry.isStressTest();
        size = relaxation.rows().modelSize();
    }

    /** Starts each round of heuristics at another place for each worker, so that they do not all try the same. */
    public void stagger(int workerId) {
        dives += workerId;
        attempts += workerId - 1;
        idleCalls += workerId - 1;
        Collections.rotate(runner.at(Timing.NEIGHBOURHOOD), workerId - 1);
    }

    /** The work of solving the root's LP from nothing, which budgets are multiples of. */
    public void setLpWork(long firstLpWork) {
        lpWork = firstLpWork;
    }

    /** Whether further search from this node is pointless or forbidden. */
    public boolean isDone() {
        return runner.isDone();
    }

    public void runBeforeLp() {
        runner.runAll(Timing.BEFORE_LP, lpMultiple(1));
    }

    /** For a root whose LP is slow to solve. */
    public void runWithoutLp(long work) {
        for (ScheduledHeuristic heuristic : runner.at(Timing.SLOW_LP)) {
            if (lacksSolution()) {
                runner.run(heuristic, Timing.SLOW_LP, work);
            }
        }
    }

    /** A first solution, whose cutoff lets reduced costs shrink the model before cuts are made for it. */
    public void runBeforeCuts(boolean restarted) {
        runner.runAll(Timing.ROUNDING, lpMultiple(1));
        if (!restarted) {
            runner.runAll(Timing.AFTER_FIRST_LP, lpMultiple(2));
        }
    }

    public void runBetweenCuts() {
        runner.runAll(Timing.ROUNDING, lpMultiple(0.2));
    }

    public void runAtEveryNode() {
        runner.runAll(Timing.EVERY_NODE, lpMultiple(0.2));
    }

    /** {@code rootWork} is all that the root has taken so far. */
    public void runAfterCuts(long rootWork) {
        long usual = lpMultiple(2) + rootWork / 2;
        runner.runAll(Timing.AFTER_CUTS, usual);
        runner.run(
                runner.at(Timing.DIVING).get(0),
                Timing.DIVING,
                lacksSolution() ? lpMultiple(2) + rootWork / 8 : lpMultiple(1));
        for (int k = 0; k < 4 && lacksSolution(); k++) {
            seekFirstSolution(lpMultiple(1) + rootWork / 8);
        }
        double bound = relaxation.point().bound();
        boolean farOff = relaxation.cutoff() - bound > Math.abs(bound);
        int searches = 0;
        for (ScheduledHeuristic search : runner.at(Timing.NEIGHBOURHOOD)) {
            if (search.share(Timing.AFTER_CUTS) == 0 && searches++ < SEARCHES_AT_ROOT) {
                runner.run(search, Timing.NEIGHBOURHOOD, (long) ((farOff ? 3 : 1) * ROOT_SEARCH * usual));
            }
        }
        if (lacksSolution()) {
            runner.runAll(Timing.LAST_RESORT, lpMultiple(4));
        }
    }

    /** Runs one heuristic, for a worker that has nothing else to do while another has spent this much on the root. */
    public void runWhileIdle(long rootWork) {
        int turn = idleCalls++ % 3;
        if (turn == 0) {
            dive(lpMultiple(2));
        } else if (turn == 1 && lacksSolution()) {
            seekFirstSolution(lpMultiple(1) + rootWork / 8);
        } else {
            searchNeighbourhood(rootWork);
        }
    }

    /** {@code searchWork} is what the tree's nodes have taken so far. */
    public void runInTree(long nodes, long searchWork) {
        runAtEveryNode();
        if (nodes >= nextRoundingAt) {
            idleRoundings = runner.runAll(Timing.ROUNDING, lpMultiple(0.2)) ? 0 : idleRoundings + 1;
            nextRoundingAt = nodes + NODES_BETWEEN_ROUNDINGS * (1L + idleRoundings);
        }
        long before = clock.now();
        if (lacksSolution() && firstSolution.credit(searchWork) > 0) {
            seekFirstSolution(lpMultiple(1) + searchWork / 20);
            firstSolution.spend(1000 + clock.now() - before);
        } else if (diving.credit(searchWork) > lpMultiple(0.2)) {
            diving.scale(dive(lpMultiple(3)) ? 2 : 0.85);
            diving.spend(1000 + clock.now() - before);
        }
        for (ScheduledHeuristic heuristic : runner.at(Timing.NODE)) {
            if (heuristic.budget.credit(searchWork) > 0) {
                long start = clock.now();
                heuristic.budget.scale(runner.run(heuristic, Timing.NODE, lpMultiple(1)) ? 2 : 0.85);
                heuristic.budget.spend(1000 + clock.now() - start);
            }
        }
    }

    /** The first dive stands in for one that is not ready. */
    private boolean dive(long work) {
        List<ScheduledHeuristic> all = runner.at(Timing.DIVING);
        ScheduledHeuristic next = all.get(dives++ % all.size());
        return runner.run(runner.isReady(next) ? next : all.get(0), Timing.DIVING, work);
    }

    private void seekFirstSolution(long work) {
        List<ScheduledHeuristic> all = runner.at(Timing.FIRST_SOLUTION);
        runner.run(all.get(attempts++ % all.size()), Timing.FIRST_SOLUTION, work);
    }

    public boolean isNeighbourhoodSearchDue(long searchWork) {
        boolean due = searching.credit(searchWork) > lpMultiple(1) || forcesSearches && searchCalls < FORCED_SEARCHES;
        return due && mostPromisingSearch().isPresent();
    }

    /** The domain must be at the root, since a node's bounds seldom hold the incumbent. */
    public void searchNeighbourhood(long searchWork) {
        long before = clock.now();
        long work = (long) (lpMultiple(2) * (1 + searchCalls++ / 8.0)) + searchWork / 50;
        Optional<ScheduledHeuristic> best = mostPromisingSearch();
        boolean improved = best.isPresent() && runner.run(best.get(), Timing.NEIGHBOURHOOD, work);
        if (improved) {
            best.get().countSuccess();
        }
        searching.scale(improved ? 2 : 0.85);
        searching.spend(10_000 + clock.now() - before);
    }

    private Optional<ScheduledHeuristic> mostPromisingSearch() {
        Optional<ScheduledHeuristic> best = Optional.empty();
        for (ScheduledHeuristic search : runner.at(Timing.NEIGHBOURHOOD)) {
            if (runner.canRun(search)
                    && (best.isEmpty() || search.promise() >= best.get().promise())) {
                best = Optional.of(search);
            }
        }
        return best;
    }

    /** For an LP solution that is feasible. */
    public void improve(double[] feasible) {
        runner.improve(feasible, lpMultiple(0.2));
    }

    private boolean lacksSolution() {
        return solutions.latest().isEmpty();
    }

    /** A tiny LP still earns some hundred re-solves. */
    private long lpMultiple(double multiple) {
        return (long) (multiple * (lpWork + 100 * size + 500_000));
    }
}
