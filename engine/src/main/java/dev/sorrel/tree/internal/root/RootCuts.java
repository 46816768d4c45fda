package dev.sorrel.tree.internal.root;

import dev.sorrel.SolverSetting;
import dev.sorrel.cuts.internal.RoundLimits;
import dev.sorrel.cuts.internal.Separation;
import dev.sorrel.internal.Technique;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.relaxation.internal.LpRows;
import dev.sorrel.relaxation.internal.PooledCut;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.tree.internal.environment.RootHistory;
import dev.sorrel.tree.internal.environment.SearchEnvironment;
import dev.sorrel.tree.internal.focus.FocusNode;
import dev.sorrel.tree.internal.techniques.HeuristicScheduler;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * Rounds of cuts at the root, for as long as they raise the bound by enough to repay the weight that they add to the
 * LP. If in the end they have not, they go back to the pool.
 */
public final class RootCuts {
    public static final Technique TECHNIQUE = Technique.budgeted("cuts/root", "Rounds of cuts before the tree");
    public static final SolverSetting PATIENCE = SolverSetting.graded(
            "cuts/patience", "How little a round at the root may gain, and how heavy its cuts may be");

    private static final int MOST_ROUNDS = 150;
    /** Where each round costs as much as the first LP. */
    private static final int MOST_COLD_ROUNDS = 5;

    private static final int MOST_CUTS_IN_ROUND = 500;

    /**
     * How hard to try.
     *
     * @param stalls the rounds in succession that may stall
     * @param progress a round stalls if it closes less than this share of the gap that is left
     * @param price doubling the LP's size must shrink the gap to 2 to the power of minus this
     * @param density the share of the variables that a long cut may hold
     */
    private record Patience(int stalls, double progress, double price, double density) {
        static final Patience LITTLE = new Patience(1, 0.04, 0.8, 0.05);
        static final Patience AT_FIRST = new Patience(3, 0.01, 0.3, 0.15);
        static final Patience MUCH = new Patience(10, 0.003, 0.1, 0.3);

        /**
         * On a degenerate LP the bound may move only after many rounds, which a model that needed a restart is worth.
         */
        static final Patience AFTER_A_TREE = new Patience(25, 0.005, 0.15, 0.5);
    }

    private static final int OLDEST_IN_LP = 1;
    private static final String METER = "lp/cuts";

    private final HeuristicScheduler heuristics;
    private final RootHistory roots;
    private final Relaxation relaxation;
    private final Separation separation;
    private final FocusNode focus;
    private final Patience patience;
    private final Separation.Filter separators;
    private final RoundLimits limits;
    private final double mostRounds;
    private final double firstBound;
    private final double firstWeight;
    private final Set<PooledCut> inherited;
    private double bestBound;
    private double bestWeight;
    private double boundBeforeRound;
    private double gapBeforeRound;
    private int rounds;
    private int stalls;

    /** Starts from a root whose LP is solved. */
    RootCuts(FocusNode focus, HeuristicScheduler heuristics, Separation separation, SearchEnvironment environment) {
        this.focus = focus;
        this.heuristics = heuristics;
        this.separation = separation;
        relaxation = focus.relaxation();
        roots = environment.roots();
        TechniqueRegistry registry = environment.registry();
        separators = separators(environment);
        mostRounds = (relaxation.rows().keepsBasis() ? MOST_ROUNDS : MOST_COLD_ROUNDS)
                * (registry.isEnabled(TECHNIQUE) ? registry.effort(TECHNIQUE).factor() : 1);
        patience = registry.pick(
                PATIENCE,
                roots.treeRestarts() == 1
                        ? List.of(Patience.AT_FIRST, Patience.AFTER_A_TREE, Patience.AFTER_A_TREE)
                        : List.of(Patience.LITTLE, Patience.AT_FIRST, Patience.MUCH));
        int mostTerms = 100 + (int) (patience.density() * relaxation.model().variableCount());
        long mostEntries = 1000 + relaxation.rows().modelSize() / 2;
        limits = new RoundLimits("cuts/selection", 1, mostTerms, MOST_CUTS_IN_ROUND, mostEntries, OLDEST_IN_LP);
        firstBound = bound();
        firstWeight = weight();
        bestBound = firstBound;
        bestWeight = firstWeight;
        inherited = new HashSet<>(relaxation.rows().cuts());
    }

    static boolean areWanted(Separation separation, SearchEnvironment environment) {
        return separation.has(separators(environment));
    }

    /** A user's separators run even where the built-in ones are switched off, or have not paid at an earlier root. */
    private static Separation.Filter separators(SearchEnvironment environment) {
        boolean builtIn = environment.registry().isEnabled(TECHNIQUE)
                && environment.roots().cutsPay();
        return (isBuiltIn, timing) -> builtIn || !isBuiltIn;
    }

    /** Keeps the cuts if they have paid, and returns how the last LP ended. */
    private LpStatus finish(LpStatus status) {
        if (status == LpStatus.OPTIMAL && !focus.isFractional() || status.prunes() || status == LpStatus.STOPPED) {
            return status;
        }
        boolean pays = status == LpStatus.OPTIMAL && repays(firstBound, firstWeight);
        roots.setCutsPay(pays);
        List<PooledCut> before = relaxation.rows().cuts();
        if (pays || separation.has((isBuiltIn, timing) -> !isBuiltIn) && status == LpStatus.OPTIMAL) {
            relaxation.changeCuts(List.of(), 0);
        } else {
            relaxation.dropCuts(cut -> !inherited.contains(cut));
        }
        return relaxation.rows().cuts() == before && status == LpStatus.OPTIMAL
                ? status
                : focus.solve(METER, Long.MAX_VALUE);
    }

    /** Runs one round. After the last it returns how the last LP ended. */
    Optional<LpStatus> advance() {
        if (rounds > 0) {
            judgeRound();
        }
        if (rounds >= mostRounds || stalls >= patience.stalls() || heuristics.isDone()) {
            return Optional.of(finish(LpStatus.OPTIMAL));
        }
        rounds++;
        boundBeforeRound = bound();
        gapBeforeRound = gap();
        if (separation.round(separators, limits).isEmpty()) {
            return Optional.of(finish(LpStatus.OPTIMAL));
        }
        LpStatus status = focus.solve(METER, 100_000_000 + 20 * roots.firstLpWork());
        if (status == LpStatus.OPTIMAL) {
            focus.announceRootLp();
        }
        return status == LpStatus.OPTIMAL && focus.isFractional() ? Optional.empty() : Optional.of(finish(status));
    }

    private void judgeRound() {
        if (Integer.bitCount(rounds) == 1 || rounds % 8 == 0) {
            heuristics.runBetweenCuts();
        }
        boolean pays = repays(bestBound, bestWeight);
        stalls = pays && bound() - boundBeforeRound >= patience.progress() * gapBeforeRound ? 0 : stalls + 1;
        bestBound = pays ? bound() : bestBound;
        bestWeight = pays ? weight() : bestWeight;
    }

    private double bound() {
        return relaxation.point().objective();
    }

    /** The LP's size once its slack cuts are gone. */
    private double weight() {
        LpRows rows = relaxation.rows();
        return rows.modelSize() + Math.max(0, rows.cutSize() - relaxation.idleCutSize(0));
    }

    /** The gap to the cutoff, but no more than a guess from the progress so far, since early solutions are poor. */
    private double gap() {
        double guess = Math.max(0.02 * Math.abs(firstBound), 0.5 * (bound() - firstBound));
        return Math.max(1e-6 * relaxation.scale().smallestCost(), Math.min(relaxation.cutoff() - bound(), guess));
    }

    private boolean repays(double earlierBound, double earlierWeight) {
        double gain = bound() - earlierBound;
        return gain > 1e-9 * Math.abs(earlierBound)
                && StrictMath.log1p(gain / gap()) > patience.price() * StrictMath.log(weight() / earlierWeight);
    }
}
