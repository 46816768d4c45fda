package dev.sorrel.search.internal;

import dev.sorrel.Status;
import dev.sorrel.heuristics.internal.Heuristics;
import dev.sorrel.internal.Meter;
import dev.sorrel.lp.Basis;
import dev.sorrel.search.NodeOutcome;
import java.util.List;

/** The branch-and-bound loop, which pauses wherever a rule must choose a variable. */
final class Tree {
    /** The limit at which the search stopped; null while it runs and if it finished. */
    Status limit;

    private final Focus focus;
    private final Relaxation relaxation;
    private final Context context;
    private final NodeEvaluator evaluator;
    private final ActivePath path;
    private final Frontier frontier;
    private final ReducedCostFixing rootFixing;
    private final Meter switching;
    /** Whether the focus node is still being worked on. */
    private boolean inHand = true;

    private boolean firstVisit;
    private long nextId = 1;
    private double prunedAt = Double.POSITIVE_INFINITY;

    /** Takes over a root whose LP is solved. */
    Tree(Focus focus, Heuristics heuristics) {
        this.focus = focus;
        relaxation = focus.relaxation;
        context = relaxation.context;
        evaluator = new NodeEvaluator(focus, heuristics);
        path = new ActivePath(relaxation.domain);
        frontier = new Frontier(context, relaxation.model);
        rootFixing = new ReducedCostFixing(relaxation);
        switching = context.components.meter(Settings.PROPAGATION);
        path.moveTo(focus.node);
    }

    /** Runs until the focus node needs a decision; false once the search is over. */
    boolean advance() {
        while (limit == null && (inHand || takeNext())) {
            NodeEvaluator.Step step = evaluator.evaluate(firstVisit);
            firstVisit = false;
            if (step == NodeEvaluator.Step.CLOSE) {
                finish(evaluator.outcome);
            } else if (step == NodeEvaluator.Step.SPLIT) {
                split(evaluator.forcedVariable, evaluator.forcedValue, null);
            } else if (step == NodeEvaluator.Step.DECIDE && !context.mustStop()) {
                return true;
            } else {
                limit = context.mustStop() ? context.limitReached() : Status.INTERRUPTED;
                context.announce(listener -> listener.nodeLeftOpen(focus.node));
            }
        }
        context.announce(listener -> context.open.all().forEach(listener::nodeLeftOpen));
        return false;
    }

    /** Splits the focus node, unless the rule has tightened it; it is then solved again. */
    void branch(int variable) {
        if (!focus.tightened) {
            focus.requireCandidate(variable);
            context.announce(listener -> listener.branching(focus, variable));
            split(variable, relaxation.solution.value(variable), relaxation.solution.basis());
        }
    }

    private void split(int variable, double value, Basis basis) {
        TreeNode parent = focus.node;
        parent.fixings = Fixings.of(focus.fixings);
        double others = parent.dualBound;
        for (int j : basis == null ? new int[0] : focus.candidates()) {
            double x = relaxation.solution.value(j);
            others += j == variable
                    ? 0
                    : Math.min(focus.pseudocosts.gain(j, x, false), focus.pseudocosts.gain(j, x, true));
        }
        TreeNode down = new TreeNode(nextId++, parent, variable, value);
        TreeNode up = new TreeNode(nextId++, parent, variable, value);
        for (TreeNode child : List.of(down, up)) {
            child.basis = basis;
            child.dualBound = basis == null ? parent.dualBound : focus.childBound(variable, child.isUp());
            child.estimate = Math.max(child.dualBound, others + focus.pseudocosts.gain(variable, value, child.isUp()));
        }
        // Martin's rule: keep moving the variable the way that it has gone since the root.
        boolean upFirst = value >= rootFixing.rootValue(variable);
        frontier.addChildren(parent, upFirst ? up : down, upFirst ? down : up);
        finish(NodeOutcome.BRANCHED);
    }

    private void finish(NodeOutcome outcome) {
        inHand = false;
        if (outcome == NodeOutcome.UNRESOLVED) {
            context.unresolvedBound = Math.min(context.unresolvedBound, focus.node.dualBound);
        }
        if (outcome != NodeOutcome.BRANCHED) {
            focus.node.fixings = Fixings.of(focus.fixings);
        }
        context.activeBound = Double.POSITIVE_INFINITY;
        close(focus.node, outcome);
    }

    private void close(TreeNode node, NodeOutcome outcome) {
        node.outcome = outcome;
        node.basis = null;
        if (outcome == NodeOutcome.INFEASIBLE) {
            node.dualBound = Double.POSITIVE_INFINITY;
        }
        if (outcome != NodeOutcome.BRANCHED) {
            frontier.release(node);
        }
        context.announce(listener -> listener.nodeClosed(node, context));
    }

    private boolean takeNext() {
        double cutoff = relaxation.cutoff();
        if (cutoff < prunedAt) {
            useBetterCutoff(cutoff);
        }
        if (context.open.size() == 0) {
            return false;
        }
        limit = frontier.isOutOfMemory() ? Status.MEMORY_LIMIT : context.limitReached();
        if (limit != null) {
            return false;
        }
        switching.start();
        TreeNode last = focus.node;
        TreeNode node = frontier.next(last, cutoff);
        context.activeBound = node.dualBound;
        focus.moveTo(node);
        boolean feasible = path.moveTo(node);
        if (feasible && node.basis != null && node.parent != last) {
            relaxation.lp.restore(node.basis);
        }
        switching.stop(feasible ? 0 : 1);
        inHand = true;
        firstVisit = true;
        return true;
    }

    private void useBetterCutoff(double cutoff) {
        prunedAt = cutoff;
        for (TreeNode node :
                context.open.all().stream().filter(n -> n.dualBound >= cutoff).toList()) {
            frontier.take(node);
            close(node, NodeOutcome.PRUNED);
        }
        path.truncate(0);
        rootFixing.fixGlobally();
        relaxation.domain.propagate();
    }
}
