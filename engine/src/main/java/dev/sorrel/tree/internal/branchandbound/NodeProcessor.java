package dev.sorrel.tree.internal.branchandbound;

import dev.sorrel.lp.LpStatus;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.search.NodeOutcome;
import dev.sorrel.search.SearchListener;
import dev.sorrel.tree.internal.environment.SearchEnvironment;
import dev.sorrel.tree.internal.environment.SearchStatistics;
import dev.sorrel.tree.internal.focus.FocusNode;
import dev.sorrel.tree.internal.inference.Inference;
import dev.sorrel.tree.internal.nodes.TreeNode;
import dev.sorrel.tree.internal.techniques.HeuristicScheduler;
import dev.sorrel.tree.internal.techniques.LazyCuts;
import dev.sorrel.tree.internal.techniques.NodeTechniques;
import java.util.List;

/** A node's life: propagate, solve the LP, enforce, separate, look for solutions, and tighten, until it must branch. */
final class NodeProcessor {
    private final Relaxation relaxation;
    private final FocusNode focus;
    private final Inference inference;
    private final TreeCuts cuts;
    private final HeuristicScheduler heuristics;
    private final Enforcement enforcement;
    private final LazyCuts lazy;
    private final List<SearchListener> listeners;
    private final SearchStatistics statistics;

    NodeProcessor(FocusNode focus, NodeTechniques techniques, TreeCuts cuts, SearchEnvironment environment) {
        this.focus = focus;
        this.cuts = cuts;
        relaxation = focus.relaxation();
        inference = focus.inference();
        heuristics = techniques.heuristics();
        lazy = techniques.lazy();
        listeners = environment.plan().listeners();
        statistics = environment.statistics();
        enforcement = new Enforcement(focus, techniques, environment);
    }

    /** A node comes back, no longer fresh, when a branching rule has tightened it. */
    NodeStep process(boolean fresh) {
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
                NodeStep step = enforcement.settleIntegral();
                if (step == NodeStep.AGAIN) {
                    continue;
                }
                return step;
            }
            if (enforcement.acceptsDespiteSwitches()) {
                return new NodeStep.Close(NodeOutcome.INTEGRAL);
            }
            if (!searched && cuts.separate(first)) {
                continue;
            }
            if (!searched) {
                searched = true;
                heuristics.runInTree(statistics.nodes(), statistics.searchWork());
            }
            if (!focus.isCutOff() && !propagateAfterLp()) {
                return NodeStep.DECIDE;
            }
        }
        return new NodeStep.Close(NodeOutcome.INFEASIBLE);
    }

    private LpStatus solveLp(boolean first) {
        long iterationsBefore = relaxation.runner().iterations();
        long workBefore = relaxation.clock().now();
        LpStatus status = focus.solve("lp/nodes", Long.MAX_VALUE);
        long work = relaxation.clock().now() - workBefore;
        statistics.addNodeIterations(relaxation.runner().iterations() - iterationsBefore);
        statistics.addSearchWork(cuts.solved(status, work) ? 0 : work);
        TreeNode node = focus.node();
        if (first && status != LpStatus.STOPPED) {
            statistics.countNode();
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

    private NodeStep withoutOptimum(LpStatus status) {
        return switch (status) {
            case INFEASIBLE -> new NodeStep.Close(NodeOutcome.INFEASIBLE);
            case CUTOFF -> new NodeStep.Close(NodeOutcome.CUTOFF);
            case STOPPED -> NodeStep.STOP;
            case UNBOUNDED -> enforcement.afterUnboundedLp();
            default -> relaxation.clock().mustStop() ? NodeStep.STOP : enforcement.afterFailedLp();
        };
    }

    /** Tells whether the LP solution no longer holds. */
    private boolean propagateAfterLp() {
        int mark = relaxation.domain().mark();
        inference.propagators.afterLp(focus);
        if (relaxation.domain().mark() > mark) {
            inference.propagateNode();
        }
        return relaxation.isCutOffSince(mark);
    }
}
