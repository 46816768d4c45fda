package dev.sorrel.heuristics.internal;

import dev.sorrel.internal.Budget;
import dev.sorrel.internal.Components;
import dev.sorrel.internal.Effort;
import dev.sorrel.internal.Meter;
import dev.sorrel.internal.Part;
import dev.sorrel.internal.WorkClock;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * Decides which heuristic runs when. At the root each gets a multiple of the LP's work. In the tree, dives and
 * neighbourhood searches each get a share of the search's work, which grows with success and falls with failure.
 */
public final class Heuristics {
    private static final Part ONE_OPT = Part.plain("heuristics/one-opt", "Moves single integers of a solution");
    private static final Part SWAP = Part.plain("heuristics/swap", "Moves pairs of integers of a solution");

    private static final Part TREE_DIVES =
            Part.budgeted("heuristics/tree-dives", "The dives' share of the tree's work");
    private static final Part TREE_SEARCHES =
            Part.budgeted("heuristics/tree-searches", "The neighbourhood searches' share of the tree's work");
    public static final Part LIKELY_VALUES = Neighbourhood.LIKELY.part;
    public static final List<Part> PARTS = parts();

    private static final int NODES_BETWEEN_ROUNDINGS = 10;
    private static final double DIVE_SHARE = 0.05;
    private static final double SEARCH_SHARE = 0.15;
    private static final double ROOT_SEARCH = 0.4;

    private final HeuristicHost host;
    private final Components components;
    private final WorkClock clock;
    private final Locks locks;
    private final LocalSearch localSearch;
    private final List<NeighbourhoodSearch> searches = new ArrayList<>();
    private final Budget diving;
    private final Budget searching;
    private final Budget firstSolution = new Budget(Effort.DEFAULT, 0.3, 0.3, 0.3, 0);
    private final long size;

    /** The work of solving the LP from nothing. */
    private long lpWork;

    private long nextRoundingAt = NODES_BETWEEN_ROUNDINGS;
    private int idleRoundings;
    private int dives;
    private int attempts;
    private int searchCalls;
    private int idleCalls;

    /** {@code searchWork} is what earlier trees have taken; their heuristics have had their share of that. */
    public Heuristics(HeuristicHost host, Components components, long searchWork) {
        diving = new Budget(components.effort(TREE_DIVES), DIVE_SHARE / 4, DIVE_SHARE, 4 * DIVE_SHARE, 0);
        searching = new Budget(components.effort(TREE_SEARCHES), SEARCH_SHARE / 5, SEARCH_SHARE, 4 * SEARCH_SHARE, 0);
        for (Budget budget : List.of(diving, searching, firstSolution)) {
            budget.startAt(searchWork);
        }
        this.host = host;
        this.components = components;
        clock = host.relaxation().clock();
        size = host.relaxation().rows().modelSize();
        locks = new Locks(host.relaxation().model());
        localSearch = new LocalSearch(host.relaxation().model(), clock);
        for (Neighbourhood neighbourhood : Neighbourhood.values()) {
            boolean possible =
                    neighbourhood != Neighbourhood.LIKELY || host.likelyValues().isPresent();
            if (possible && components.isEnabled(neighbourhood.part)) {
                searches.add(new NeighbourhoodSearch(neighbourhood));
            }
        }
    }

    private static List<Part> parts() {
        List<Part> parts = new ArrayList<>(List.of(Rounding.QUICK, ONE_OPT, SWAP));
        for (DiveRule rule : DiveRule.values()) {
            parts.add(rule.part);
        }
        parts.add(Rounding.PERSISTENT);
        parts.addAll(costlyParts());
        parts.remove(LIKELY_VALUES);
        parts.addAll(List.of(TREE_DIVES, TREE_SEARCHES));
        return List.copyOf(parts);
    }

    /** What the search of a sub-model leaves out. */
    public static List<Part> costlyParts() {
        List<Part> parts =
                new ArrayList<>(List.of(FeasibilityJump.FROM_BOUNDS, FeasibilityJump.FROM_LP, FeasibilityPump.PART));
        for (Neighbourhood neighbourhood : Neighbourhood.values()) {
            parts.add(neighbourhood.part);
        }
        return parts;
    }

    /** Starts each round of heuristics at another place for each worker, so that they do not all try the same. */
    public void stagger(int workerId) {
        dives += workerId;
        attempts += workerId - 1;
        idleCalls += workerId - 1;
        Collections.rotate(searches, workerId - 1);
    }

    /** For a worker that has not solved the root's LP from nothing itself. */
    public void knowLpWork(long rootLpWork) {
        lpWork = rootLpWork;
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

    /** For a root whose LP is slow to solve. */
    public void runWithoutLp(long work) {
        if (lacksSolution()) {
            run(new FeasibilityJump(host.relaxation(), false), work);
        }
    }

    /** A first solution, whose cutoff lets reduced costs shrink the model before cuts are made for it. */
    public void runBeforeCuts(long rootLpWork, boolean restarted) {
        lpWork = rootLpWork;
        run(new Rounding(locks, false), lpMultiple(1));
        if (!restarted) {
            run(new Dive(DiveRule.LENGTH, locks), lpMultiple(2));
        }
    }

    public void runBetweenCuts() {
        run(new Rounding(locks, false), lpMultiple(0.2));
    }

    /** {@code rootWork} is all that the root has taken so far. */
    public void runAfterCuts(long rootWork) {
        for (NeighbourhoodSearch search : searches) {
            if (search.neighbourhood == Neighbourhood.LIKELY) {
                run(search, lpMultiple(8) + 2 * rootWork);
            }
        }
        run(new Dive(DiveRule.FRACTIONAL, locks), lacksSolution() ? lpMultiple(2) + rootWork / 8 : lpMultiple(1));
        for (int k = 0; k < 4 && lacksSolution(); k++) {
            seekFirstSolution(lpMultiple(1) + rootWork / 8);
        }
        double bound = host.relaxation().point().bound();
        boolean farOff = host.relaxation().cutoff() - bound > Math.abs(bound);
        long work = (long) ((farOff ? 3 : 1) * ROOT_SEARCH * (lpMultiple(2) + rootWork / 2));
        for (NeighbourhoodSearch search : searches) {
            boolean early = search.neighbourhood == Neighbourhood.RENS || search.neighbourhood == Neighbourhood.RINS;
            if (early && isReady(search)) {
                run(search, work);
            }
        }
        if (lacksSolution()) {
            run(new FeasibilityPump(), lpMultiple(4));
        }
    }

    /** {@code searchWork} is what the tree's nodes have taken so far. */
    public void runInTree(long nodes, long searchWork) {
        if (nodes >= nextRoundingAt) {
            idleRoundings = run(new Rounding(locks, false), lpMultiple(0.2)) ? 0 : idleRoundings + 1;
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
    }

    private boolean dive(long work) {
        DiveRule rule = DiveRule.values()[dives++ % DiveRule.values().length];
        boolean blind = rule == DiveRule.GUIDED && lacksSolution();
        return run(new Dive(blind ? DiveRule.FRACTIONAL : rule, locks), work);
    }

    public boolean isNeighbourhoodSearchDue(long searchWork) {
        boolean forced = components.isStressTest() && searchCalls < 2 * searches.size();
        return forced || !searches.isEmpty() && searching.credit(searchWork) > lpMultiple(1);
    }

    private void seekFirstSolution(long work) {
        switch (attempts++ % 5) {
            case 0 -> run(new Rounding(locks, true), work);
            case 1 -> run(new FeasibilityJump(host.relaxation(), true), work);
            case 2 -> run(new Dive(DiveRule.COEFFICIENT, locks), 2 * work);
            case 3 -> run(new FeasibilityJump(host.relaxation(), false), work);
            default -> run(new Dive(DiveRule.PSEUDOCOST, locks), 2 * work);
        }
    }

    /** The domain must be at the root, since a node's bounds seldom hold the incumbent. */
    public void searchNeighbourhood(long searchWork) {
        long before = clock.now();
        long work = (long) (lpMultiple(2) * (1 + searchCalls++ / 8.0)) + searchWork / 50;
        Optional<NeighbourhoodSearch> best = Optional.empty();
        for (NeighbourhoodSearch search : searches) {
            if (isReady(search)
                    && (best.isEmpty() || search.promise() >= best.get().promise())) {
                best = Optional.of(search);
            }
        }
        boolean improved = best.isPresent() && run(best.get(), work);
        if (improved) {
            best.get().succeeded();
        }
        searching.scale(improved ? 2 : 0.85);
        searching.spend(10_000 + clock.now() - before);
    }

    private boolean isReady(NeighbourhoodSearch search) {
        return host.solutions().size() >= search.neighbourhood.solutionsNeeded;
    }

    private boolean lacksSolution() {
        return host.solutions().isEmpty();
    }

    /** A tiny LP still earns some hundred re-solves. */
    private long lpMultiple(double multiple) {
        return (long) (multiple * (lpWork + 100 * size + 500_000));
    }

    /** Tells whether the incumbent improved. */
    private boolean run(Heuristic heuristic, long work) {
        Part part = heuristic.part();
        if (!components.isEnabled(part) || host.isDone()) {
            return false;
        }
        Finds finds = new Finds(part.name());
        Meter meter = components.meter(part);
        meter.start();
        heuristic.run(host, (long) (components.effort(part).factor() * work), finds);
        meter.stop(finds.improvements);
        boolean polished = finds.least < Double.POSITIVE_INFINITY && improve(finds.best);
        return polished || finds.improvements > 0;
    }

    /** Runs local search from a feasible point, which need not be the best. Tells whether the incumbent improved. */
    public boolean improve(double[] feasible) {
        if (host.relaxation().integers().length == 0 || clock.mustStop()) {
            return false;
        }
        double[] point = feasible.clone();
        localSearch.load(point);
        boolean improved = false;
        for (Part part : List.of(ONE_OPT, SWAP)) {
            if (components.isEnabled(part)) {
                Meter meter = components.meter(part);
                meter.start();
                int moves = part == SWAP ? localSearch.swapPairs() : localSearch.shiftSingles();
                boolean better = moves > 0 && host.offer(point, part.name());
                meter.stop(better ? 1 : 0);
                improved |= better;
            }
        }
        return improved;
    }

    /** Passes one call's points on, and keeps the best for local search. */
    private final class Finds implements Consumer<double[]> {
        private final String source;
        private double[] best = {};
        private double least = Double.POSITIVE_INFINITY;
        private int improvements;

        Finds(String source) {
            this.source = source;
        }

        @Override
        public void accept(double[] point) {
            double objective = host.relaxation().model().objective(point);
            clock.spend(3L * point.length);
            if (objective < least) {
                least = objective;
                best = point.clone();
            }
            improvements += objective < host.relaxation().cutoff() && host.offer(point, source) ? 1 : 0;
        }
    }
}
