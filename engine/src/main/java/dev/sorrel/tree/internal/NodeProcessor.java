package dev.sorrel.tree.internal;

import dev.sorrel.lp.LpStatus;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.search.NodeOutcome;
import dev.sorrel.search.SearchListener;
import java.util.List;

/** A node's life: propagate, solve the LP, enforce, separate, look for solutions, and tighten, until it must branch. */
final class NodeProcessor {
    private final Relaxation relaxation;
    private final Focus focus;
    private final Inference inference;
    private final TreeCuts cuts;
    private final PrimalSearch heuristics;
    private final Enforcement enforcement;
    private final LazyCuts lazy;
    private final List<SearchListener> listeners;
    private final Tally tally;

    NodeProcessor(Worker worker, TreeCuts cuts) {
        this.cuts = cuts;
        relaxation = worker.relaxation;
        focus = worker.focus;
        inference = worker.inference;
        heuristics = worker.heuristics;
        listeners = worker.plan.listeners();
        tally = worker.tally;
        enforcement = new Enforcement(worker);
        lazy = worker.lazy;
    }

    /** A node comes back, no longer fresh, when a branching rule has tightened it. */
    Step process(boolean fresh) {
        boolean searched = !fresh;
        for (boolean first = fresh; inference.propagateNode(); first = false) {
            LpStatus status = focus.isCutOff() ? LpStatus.CUTOFF : solveLp(first);
            if (status != LpStatus.OPTIMAL) {
                return withoutOptimum(status);
            }
            if (lazy.separate()) {
                continue;
            }
            for (SearchListener listener : listeners) {
                listener.nodeSolved(focus);
            }
            if (!focus.isFractional()) {
                Step step = enforcement.settleIntegral();
                if (step == Step.AGAIN) {
                    continue;
                }
                return step;
            }
            if (enforcement.acceptsDespiteSwitches()) {
                return new Step.Close(NodeOutcome.INTEGRAL);
            }
            if (!searched && cuts.separate(first)) {
                continue;
            }
            if (!searched) {
                searched = true;
                heuristics.runUsers();
                heuristics.builtIn.runInTree(tally.nodes, tally.searchWork);
            }
            if (!focus.isCutOff() && !tightenByReducedCosts()) {
                return Step.DECIDE;
            }
        }
        return new Step.Close(NodeOutcome.INFEASIBLE);
    }

    private LpStatus solveLp(boolean first) {
        long iterationsBefore = relaxation.runner().iterations();
        long workBefore = relaxation.clock().now();
        LpStatus status = focus.solve("lp/nodes", Long.MAX_VALUE);
        long work = relaxation.clock().now() - workBefore;
        tally.nodeIterations += relaxation.runner().iterations() - iterationsBefore;
        tally.searchWork += cuts.solved(status, work) ? 0 : work;
        TreeNode node = focus.node();
        if (first && status != LpStatus.STOPPED) {
            tally.nodes++;
            if (status == LpStatus.OPTIMAL || status == LpStatus.CUTOFF) {
                inference.history.observeGain(
                        node.variable, node.value, node.isUp(), node.parent.lpObjective, relaxation.objective());
            }
        }
        if (status.prunes()) {
            inference.learnFromLp();
        }
        return status;
    }

    private Step withoutOptimum(LpStatus status) {
        return switch (status) {
            case INFEASIBLE -> new Step.Close(NodeOutcome.INFEASIBLE);
            case CUTOFF -> new Step.Close(NodeOutcome.CUTOFF);
            case STOPPED -> Step.STOP;
            case UNBOUNDED -> enforcement.afterUnboundedLp();
            default -> relaxation.clock().mustStop() ? Step.STOP : enforcement.afterFailedLp();
        };
    }

    /** Tells whether the LP solution no longer holds. */
    private boolean tightenByReducedCosts() {
        int mark = relaxation.domain().mark();
        inference.fixByReducedCosts(focus);
        if (relaxation.domain().mark() > mark) {
            inference.propagateNode();
        }
        return relaxation.isCutOffSince(mark);
    }
}
