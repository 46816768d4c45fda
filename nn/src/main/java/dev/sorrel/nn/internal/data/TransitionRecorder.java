package dev.sorrel.nn.internal.data;

import dev.sorrel.search.Node;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import it.unimi.dsi.fastutil.longs.Long2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

/** Listens to one solve and returns its branching decisions as transitions of the tree MDP. */
public final class TransitionRecorder implements SearchListener {
    /** A decision whose children are filled in as they end. */
    private static final class Split {
        final Node[] children = new Node[2];
        Node node;
        int candidates;
        int action;
        boolean probed;
    }

    private final List<Split> splits = new ArrayList<>();
    private final Long2IntOpenHashMap splitAt = new Long2IntOpenHashMap();
    private SearchProgress progress;
    private double sign;

    /** Records that the node is about to be split on the candidate at this position. */
    public void add(NodeState state, int candidates, int action, boolean probed) {
        progress = state.progress();
        sign = state.problem().originalObjective(1);
        Split split = new Split();
        split.node = state.node();
        split.candidates = candidates;
        split.action = action;
        split.probed = probed;
        splitAt.put(split.node.id(), splits.size());
        splits.add(split);
    }

    @Override
    public void nodeClosed(Node node, SearchProgress ignored) {
        node.parent().filter(parent -> splitAt.containsKey(parent.id())).ifPresent(parent -> {
            splits.get(splitAt.get(parent.id())).children[node.id() % 2 == 1 ? 0 : 1] = node;
        });
    }

    public int size() {
        return splits.size();
    }

    /** The node at which a decision was taken. */
    public Node node(int decision) {
        return splits.get(decision).node;
    }

    /** The decisions so far, in the order in which they were taken. */
    public List<Decision> decisions() {
        double cap = splits.isEmpty() ? 0 : cap();
        List<Decision> decisions = new ArrayList<>();
        for (Split split : splits) {
            double bound = Math.min(cap, split.node.dualBound());
            Decision.Child down = child(split.children[0], bound, cap);
            Decision.Child up = child(split.children[1], bound, cap);
            decisions.add(new Decision(split.candidates, split.action, split.probed, bound, down, up));
        }
        return decisions;
    }

    /** The best objective, or without a solution the largest finite bound in the tree. */
    private double cap() {
        double best = sign * progress.primalBound();
        if (Double.isFinite(best)) {
            return best;
        }
        return splits.stream()
                .flatMap(split -> Stream.of(split.node, split.children[0], split.children[1]))
                .filter(Objects::nonNull)
                .mapToDouble(Node::dualBound)
                .filter(Double::isFinite)
                .max()
                .orElse(0);
    }

    private Decision.Child child(Node node, double parentBound, double cap) {
        if (node == null) {
            return new Decision.Child(Decision.Child.OPEN, parentBound);
        }
        double bound = Math.max(parentBound, Math.min(cap, node.dualBound()));
        return switch (node.outcome()) {
            case INFEASIBLE, CUTOFF, PRUNED -> new Decision.Child(Decision.Child.TERMINAL, cap);
            case INTEGRAL -> new Decision.Child(Decision.Child.TERMINAL, bound);
            default -> new Decision.Child(splitAt.getOrDefault(node.id(), Decision.Child.OPEN), bound);
        };
    }
}
