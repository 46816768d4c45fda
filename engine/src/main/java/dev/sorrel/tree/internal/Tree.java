package dev.sorrel.tree.internal;

import dev.sorrel.SolverSetting;
import dev.sorrel.domain.internal.Reason;
import dev.sorrel.internal.Meter;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.search.NodeOutcome;
import dev.sorrel.search.Pseudocosts;
import dev.sorrel.search.SearchListener;
import dev.sorrel.symmetry.internal.OrbitalFixing;
import dev.sorrel.symmetry.internal.Symmetry;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** The branch-and-bound loop, which pauses wherever a rule must choose a variable. */
final class Tree {
    static final SolverSetting FIRST_CHILD = new SolverSetting(
            "search/first-child",
            List.of("down", "default", "up"),
            "default",
            "The child that comes first; by default the way that its variable has moved since the root");

    final Frontier frontier;
    final NodeIds ids = new NodeIds();

    private final Worker worker;
    private final Focus focus;
    private final Relaxation relaxation;
    private final Inference inference;
    private final List<SearchListener> listeners;
    private final OpenNodes open;
    private final ActivePath path;
    private final TreeCuts cuts;
    private final NodeProcessor processor;
    private final RestartRule restarts;
    private final OrbitalFixing orbits;
    private final Meter restoring;
    /** Negative for down, positive for up, and 0 to decide at each node. */
    private final int firstChild;

    /** Whether the focus node is still being worked on. */
    private boolean inHand;

    private boolean fresh;
    private double prunedAt = Double.POSITIVE_INFINITY;

    /** The least bound of the nodes that could not be settled. */
    private double unresolvedBound = Double.POSITIVE_INFINITY;

    /** Takes over a root whose LP is solved, or else starts empty and waits for another worker's nodes. */
    Tree(Worker worker, boolean ownsRoot) {
        this.worker = worker;
        focus = worker.focus;
        relaxation = worker.relaxation;
        inference = worker.inference;
        listeners = worker.plan.listeners();
        open = new OpenNodes(worker.plan.selector());
        frontier = new Frontier(open, worker.plan, relaxation);
        path = new ActivePath(relaxation.domain(), inference);
        cuts = new TreeCuts(worker);
        processor = new NodeProcessor(worker, cuts);
        restarts = new RestartRule(worker);
        orbits = worker.symmetry.orbitalFixing();
        restoring = worker.plan.components().meter("lp/bases");
        firstChild = worker.plan.components().pick(FIRST_CHILD, List.of(-1, 0, 1));
        inference.rememberRoot();
        inHand = ownsRoot;
        if (ownsRoot) {
            path.moveTo(focus.node());
        }
    }

    double unresolvedBound() {
        return unresolvedBound;
    }

    void absorb(Findings findings) {
        unresolvedBound = Math.min(unresolvedBound, findings.unresolvedBound);
        ids.skipTo(findings.nextPair);
        restarts.absorb(findings);
    }

    void take(List<TreeNode> nodes) {
        nodes.forEach(frontier::adopt);
        for (TreeNode node : nodes) {
            if (node.bound >= relaxation.cutoff()) {
                frontier.take(node);
                close(node, NodeOutcome.PRUNED);
            }
        }
    }

    List<TreeNode> giveAll() {
        List<TreeNode> all = frontier.giveAll();
        if (inHand) {
            all.add(focus.node());
            inHand = false;
        }
        return all;
    }

    double lowestBound() {
        return Math.min(
                Math.min(inHand ? focus.node().bound : Double.POSITIVE_INFINITY, unresolvedBound), open.lowestBound());
    }

    int openNodes() {
        return open.size();
    }

    TreeEnd advance() {
        while (true) {
            Optional<TreeEnd> end = inHand ? Optional.empty() : takeNext();
            if (end.isPresent()) {
                return end.get();
            }
            boolean wasFresh = fresh;
            fresh = false;
            Step step = processor.process(wasFresh);
            if (wasFresh) {
                inference.history.observeFate(
                        focus.node().variable, focus.node().isUp(), step instanceof Step.Close);
            }
            if (step instanceof Step.Close close) {
                finish(close.outcome());
            } else if (step instanceof Step.Split split) {
                split(split.variable(), split.value(), false);
            } else {
                return step == Step.DECIDE && !relaxation.clock().mustStop() ? TreeEnd.DECISION : TreeEnd.LIMIT;
            }
        }
    }

    /** Tells the listeners of the nodes that stay open. */
    void leave() {
        for (SearchListener listener : listeners) {
            if (inHand) {
                listener.nodeLeftOpen(focus.node());
            }
            open.all().forEach(listener::nodeLeftOpen);
        }
    }

    /** Splits the focus node, unless the rule has tightened it; it is then solved again. */
    void branch(int variable) {
        if (!focus.isStale()) {
            focus.requireCandidate(variable);
            for (SearchListener listener : listeners) {
                listener.branching(focus, variable);
            }
            split(variable, relaxation.point().values[variable], true);
        }
    }

    private void split(int variable, double value, boolean hasLpSolution) {
        TreeNode parent = focus.node();
        Pseudocosts history = inference.history;
        double others = parent.bound;
        for (int j : hasLpSolution ? relaxation.point().fractional() : new int[0]) {
            double x = relaxation.point().values[j];
            others += j == variable ? 0 : Math.min(history.gain(j, x, false), history.gain(j, x, true));
        }
        TreeNode down = new TreeNode(ids.takePair(), parent, variable, value);
        TreeNode up = new TreeNode(down.id() + 1, parent, variable, value);
        for (TreeNode child : List.of(down, up)) {
            child.basis = hasLpSolution ? relaxation.point().basis() : null;
            child.bound = hasLpSolution ? focus.childBound(variable, child.isUp()) : parent.bound;
            child.estimate = Math.max(child.bound, others + history.gain(variable, value, child.isUp()));
        }
        // Martin's rule: keep moving the variable the way that it has gone since the root.
        boolean upFirst = firstChild == 0 ? value >= inference.rootValue(variable) : firstChild > 0;
        parent.fixings = focus.fixings();
        frontier.addChildren(parent, upFirst ? up : down, upFirst ? down : up);
        if (parent.parent == null) {
            inference.commit();
        }
        finish(NodeOutcome.BRANCHED);
    }

    private void finish(NodeOutcome outcome) {
        inHand = false;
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
            listener.nodeClosed(node, worker.supervisor.progress());
        }
    }

    /** Empty once a node is in hand. */
    private Optional<TreeEnd> takeNext() {
        if (worker.supervisor.isNewsDue()) {
            return Optional.of(TreeEnd.PAUSE);
        }
        if (open.lowestBound() < relaxation.cutoff()
                && worker.heuristics.builtIn.isNeighbourhoodSearchDue(worker.tally.searchWork)) {
            path.truncate(0);
            inference.commit();
            worker.heuristics.builtIn.searchNeighbourhood(worker.tally.searchWork);
        }
        if (relaxation.cutoff() < prunedAt) {
            prune();
        }
        if (open.size() == 0) {
            return Optional.of(TreeEnd.EXHAUSTED);
        }
        if (frontier.isOutOfMemory() || worker.supervisor.limitReached().isPresent()) {
            return Optional.of(frontier.isOutOfMemory() ? TreeEnd.OUT_OF_MEMORY : TreeEnd.LIMIT);
        }
        if (restarts.grantsRequest() && restartsOnRequest()) {
            return Optional.of(TreeEnd.RESTART);
        }
        if (restartsNow()) {
            worker.tally.treeRestarts++;
            worker.tally.cutsPay = true;
            return Optional.of(TreeEnd.RESTART);
        }
        enter(frontier.next(focus.node()));
        return Optional.empty();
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

    /** The root has not failed, so it need not try harder with cuts. */
    private boolean restartsOnRequest() {
        path.truncate(0);
        return inference.commit() && worker.prepareRestart(true);
    }

    /** Also makes global what has been found to hold everywhere. */
    private boolean restartsNow() {
        boolean huge = restarts.treeLooksHuge(open.lowestBound());
        if (!huge && !inference.hasGlobalNews()) {
            return false;
        }
        path.truncate(0);
        return inference.commit() && (huge || restarts.enoughIsFixed()) && worker.prepareRestart(huge);
    }

    private void enter(TreeNode node) {
        long before = relaxation.clock().now();
        boolean jumps = node.parent != focus.node();
        focus.moveTo(node);
        inHand = true;
        fresh = true;
        boolean feasible = path.moveTo(node);
        inference.history.observeInferences(node.variable, node.isUp(), path.lastInferences());
        if (feasible) {
            if (orbits.hasSymmetry()) {
                fixOrbits(node);
            }
            if (jumps && node.basis != null) {
                restoring.start();
                relaxation.restore(node.basis);
                restoring.stop(0);
            }
            cuts.removeIdle();
        }
        relaxation.clock().spend(1000);
        worker.tally.searchWork += relaxation.clock().now() - before;
    }

    private void fixOrbits(TreeNode node) {
        Meter meter = worker.plan.components().meter(Symmetry.ORBITAL);
        meter.start();
        orbits.beginNode();
        for (TreeNode step = node; step.parent != null; step = step.parent) {
            orbits.branched(step.variable, step.isUp());
        }
        IntArrayList zeros = orbits.zeros();
        int fixed = 0;
        for (int k = 0; k < zeros.size(); k++) {
            if (relaxation.domain().upper(zeros.getInt(k)) > 0) {
                // As a decision, so that the conflicts that rest on it hold everywhere.
                focus.tighten(zeros.getInt(k), true, 0, Reason.DECISION);
                fixed++;
            }
        }
        meter.stop(fixed);
    }
}
