package dev.sorrel.heuristics.internal;

import dev.sorrel.heuristics.PrimalHeuristic;
import dev.sorrel.internal.Meter;
import dev.sorrel.model.Model;
import dev.sorrel.search.internal.Context;
import dev.sorrel.search.internal.Focus;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

/**
 * Decides which heuristic runs when. Effort is counted in simplex iterations, never in time, so that the tree does not
 * depend on the machine. In the tree, a heuristic's share of the work falls with every call that finds nothing.
 */
public final class Heuristics {
    private static final String ROUNDING = "heuristics/rounding";
    private static final String ONE_OPT = "heuristics/one-opt";
    private static final String SWAP = "heuristics/swap";
    private static final String PUMP = "heuristics/pump";
    private static final String RENS = "heuristics/rens";
    private static final String RINS = "heuristics/rins";

    /** The names of the switches. */
    public static final List<String> PARTS = Stream.of(
                    Stream.of(ROUNDING, ONE_OPT, SWAP),
                    Arrays.stream(DiveRule.values()).map(Heuristics::nameOf),
                    Stream.of(PUMP, RENS, RINS))
            .flatMap(names -> names)
            .toList();
    /** What a sub-search leaves out. */
    static final List<String> COSTLY_PARTS = List.of(PUMP, RENS, RINS);

    private static final int NODES_BETWEEN_ROUNDINGS = 10;
    private static final double DIVING_SHARE = 0.05;
    private static final double RINS_SHARE = 0.1;

    /** The iterations that a group of heuristics has used in the tree, and its record there. */
    private static final class Account {
        private long spent;
        private int calls;
        private int successes;

        boolean canAfford(double share, long nodeIterations, long nextCost) {
            return spent + nextCost <= share * nodeIterations * Math.max(0.25, (3.0 + 3 * successes) / (3 + calls));
        }
    }

    private final Context context;
    private final Locks locks;
    private final LocalSearch localSearch;
    private final Account diving = new Account();
    private final Account rins = new Account();
    private final boolean restarted;
    private long rootIterations;
    private long nextRoundingAt = NODES_BETWEEN_ROUNDINGS;
    private int idleRoundings;

    /** For a model without its cuts; {@code restarted} if an earlier root has had its heuristics. */
    public Heuristics(Context context, Model model, boolean restarted) {
        this.context = context;
        this.restarted = restarted;
        locks = new Locks(model);
        localSearch = new LocalSearch(model);
    }

    private static String nameOf(DiveRule rule) {
        return "heuristics/dive-" + rule.name().toLowerCase(Locale.ROOT);
    }

    /** A first solution, whose cutoff lets reduced costs shrink the model before cuts are made for it. */
    public void runBeforeCuts(Focus focus) {
        rootIterations = Math.max(100, context.components.meter("lp/root").found());
        run(ROUNDING, new Rounding(locks), focus, rootBudget(1));
        if (!restarted) {
            dive(DiveRule.LENGTH, focus, rootBudget(2));
        }
    }

    public void runBetweenCuts(Focus focus) {
        run(ROUNDING, new Rounding(locks), focus, rootBudget(0.2));
    }

    public void runAfterCuts(Focus focus) {
        runCustom(focus);
        dive(DiveRule.FRACTIONAL, focus, rootBudget(2));
        for (DiveRule rule : List.of(DiveRule.COEFFICIENT, DiveRule.PSEUDOCOST)) {
            if (context.incumbent.count() == 0) {
                dive(rule, focus, rootBudget(3));
            }
        }
        if (context.incumbent.count() == 0) {
            run(PUMP, new FeasibilityPump(), focus, rootBudget(10));
        }
        run(RENS, new Neighbourhood(false), focus, rootBudget(2));
    }

    public void runInTree(Focus focus) {
        runCustom(focus);
        if (context.nodes() >= nextRoundingAt) {
            idleRoundings = run(ROUNDING, new Rounding(locks), focus, rootBudget(0.2)) ? 0 : idleRoundings + 1;
            nextRoundingAt = context.nodes() + NODES_BETWEEN_ROUNDINGS * (1L + idleRoundings);
        }
        long before = context.lpIterations;
        long nodeIterations = context.nodeLpIterations();
        boolean hasSolution = context.incumbent.count() > 0;
        if (diving.canAfford(DIVING_SHARE * (hasSolution ? 1 : 8), nodeIterations, rootIterations / 10)) {
            DiveRule rule = DiveRule.values()[diving.calls % DiveRule.values().length];
            boolean blind = rule == DiveRule.GUIDED && !hasSolution;
            book(diving, dive(blind ? DiveRule.FRACTIONAL : rule, focus, rootBudget(3)), before);
        } else if (hasSolution && rins.canAfford(RINS_SHARE, nodeIterations, rootIterations / 4)) {
            int budget = (int) Math.min(1e6, Math.max(rootBudget(2), RINS_SHARE * nodeIterations / 4));
            book(rins, run(RINS, new Neighbourhood(true), focus, budget), before - setupCost(focus));
        }
    }

    /** Building and presolving a sub-model costs about as much as this many iterations. */
    private static long setupCost(Focus focus) {
        return 300 + focus.relaxation.model.rows().nonzeroCount() / 100;
    }

    private void book(Account account, boolean succeeded, long iterationsBefore) {
        account.spent += 10 + context.lpIterations - iterationsBefore;
        account.calls++;
        account.successes += succeeded ? 1 : 0;
    }

    private int rootBudget(double multiple) {
        return (int) Math.min(1e6, 200 + multiple * rootIterations);
    }

    private boolean dive(DiveRule rule, Focus focus, int iterations) {
        return run(nameOf(rule), new Dive(rule, locks), focus, iterations);
    }

    private boolean run(String name, Heuristic heuristic, Focus focus, int iterations) {
        if (!context.components.isEnabled(name) || context.rootIsDone(focus.cutoff())) {
            return false;
        }
        int before = context.incumbent.count();
        double[][] best = {null};
        Model model = focus.relaxation.model;
        metered(
                name,
                () -> heuristic.run(focus, iterations, point -> {
                    focus.relaxation.offer(point, name);
                    if (best[0] == null || model.objective(point) < model.objective(best[0])) {
                        best[0] = point.clone();
                    }
                }));
        if (best[0] != null) {
            improve(focus, best[0]);
        }
        return context.incumbent.count() > before;
    }

    private void runCustom(Focus focus) {
        for (PrimalHeuristic heuristic : context.settings.heuristics) {
            String name = "heuristics/" + heuristic.name();
            metered(
                    name,
                    () -> heuristic.search(focus, point -> {
                        if (point.length != focus.relaxation.model.variableCount()) {
                            throw new IllegalArgumentException(
                                    name + " offered " + point.length + " values for a problem of "
                                            + focus.relaxation.model.variableCount() + " variables");
                        }
                        return focus.relaxation.offer(point, name);
                    }));
        }
    }

    /** Runs local search from a feasible point, which need not be the best. */
    public void improve(Focus focus, double[] feasible) {
        if (focus.relaxation.integers.length == 0) {
            return;
        }
        double[] point = feasible.clone();
        localSearch.load(point);
        for (String name : List.of(ONE_OPT, SWAP)) {
            if (context.components.isEnabled(name)) {
                metered(name, () -> {
                    if ((name.equals(SWAP) ? localSearch.swapPairs() : localSearch.shiftSingles()) > 0) {
                        focus.relaxation.offer(point, name);
                    }
                });
            }
        }
    }

    private void metered(String name, Runnable work) {
        Meter meter = context.components.meter(name);
        int before = context.incumbent.count();
        meter.start();
        work.run();
        meter.stop(context.incumbent.count() - before);
    }
}
