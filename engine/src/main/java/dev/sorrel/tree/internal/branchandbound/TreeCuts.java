package dev.sorrel.tree.internal.branchandbound;

import dev.sorrel.cuts.internal.Separation;
import dev.sorrel.internal.Budget;
import dev.sorrel.internal.Components;
import dev.sorrel.internal.Meter;
import dev.sorrel.internal.Part;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.relaxation.internal.LpRows;
import dev.sorrel.relaxation.internal.PooledCut;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.tree.internal.environment.SearchEnvironment;
import dev.sorrel.tree.internal.environment.SearchStatistics;
import dev.sorrel.tree.internal.focus.FocusNode;
import dev.sorrel.tree.internal.inference.Inference;
import java.util.List;

/**
 * Cuts at the nodes, from the pool and from the separators, under a budget that follows what they gain. Cuts that have
 * been slack for long leave the LP.
 */
public final class TreeCuts {
    public static final Part PART =
            Part.budgeted("cuts/tree", "Adds cuts at the nodes, and removes those that stay slack");

    private static final double FIRST_SHARE = 0.05;
    private static final int OLDEST_IN_LP = 30;
    private static final int MOST_CUTS = 20;

    /** As a share of what branching gains for each unit, on average. */
    private static final double WORTHWHILE_GAIN = 0.15;

    private static final int SEPARATE_EVERY = 4;

    private final Relaxation relaxation;
    private final Separation separation;
    private final Inference inference;
    private final SearchStatistics statistics;
    private final Components components;
    private final Budget budget;
    private final boolean enabled;
    private List<PooledCut> added = List.of();
    private boolean awaitsLp;
    private double objectiveBefore;
    private long calls;
    private long nextCleaningAt;

    TreeCuts(FocusNode focus, Separation separation, SearchEnvironment environment) {
        this.separation = separation;
        relaxation = focus.relaxation();
        inference = focus.inference();
        statistics = environment.statistics();
        components = environment.components();
        enabled = components.isEnabled(PART);
        double first = environment.roots().cutsPay() ? FIRST_SHARE : FIRST_SHARE / 5;
        budget = new Budget(components.effort(PART), FIRST_SHARE / 10, first, 10 * FIRST_SHARE, 0);
        budget.startAt(statistics.searchWork());
    }

    /** Before a node's first LP, when changing the rows costs least. */
    void removeIdle() {
        if (enabled && statistics.nodes() >= nextCleaningAt) {
            nextCleaningAt = statistics.nodes() + OLDEST_IN_LP;
            LpRows rows = relaxation.rows();
            if (relaxation.idleCutSize(OLDEST_IN_LP) > 0.1 * (rows.modelSize() + rows.cutSize())) {
                relaxation.changeCuts(List.of(), OLDEST_IN_LP);
            }
        }
    }

    /** Tells whether cuts were added, so that the node's LP must be solved again. */
    boolean separate(boolean firstRound) {
        if (!enabled || !firstRound || budget.credit(statistics.searchWork()) <= 0) {
            return false;
        }
        long before = relaxation.clock().now();
        if (calls++ % SEPARATE_EVERY == 0) {
            separation.separateInTree();
        }
        Meter meter = components.meter(PART);
        meter.start();
        List<PooledCut> cuts = relaxation
                .pool()
                .select(
                        relaxation.point().values,
                        MOST_CUTS,
                        200 + relaxation.rows().modelSize() / 10);
        added = cuts;
        awaitsLp = !cuts.isEmpty();
        objectiveBefore = relaxation.point().objective();
        if (awaitsLp) {
            relaxation.changeCuts(cuts, OLDEST_IN_LP / 3);
        } else {
            budget.scale(0.95);
        }
        meter.stop(cuts.size());
        budget.spend(1000 + relaxation.clock().now() - before);
        return awaitsLp;
    }

    /** Hears of each node LP, and tells whether it was one after cuts. They pay if they gain what a branching does. */
    boolean solved(LpStatus status, long work) {
        if (!awaitsLp) {
            return false;
        }
        awaitsLp = false;
        budget.spend(work);
        double gain = status == LpStatus.OPTIMAL ? relaxation.point().objective() - objectiveBefore : 0;
        boolean paid = status.prunes()
                || gain > WORTHWHILE_GAIN * inference.history.meanUnitGain() && gain > 1e-9 * Math.abs(objectiveBefore);
        budget.scale(paid ? 1.15 : 0.93);
        inference.exports.cuts(paid ? added : List.of());
        return true;
    }
}
