package dev.sorrel.tree.internal.branchandbound;

import dev.sorrel.internal.Technique;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.tree.internal.environment.SearchEnvironment;
import dev.sorrel.tree.internal.environment.SearchStatistics;
import dev.sorrel.tree.internal.focus.FocusNode;
import dev.sorrel.tree.internal.inference.ExportBuffer;
import dev.sorrel.tree.internal.inference.SharedInferences;
import dev.sorrel.tree.internal.techniques.RestartPreparation;

/**
 * Says when to give up a tree: once many integers are fixed everywhere, or if, when it has had as much work as its
 * root, it promises to grow far beyond its size. Two estimates must agree on that: the gap closed, and the tree's
 * weight, in which a leaf counts 2 to the minus its depth (Hendel, Anderson, Le Bodic and Pfetsch, INFORMS Journal on
 * Computing 34, 2022).
 */
public final class RestartRule {
    public static final Technique TECHNIQUE =
            Technique.plain("presolve/tree-restart", "Starts again with what a young tree has taught");

    private static final long LEAST_TRIAL = 100_000_000;

    private static final double GROWTH = 20;
    private static final double MOST_GAP_CLOSED = 0.2;
    private static final double FIXED_SHARE = 0.2;
    private static final double YOUNG = 0.25;
    private static final int FORCED_RESTARTS = 2;

    private final RestartPreparation preparation;
    private final Relaxation relaxation;
    private final ExportBuffer exports;
    private final SearchStatistics statistics;
    private final int earlierRestarts;
    private final boolean forced;
    private final long trialEnd;
    private final double rootBound;
    private final boolean enabled;
    private int fixedAtLastAttempt;
    private double weight;
    private long othersWork;
    private boolean sizeWasJudged;
    private boolean isRequested;

    RestartRule(FocusNode focus, RestartPreparation preparation, SearchEnvironment environment) {
        this.preparation = preparation;
        relaxation = focus.relaxation();
        exports = focus.inference().exports;
        statistics = environment.statistics();
        earlierRestarts = environment.roots().treeRestarts();
        trialEnd = statistics.searchWork() + LEAST_TRIAL + relaxation.clock().now();
        rootBound = focus.node().bound;
        enabled = environment.registry().isEnabled(TECHNIQUE);
        forced = environment.registry().isStressTest();
        fixedAtLastAttempt = preparation.fixedIntegers();
        sizeWasJudged = earlierRestarts > 0;
    }

    /** Hears that the branching rule wants a new tree. */
    void request() {
        isRequested = true;
    }

    void leafClosed(int depth) {
        double leaf = Math.scalb(1.0, -depth);
        weight += leaf;
        exports.leaf(leaf);
    }

    void absorb(SharedInferences inferences) {
        weight += inferences.leafWeight;
        othersWork += inferences.searchWork;
    }

    /** Asked when the global bounds have changed. A tree that is mostly done is worth finishing. */
    boolean enoughIsFixed() {
        if (!enabled || weight > 0.5) {
            return false;
        }
        int fixed = preparation.fixedIntegers();
        boolean enough = fixed - fixedAtLastAttempt > FIXED_SHARE * (relaxation.integers().length - fixedAtLastAttempt);
        fixedAtLastAttempt = enough ? fixed : fixedAtLastAttempt;
        return enough;
    }

    /** Answers the branching rule's request, if there is one. */
    boolean grantsRequest() {
        boolean requested = isRequested;
        isRequested = false;
        return requested && enabled && weight < YOUNG;
    }

    /** Asked at each node, and true at most once in a solve. */
    boolean treeLooksHuge(double lowestBound) {
        if (enabled && forced) {
            return earlierRestarts < FORCED_RESTARTS && weight > 0;
        }
        if (!enabled || sizeWasJudged || statistics.searchWork() + othersWork < trialEnd) {
            return false;
        }
        sizeWasJudged = true;
        return weight * GROWTH < 1 && lowestBound - rootBound < MOST_GAP_CLOSED * (relaxation.cutoff() - rootBound);
    }
}
