package dev.sorrel.tree.internal.nodes;

import dev.sorrel.internal.Meter;
import dev.sorrel.search.NodeSelector;
import dev.sorrel.search.SearchProgress;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;

/** The waiting nodes, in the selector's order and by bound. */
public final class NodeQueue {
    private final NodeSelector selector;
    private final NodeHeap inOrder;
    private final NodeHeap byBound =
            new NodeHeap((a, b) -> Double.compare(a.bound, b.bound), n -> n.boundSlot, (n, slot) -> n.boundSlot = slot);

    public NodeQueue(NodeSelector selector) {
        this.selector = selector;
        Comparator<TreeNode> order = (a, b) -> {
            int preference = selector.compare(a, b);
            return preference != 0 ? preference : Long.compare(a.id(), b.id());
        };
        inOrder = new NodeHeap(order, n -> n.orderSlot, (n, slot) -> n.orderSlot = slot);
    }

    NodeSelector selector() {
        return selector;
    }

    /** Lets the selector see the nodes, and ranks them anew if it has changed its order. */
    public void consultSelector(SearchProgress progress, Meter reranking) {
        if (selector.reranks(all(), progress)) {
            reranking.start();
            List<TreeNode> nodes = new ArrayList<>(inOrder.nodes);
            inOrder.nodes.clear();
            nodes.forEach(inOrder::add);
            reranking.stop(nodes.size());
        }
    }

    public int size() {
        return inOrder.nodes.size();
    }

    void add(TreeNode node) {
        node.waiting = true;
        inOrder.add(node);
        byBound.add(node);
    }

    /** The first in the selector's order, or null. */
    TreeNode first() {
        return inOrder.first();
    }

    void remove(TreeNode node) {
        node.waiting = false;
        inOrder.remove(node);
        byBound.remove(node);
    }

    /** The node with the lowest bound; there must be one. */
    TreeNode lowest() {
        return byBound.first();
    }

    /** Empties the queue, and returns what it held. */
    List<TreeNode> clear() {
        List<TreeNode> all = new ArrayList<>(inOrder.nodes);
        inOrder.nodes.clear();
        byBound.nodes.clear();
        return all;
    }

    public double lowestBound() {
        return size() == 0 ? Double.POSITIVE_INFINITY : byBound.first().bound;
    }

    public List<TreeNode> all() {
        return Collections.unmodifiableList(inOrder.nodes);
    }
}
