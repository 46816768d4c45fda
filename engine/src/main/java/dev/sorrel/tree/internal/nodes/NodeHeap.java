package dev.sorrel.tree.internal.nodes;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ObjIntConsumer;
import java.util.function.ToIntFunction;

/** A binary heap whose nodes remember their slot, so that any of them can be removed. */
final class NodeHeap {
    final List<TreeNode> nodes = new ArrayList<>();
    private final Comparator<TreeNode> order;
    private final ToIntFunction<TreeNode> slotOf;
    private final ObjIntConsumer<TreeNode> setSlot;

    NodeHeap(Comparator<TreeNode> order, ToIntFunction<TreeNode> slotOf, ObjIntConsumer<TreeNode> setSlot) {
        this.order = order;
        this.slotOf = slotOf;
        this.setSlot = setSlot;
    }

    /** Null if the heap is empty. */
    TreeNode first() {
        return nodes.isEmpty() ? null : nodes.get(0);
    }

    void add(TreeNode node) {
        nodes.add(node);
        settle(node, nodes.size() - 1);
    }

    void remove(TreeNode node) {
        TreeNode last = nodes.remove(nodes.size() - 1);
        if (last != node) {
            settle(last, slotOf.applyAsInt(node));
        }
    }

    private void settle(TreeNode node, int hole) {
        int slot = hole;
        while (slot > 0 && order.compare(node, nodes.get((slot - 1) / 2)) < 0) {
            put(nodes.get((slot - 1) / 2), slot);
            slot = (slot - 1) / 2;
        }
        for (int child = 2 * slot + 1; child < nodes.size(); child = 2 * slot + 1) {
            if (child + 1 < nodes.size() && order.compare(nodes.get(child + 1), nodes.get(child)) < 0) {
                child++;
            }
            if (slot < hole || order.compare(nodes.get(child), node) >= 0) {
                break;
            }
            put(nodes.get(child), slot);
            slot = child;
        }
        put(node, slot);
    }

    private void put(TreeNode node, int slot) {
        nodes.set(slot, node);
        setSlot.accept(node, slot);
    }
}
