package dev.sorrel.cli;

import dev.sorrel.Result;
import dev.sorrel.model.Model;
import dev.sorrel.search.Node;
import dev.sorrel.search.NodeOutcome;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Records one solve for its page. It keeps the nodes that were made first, so each kept node has its parent. */
final class TreeRecorder implements SearchListener {
    static final int MAX_NODES = 100_000;

    /** What is known of a node beyond the node itself. NaN stands for an event that did not happen. */
    static final class Entry {
        Node node;
        double closedAt = Double.NaN;
        double branchingValue = Double.NaN;
        double solution = Double.NaN;
    }

    private final int capacity;
    private final List<Entry> byId = new ArrayList<>();
    private final BoundHistory history = new BoundHistory();
    private Model model;
    private Problem problem;
    private long created;
    /** By worker, a solution that belongs to the node that it is at. */
    private final Map<Thread, Double> unplacedSolutions = new HashMap<>();

    TreeRecorder(int capacity) {
        this.capacity = capacity;
    }

    @Override
    public void started(Model original) {
        model = original;
    }

    @Override
    public void treeStarted(Problem searched) {
        problem = searched;
        // After a restart the page shows the last tree.
        byId.clear();
        created = 0;
    }

    @Override
    public void rootLpSolved(Problem root, SearchProgress progress) {
        history.add(progress, "");
    }

    @Override
    public void solutionFound(String source, SearchProgress progress) {
        history.add(progress, source);
        unplacedSolutions.put(Thread.currentThread(), progress.primalBound());
    }

    @Override
    public void branching(NodeState state, int variable) {
        entry(state.node()).branchingValue = state.lp().value(variable);
    }

    @Override
    public void nodeClosed(Node node, SearchProgress progress) {
        Entry entry = entry(node);
        entry.closedAt = progress.seconds();
        created++;
        if (node.outcome() != NodeOutcome.PRUNED) {
            placeSolution(entry);
            history.addNowAndThen(progress);
        }
    }

    @Override
    public void nodeLeftOpen(Node node) {
        created++;
        // The node that was being worked on is announced first.
        placeSolution(entry(node));
    }

    @Override
    public void finished(Result result) {
        history.finish(result);
    }

    private void placeSolution(Entry entry) {
        Double solution = unplacedSolutions.remove(Thread.currentThread());
        if (solution != null) {
            entry.solution = solution;
        }
    }

    /** Beyond the capacity, an entry that is not kept. */
    private Entry entry(Node node) {
        // Siblings are kept or dropped together.
        if (node.id() + node.id() % 2 >= capacity) {
            return new Entry();
        }
        while (byId.size() <= node.id()) {
            byId.add(new Entry());
        }
        Entry entry = byId.get((int) node.id());
        entry.node = node;
        return entry;
    }

    /** The kept nodes by ascending id, so parents come before their children. */
    List<Entry> entries() {
        return byId.stream().filter(entry -> entry.node != null).toList();
    }

    long created() {
        return created;
    }

    Model model() {
        return model;
    }

    String variableName(int variable) {
        return problem.original().variableName(problem.originalVariable(variable));
    }

    BoundHistory history() {
        return history;
    }
}
