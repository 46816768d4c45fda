package dev.sorrel.tree.internal.branchandbound;

import dev.sorrel.cuts.Separator;
import dev.sorrel.cuts.internal.RoundLimits;
import dev.sorrel.cuts.internal.Separation;
import dev.sorrel.internal.Budget;
import dev.sorrel.internal.Effort;
import dev.sorrel.internal.Technique;
import dev.sorrel.internal.TechniqueRegistry;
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
    public static final Technique TECHNIQUE =
            Technique.budgeted("cuts/tree", "Adds cuts at the nodes, and removes those that stay slack");

    private static final double FIRST_SHARE = 0.05;
    private static final int OLDEST_IN_LP = 30;
    private static final int MOST_CUTS = 20;

    /** As a share of what branching gains for each unit, on average. */
    private static final double WORTHWHILE_GAIN = 0.15;

    private static final int SEPARATE_EVERY = 4;

    /** Of the work that a separator gets at the root. */
    private static final double WORK_SHARE = 0.15;

    private static final Separation.Filter AT_EVERY_NODE = (isBuiltIn, timing) -> timing == Separator.Timing.EVERY_NODE;

    private final Relaxation relaxation;
    private final Separation separation;
    private final Inference inference;
    private final SearchStatistics statistics;
    private final Separation.Filter inTree;
    private final RoundLimits limits;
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
        TechniqueRegistry registry = environment.registry();
        boolean builtIn = registry.isEnabled(TECHNIQUE);
        inTree = (isBuiltIn, timing) -> (builtIn || !isBuiltIn) && timing != Separator.Timing.EVERY_ROOT_ROUND;
        enabled = builtIn || separation.has(inTree);
        int mostTerms = 50 + relaxation.model().variableCount() / 20;
        long mostEntries = 200 + relaxation.rows().modelSize() / 10;
        limits = new RoundLimits(TECHNIQUE.name(), WORK_SHARE, mostTerms, MOST_CUTS, mostEntries, OLDEST_IN_LP / 3);
        double first = environment.roots().cutsPay() ? FIRST_SHARE : FIRST_SHARE / 5;
        budget = new Budget(
                builtIn ? registry.effort(TECHNIQUE) : Effort.DEFAULT, FIRST_SHARE / 10, first, 10 * FIRST_SHARE, 0);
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
        if (!enabled || !firstRound) {
            return false;
        }
        boolean affordable = budget.credit(statistics.searchWork()) > 0;
        if (!affordable && !separation.has(AT_EVERY_NODE)) {
            return false;
        }
        long before = relaxation.clock().now();
        objectiveBefore = relaxation.point().objective();
        added = separation.round(affordable && calls++ % SEPARATE_EVERY == 0 ? inTree : AT_EVERY_NODE, limits);
        awaitsLp = !added.isEmpty();
        if (!awaitsLp) {
            budget.scale(0.95);
        }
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
