package dev.sorrel.tree.internal;

import dev.sorrel.model.Model;
import dev.sorrel.relaxation.internal.Relaxation;
import java.util.ArrayDeque;
import java.util.Deque;

/** Picks the next node, and keeps the tree within its memory by going depth-first when that runs short. */
final class Frontier {
    private static final double DEPTH_FIRST_FROM = 0.9;

    private final SearchPlan plan;
    private final Relaxation relaxation;
    private final OpenNodes open;
    private final long basisBytes;
    /** The children made since the last jump, the preferred one of the latest pair on top. */
    private final Deque<TreeNode> plunge = new ArrayDeque<>();

    /** With unbounded integers a plunge could go on for ever. */
    private final int longestPlunge;

    private int plungeLength;
    private long bytes;

    Frontier(OpenNodes open, SearchPlan plan, Relaxation relaxation) {
        this.open = open;
        this.plan = plan;
        this.relaxation = relaxation;
        Model model = relaxation.model();
        longestPlunge = 100 + 2 * model.integerCount();
        basisBytes = 72 + (model.variableCount() + relaxation.rows().count()) / 4;
    }

    void addChildren(TreeNode parent, TreeNode preferred, TreeNode other) {
        parent.liveChildren = 2;
        bytes += 2 * TreeNode.BYTES + basisBytes + parent.fixings.bytes();
        open.add(other);
        open.add(preferred);
        plunge.push(other);
        plunge.push(preferred);
    }

    boolean isOutOfMemory() {
        return bytes > plan.memoryLimit();
    }

    /** Takes the next node out of the queue; {@code last} is the node that was worked on before. */
    TreeNode next(TreeNode last) {
        while (!plunge.isEmpty() && !plunge.peek().waiting) {
            plunge.pop();
        }
        TreeNode node = plunge.peek();
        if (node != null && bytes < DEPTH_FIRST_FROM * plan.memoryLimit()) {
            boolean near = (node.parent == last || node.parent == last.parent) && ++plungeLength < longestPlunge;
            node = near
                            && plan.selector()
                                    .plunges(
                                            node,
                                            open.lowestBound() + plan.offset(),
                                            relaxation.cutoff() + plan.offset())
                    ? node
                    : null;
        }
        if (node == null) {
            plunge.clear();
            plungeLength = 0;
            node = open.first();
        }
        take(node);
        return node;
    }

    void take(TreeNode node) {
        open.remove(node);
        // The shared basis lives until the second sibling has left the queue.
        if (node.parent.childTaken) {
            bytes -= basisBytes;
        }
        node.parent.childTaken = true;
    }

    /** Books the memory that a finished leaf frees, with every ancestor that it was the last to need. */
    void release(TreeNode leaf) {
        TreeNode node = leaf;
        while (node.parent != null && --node.parent.liveChildren == 0) {
            node = node.parent;
            bytes -= 2 * TreeNode.BYTES + node.fixings.bytes();
        }
    }
}
