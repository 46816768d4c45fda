package dev.sorrel.tree.internal.nodes;

import java.util.List;

/** Open nodes on their way from one worker to another. The sender never touches them again. */
public final class NodeBatch {
    public final List<TreeNode> nodes;
    private final double lowestBound;

    public NodeBatch(List<TreeNode> nodes) {
        this.nodes = nodes;
        double lowest = Double.POSITIVE_INFINITY;
        for (TreeNode node : nodes) {
            lowest = Math.min(lowest, node.bound);
        }
        lowestBound = lowest;
    }

    public int size() {
        return nodes.size();
    }

    /** As it was when they were sent, without the offset. */
    public double lowestBound() {
        return lowestBound;
    }
}
