package dev.sorrel.tree.internal;

import dev.sorrel.SolverSetting;
import dev.sorrel.cuts.Cut;
import dev.sorrel.cuts.CutSeparator;
import dev.sorrel.cuts.internal.Separation;
import dev.sorrel.internal.Components;
import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.Meter;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.relaxation.internal.LpRows;
import dev.sorrel.relaxation.internal.PooledCut;
import dev.sorrel.relaxation.internal.Relaxation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/**
 * Rounds of cuts at the root, for as long as they raise the bound by enough to repay the weight that they add to the
 * LP. If in the end they have not, they go back to the pool.
 */
final class RootCuts {
    static final SolverSetting PATIENCE = SolverSetting.graded(
            "cuts/patience", "How little a round at the root may gain, and how heavy its cuts may be");

    private static final int MOST_ROUNDS = 150;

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

    private final Worker worker;
    private final Relaxation relaxation;
    private final Separation separation;
    private final Focus focus;
    private final Components components;
    private final Patience patience;
    private final boolean builtIn;
    private final double firstBound;
    private final double firstWeight;

    /** Starts from a root whose LP is solved. */
    RootCuts(Worker worker, Separation separation) {
        this.worker = worker;
        this.separation = separation;
        relaxation = worker.relaxation;
        focus = worker.focus;
        components = worker.plan.components();
        builtIn = components.isEnabled(Worker.ROOT_CUTS);
        patience = components.pick(
                PATIENCE,
                worker.tally.treeRestarts == 1
                        ? List.of(Patience.AT_FIRST, Patience.AFTER_A_TREE, Patience.AFTER_A_TREE)
                        : List.of(Patience.LITTLE, Patience.AT_FIRST, Patience.MUCH));
        firstBound = bound();
        firstWeight = weight();
    }

    /** Returns how the last LP ended. */
    LpStatus run() {
        Set<PooledCut> inherited = new HashSet<>(relaxation.rows().cuts());
        LpStatus status = rounds();
        if (status == LpStatus.OPTIMAL && !focus.isFractional() || status.prunes() || status == LpStatus.STOPPED) {
            return status;
        }
        boolean pays = status == LpStatus.OPTIMAL && repays(firstBound, firstWeight);
        worker.tally.cutsPay = pays;
        List<PooledCut> before = relaxation.rows().cuts();
        if (pays || !worker.plan.separators().isEmpty() && status == LpStatus.OPTIMAL) {
            relaxation.changeCuts(List.of(), 0);
        } else {
            relaxation.dropCuts(cut -> !inherited.contains(cut));
        }
        return relaxation.rows().cuts() == before && status == LpStatus.OPTIMAL
                ? status
                : focus.solve(METER, Long.MAX_VALUE);
    }

    private LpStatus rounds() {
        double bestBound = firstBound;
        double bestWeight = firstWeight;

        // The switch does not silence a user's separators.
        double mostRounds =
                MOST_ROUNDS * (builtIn ? components.effort(Worker.ROOT_CUTS).factor() : 1);
        for (int round = 0, stalls = 0;
                round < mostRounds && stalls < patience.stalls() && !worker.heuristics.isDone();
                round++) {
            double boundBefore = bound();
            double gapBefore = gap();
            List<PooledCut> cuts = separate();
            if (cuts.isEmpty()) {
                break;
            }
            relaxation.changeCuts(cuts, OLDEST_IN_LP);
            LpStatus status = focus.solve(METER, 100_000_000 + 20 * worker.tally.rootLpWork);
            if (status != LpStatus.OPTIMAL) {
                return status;
            }
            worker.announceRootLp();
            if (!focus.isFractional()) {
                break;
            }
            worker.supervisor.consultColleagues();
            if (Integer.bitCount(round + 1) == 1 || round % 8 == 7) {
                worker.heuristics.builtIn.runBetweenCuts();
            }
            boolean pays = repays(bestBound, bestWeight);
            stalls = pays && bound() - boundBefore >= patience.progress() * gapBefore ? 0 : stalls + 1;
            bestBound = pays ? bound() : bestBound;
            bestWeight = pays ? weight() : bestWeight;
        }
        return LpStatus.OPTIMAL;
    }

    private List<PooledCut> separate() {
        if (builtIn) {
            separation.separateAtRoot(patience.density());
        }
        for (CutSeparator separator : worker.plan.separators()) {
            String name = "cuts/" + separator.name();
            List<Cut> found = new ArrayList<>();
            Meter meter = components.meter(name);
            meter.start();
            separator.separate(focus, found::add);
            meter.stop(found.size());
            for (Cut cut : found) {
                relaxation.pool().add(inequality(cut), name);
            }
        }
        Meter meter = components.meter("cuts/selection");
        meter.start();
        List<PooledCut> chosen = relaxation
                .pool()
                .select(
                        relaxation.point().values,
                        MOST_CUTS_IN_ROUND,
                        1000 + relaxation.rows().modelSize() / 2);
        meter.stop(chosen.size());
        return chosen;
    }

    private static Inequality inequality(Cut cut) {
        int[] variables = new int[cut.size()];
        double[] coefficients = new double[cut.size()];
        Arrays.setAll(variables, cut::variable);
        Arrays.setAll(coefficients, cut::coefficient);
        return new Inequality(variables, coefficients, cut.upper());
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
