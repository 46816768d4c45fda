package dev.sorrel.tree.internal.branchandbound;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.branching.BranchingRule.FirstChild;
import dev.sorrel.internal.Meter;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.search.NodeOutcome;
import dev.sorrel.search.SearchListener;
import dev.sorrel.tree.internal.environment.SearchEnvironment;
import dev.sorrel.tree.internal.environment.SearchStatistics;
import dev.sorrel.tree.internal.focus.FocusNode;
import dev.sorrel.tree.internal.inference.Inference;
import dev.sorrel.tree.internal.inference.SharedInferences;
import dev.sorrel.tree.internal.nodes.Frontier;
import dev.sorrel.tree.internal.nodes.NodeIds;
import dev.sorrel.tree.internal.nodes.NodeQueue;
import dev.sorrel.tree.internal.nodes.TreeNode;
import dev.sorrel.tree.internal.techniques.HeuristicScheduler;
import dev.sorrel.tree.internal.techniques.NodeTechniques;
import dev.sorrel.tree.internal.techniques.RestartPreparation;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;

/** The branch-and-bound loop, which pauses wherever a rule must choose a variable. */
public final class Tree {
    public final Frontier frontier;
    public final NodeIds ids = new NodeIds();

    private final SearchEnvironment environment;
    private final SearchStatistics statistics;
    private final HeuristicScheduler heuristics;
    private final RestartPreparation restartPreparation;
    private final FocusNode focus;
    private final Relaxation relaxation;
    private final Inference inference;
    private final List<SearchListener> listeners;
    private final NodeQueue open;
    private final ActivePath path;
    private final TreeCuts cuts;
    private final NodeProcessor processor;
    private final RestartRule restarts;
    private final Meter restoring;
    private final Meter reranking;
    private final NodeSplitter splitter;

    /** Whether the focus node is still being worked on. */
    private boolean hasFocus;

    private boolean fresh;

    /** Whether the last call ended by proposing a restart of its own accord. */
    private boolean proposedRestart;

    private double prunedAt = Double.POSITIVE_INFINITY;

    /** The least bound of the nodes that could not be settled. */
    private double unresolvedBound = Double.POSITIVE_INFINITY;

    /** Takes over a root whose LP is solved, or else starts empty and waits for another worker's nodes. */
    public Tree(FocusNode focus, NodeTechniques techniques, SearchEnvironment environment, boolean ownsRoot) {
        this.focus = focus;
        this.environment = environment;
        relaxation = focus.relaxation();
        inference = focus.inference();
        statistics = environment.statistics();
        heuristics = techniques.heuristics();
        restartPreparation = techniques.restart();
        listeners = environment.plan().listeners();
        open = new NodeQueue(environment.plan().selector().forSearch(focus.problem()));
        frontier = new Frontier(open, environment.plan(), relaxation);
        path = new ActivePath(relaxation.domain(), inference);
        cuts = new TreeCuts(focus, techniques.separation(), environment);
        processor = new NodeProcessor(focus, techniques, cuts, environment);
        restarts = new RestartRule(focus, restartPreparation, environment);
        restoring = environment.registry().meter("lp/bases");
        splitter = new NodeSplitter(focus, ids, environment.registry());
        reranking = environment.registry().meter("search/reranking");
        inference.rememberRoot();
        hasFocus = ownsRoot;
        if (ownsRoot) {
            path.moveTo(focus.node());
        }
    }

    /** Hears that the branching rule wants a new tree. */
    public void requestRestart() {
        restarts.request();
    }

    /** Hears that the solve restarts. One that the rule asked for is no failure, which would call for more cuts. */
    public void noteRestart() {
        if (proposedRestart) {
            environment.roots().countTreeRestart();
        }
    }

    public double unresolvedBound() {
        return unresolvedBound;
    }

    public void absorb(SharedInferences inferences) {
        unresolvedBound = Math.min(unresolvedBound, inferences.unresolvedBound);
        ids.skipTo(inferences.nextPair);
        restarts.absorb(inferences);
    }

    public void take(List<TreeNode> nodes) {
        nodes.forEach(frontier::adopt);
        for (TreeNode node : nodes) {
            if (node.bound >= relaxation.cutoff()) {
                frontier.take(node);
                close(node, NodeOutcome.PRUNED);
            }
        }
    }

    public List<TreeNode> giveAll() {
        List<TreeNode> all = frontier.giveAll();
        if (hasFocus) {
            all.add(focus.node());
            hasFocus = false;
        }
        return all;
    }

    public double lowestBound() {
        return Math.min(
                Math.min(hasFocus ? focus.node().bound : Double.POSITIVE_INFINITY, unresolvedBound),
                open.lowestBound());
    }

    public int openNodes() {
        return open.size();
    }

    public TreeEnd advance() {
        while (true) {
            Optional<TreeEnd> end = hasFocus ? Optional.empty() : takeNext();
            if (end.isPresent()) {
                return end.get();
            }
            boolean wasFresh = fresh;
            fresh = false;
            NodeStep step = processor.process(wasFresh);
            if (wasFresh) {
                inference.history.observePruned(
                        focus.node().variable, focus.node().isUp(), step instanceof NodeStep.Close);
            }
            if (step instanceof NodeStep.Close close) {
                finish(close.outcome());
            } else if (step instanceof NodeStep.Split split) {
                split(split.variable(), split.value(), false, FirstChild.DEFAULT);
            } else {
                return step == NodeStep.DECIDE && !relaxation.clock().mustStop() ? TreeEnd.DECISION : TreeEnd.LIMIT;
            }
        }
    }

    /** Tells the listeners of the nodes that stay open. */
    public void leave() {
        for (SearchListener listener : listeners) {
            if (hasFocus) {
                listener.nodeLeftOpen(focus.node());
            }
            open.all().forEach(listener::nodeLeftOpen);
        }
    }

    /** Splits the focus node at the variable's LP value. */
    public void branch(int variable) {
        branch(variable, state -> variable);
    }

    /** Splits the focus node as the rule says, unless the rule has tightened it; it is then solved again. */
    public void branch(int variable, BranchingRule rule) {
        if (!focus.isStale()) {
            focus.requireCandidate(variable);
            double value = splitter.splitValue(variable, rule.splitValue(focus, variable));
            FirstChild first = rule.firstChild(focus, variable);
            for (SearchListener listener : listeners) {
                listener.branching(focus, variable);
            }
            split(variable, value, true, Objects.requireNonNull(first, "the first child"));
        }
    }

    private void split(int variable, double value, boolean hasLpSolution, FirstChild wanted) {
        TreeNode parent = focus.node();
        List<TreeNode> children = splitter.children(variable, value, hasLpSolution, wanted);
        parent.fixings = focus.fixings();
        frontier.addChildren(parent, children.get(0), children.get(1));
        if (parent.parent == null) {
            inference.commit();
        }
        finish(NodeOutcome.BRANCHED);
    }

    private void finish(NodeOutcome outcome) {
        hasFocus = false;
        if (outcome == NodeOutcome.UNRESOLVED) {
            unresolvedBound = Math.min(unresolvedBound, focus.node().bound);
        }
        if (outcome != NodeOutcome.BRANCHED) {
            focus.node().fixings = focus.fixings();
        }
        close(focus.node(), outcome);
    }

    private void close(TreeNode node, NodeOutcome outcome) {
        node.outcome = outcome;
        node.basis = null;
        if (outcome == NodeOutcome.INFEASIBLE) {
            node.bound = Double.POSITIVE_INFINITY;
        }
        if (outcome != NodeOutcome.BRANCHED) {
            frontier.release(node);
            restarts.leafClosed(node.depth());
        }
        for (SearchListener listener : listeners) {
            listener.nodeClosed(node, environment.progress());
        }
    }

    /** Empty once a node has the focus. */
    private Optional<TreeEnd> takeNext() {
        Optional<TreeEnd> end = proposedRestart ? Optional.empty() : betweenNodes();
        if (end.isEmpty()) {
            proposedRestart = false;
            open.consultSelector(environment.progress(), reranking);
            enter(frontier.next(focus.node()));
        }
        return end;
    }

    private Optional<TreeEnd> betweenNodes() {
        if (environment.limits().isPauseDue()) {
            return Optional.of(TreeEnd.PAUSE);
        }
        if (open.lowestBound() < relaxation.cutoff() && heuristics.isNeighbourhoodSearchDue(statistics.searchWork())) {
            path.truncate(0);
            inference.commit();
            heuristics.searchNeighbourhood(statistics.searchWork());
        }
        if (relaxation.cutoff() < prunedAt) {
            prune();
        }
        if (open.size() == 0) {
            return Optional.of(TreeEnd.EXHAUSTED);
        }
        if (frontier.isOutOfMemory() || environment.limits().reached().isPresent()) {
            return Optional.of(frontier.isOutOfMemory() ? TreeEnd.OUT_OF_MEMORY : TreeEnd.LIMIT);
        }
        if (restarts.grantsRequest() && restartsOnRequest()) {
            return Optional.of(TreeEnd.RESTART);
        }
        return proposeRestart();
    }

    private void prune() {
        prunedAt = relaxation.cutoff();
        for (TreeNode node : new ArrayList<>(open.all())) {
            if (node.bound >= prunedAt) {
                frontier.take(node);
                close(node, NodeOutcome.PRUNED);
            }
        }
    }

    private boolean restartsOnRequest() {
        path.truncate(0);
        return inference.commit() && restartPreparation.prepare();
    }

    /** Also makes global what has been found to hold everywhere. */
    private Optional<TreeEnd> proposeRestart() {
        boolean huge = restarts.treeLooksHuge(open.lowestBound());
        if (!huge && !inference.hasPendingGlobals()) {
            return Optional.empty();
        }
        path.truncate(0);
        proposedRestart = inference.commit() && (huge || restarts.enoughIsFixed()) && restartPreparation.prepare();
        return proposedRestart ? Optional.of(huge ? TreeEnd.RESTART : TreeEnd.RESTART_IF_SMALLER) : Optional.empty();
    }

    private void enter(TreeNode node) {
        long before = relaxation.clock().now();
        boolean jumps = node.parent != focus.node();
        focus.moveTo(node);
        hasFocus = true;
        fresh = true;
        boolean feasible = path.moveTo(node);
        inference.history.observeInferences(node.variable, node.isUp(), path.lastInferences());
        if (feasible) {
            inference.propagators.beforeLp(focus);
            if (jumps && node.basis != null) {
                restoring.start();
                relaxation.restore(node.basis);
                restoring.stop(0);
            }
            cuts.removeIdle();
        }
        relaxation.clock().spend(1000);
        statistics.addSearchWork(relaxation.clock().now() - before);
    }
}
