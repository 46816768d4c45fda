package dev.sorrel.tree.internal;

import dev.sorrel.internal.Part;

/**
 * Says when to give up a tree: once many integers are fixed everywhere, or if, when it has had as much work as its
 * root, it promises to grow far beyond its size. Two estimates must agree on that: the gap closed, and the tree's
 * weight, in which a leaf counts 2 to the minus its depth (Hendel, Anderson, Le Bodic and Pfetsch, INFORMS Journal on
 * Computing 34, 2022).
 */
final class RestartRule {
    static final Part PART = Part.plain("presolve/tree-restart", "Starts again with what a young tree has taught");

    private static final long LEAST_TRIAL = 100_000_000;

    private static final double GROWTH = 20;
    private static final double MOST_GAP_CLOSED = 0.2;
    private static final double FIXED_SHARE = 0.2;
    private static final double YOUNG = 0.25;
    private static final int FORCED_RESTARTS = 2;

    private final Worker worker;
    private final long trialEnd;
    private final double rootBound;
    private final boolean enabled;
    private int fixedAtLastAttempt;
    private double weight;
    private long othersWork;
    private boolean sizeWasJudged;

    RestartRule(Worker worker) {
        this.worker = worker;
        trialEnd = worker.tally.searchWork
                + LEAST_TRIAL
                + worker.relaxation.clock().now();
        rootBound = worker.focus.node().bound;
        enabled = worker.plan.components().isEnabled(PART);
        fixedAtLastAttempt = worker.fixedIntegers();
        sizeWasJudged = worker.tally.treeRestarts > 0;
    }

    void leafClosed(int depth) {
        double leaf = Math.scalb(1.0, -depth);
        weight += leaf;
        worker.inference.notebook.leaf(leaf);
    }

    void absorb(Findings findings) {
        weight += findings.leafWeight;
        othersWork += findings.searchWork;
    }

    /** Asked when the global bounds have changed. A tree that is mostly done is worth finishing. */
    boolean enoughIsFixed() {
        if (!enabled || weight > 0.5) {
            return false;
        }
        int fixed = worker.fixedIntegers();
        boolean enough =
                fixed - fixedAtLastAttempt > FIXED_SHARE * (worker.relaxation.integers().length - fixedAtLastAttempt);
        fixedAtLastAttempt = enough ? fixed : fixedAtLastAttempt;
        return enough;
    }

    /** Answers the branching rule's request, if there is one. */
    boolean grantsRequest() {
        boolean requested = worker.restartIsRequested;
        worker.restartIsRequested = false;
        return requested && enabled && weight < YOUNG;
    }

    /** Asked at each node, and true at most once in a solve. */
    boolean treeLooksHuge(double lowestBound) {
        if (enabled && worker.plan.components().isStressTest()) {
            return worker.tally.treeRestarts < FORCED_RESTARTS && weight > 0;
        }
        if (!enabled || sizeWasJudged || worker.tally.searchWork + othersWork < trialEnd) {
            return false;
        }
        sizeWasJudged = true;
        return weight * GROWTH < 1
                && lowestBound - rootBound < MOST_GAP_CLOSED * (worker.relaxation.cutoff() - rootBound);
    }
}
