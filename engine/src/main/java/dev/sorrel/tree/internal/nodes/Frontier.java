package dev.sorrel.tree.internal.nodes;

import dev.sorrel.SolverSetting;
import dev.sorrel.model.Model;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.tree.internal.environment.SearchPlan;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** Picks the next node, and keeps the tree within its memory by going depth-first when that runs short. */
public final class Frontier {
    public static final SolverSetting PLUNGES =
            SolverSetting.graded("search/plunges", "How far the search follows a node's children");

    private static final double SHED_CUTS_FROM = 0.8;
    private static final double DEPTH_FIRST_FROM = 0.9;

    /** A node from another worker, with a guess at the ancestors that only it keeps alive. */
    private static final int ADOPTED_BYTES = 4 * TreeNode.BYTES;

    private final SearchPlan plan;
    private final Relaxation relaxation;
    private final NodeQueue open;
    private final long basisBytes;
    private final long pathBytes;
    /** The children made since the last jump, the preferred one of the latest pair on top. */
    private final Deque<TreeNode> plunge = new ArrayDeque<>();

    /** With unbounded integers a plunge could go on for ever. */
    private final int longestPlunge;

    /** Stretches the gap that the selector measures a plunge by. */
    private final double gapFactor;

    private int plungeLength;
    private long bytes;
    private long mostBytes;

    public Frontier(NodeQueue open, SearchPlan plan, Relaxation relaxation) {
        this.open = open;
        this.plan = plan;
        this.relaxation = relaxation;
        gapFactor = plan.registry().pick(PLUNGES, List.of(0.3, 1.0, 2.0));
        mostBytes = plan.memoryLimit();
        Model model = relaxation.model();
        longestPlunge = 100 + 2 * model.integerCount();
        basisBytes = 72 + (model.variableCount() + relaxation.rows().count()) / 4;
        pathBytes = model.integerCount() * (2 * TreeNode.BYTES + basisBytes);
    }

    public void addChildren(TreeNode parent, TreeNode preferred, TreeNode other) {
        parent.liveChildren = 2;
        bytes += 2 * TreeNode.BYTES + basisBytes + parent.fixings.bytes();
        if (bytes + relaxation.pool().limitedBytes() > SHED_CUTS_FROM * mostBytes) {
            relaxation.pool().shed();
        }
        open.add(other);
        open.add(preferred);
        plunge.push(other);
        plunge.push(preferred);
    }

    /** Keeps within one of so many equal shares of the limit. */
    public void shareMemory(int shares) {
        mostBytes = plan.memoryLimit() / shares;
    }

    public boolean isOutOfMemory() {
        return bytes > mostBytes;
    }

    public boolean isShortOfMemory() {
        // Going depth-first still needs room for one path to a leaf, which a small limit's last tenth may lack.
        return bytes >= Math.min(DEPTH_FIRST_FROM * mostBytes, Math.max(mostBytes / 2, mostBytes - pathBytes));
    }

    /** Takes the next node out of the queue; {@code last} is the node that was worked on before. */
    public TreeNode next(TreeNode last) {
        while (!plunge.isEmpty() && !plunge.peek().waiting) {
            plunge.pop();
        }
        TreeNode node = plunge.peek();
        if (node != null && !isShortOfMemory()) {
            boolean near = (node.parent == last || node.parent == last.parent) && ++plungeLength < longestPlunge;
            node = near && plunges(node) ? node : null;
        }
        if (node == null) {
            plunge.clear();
            plungeLength = 0;
            node = open.first();
        }
        take(node);
        return node;
    }

    private boolean plunges(TreeNode node) {
        double lowest = open.lowestBound();
        double cutoff = gapFactor == 1 ? relaxation.cutoff() : lowest + gapFactor * (relaxation.cutoff() - lowest);
        return open.selector().plunges(node, lowest + plan.offset(), cutoff + plan.offset());
    }

    public void take(TreeNode node) {
        open.remove(node);
        if (node.adopted) {
            bytes -= basisBytes;
            return;
        }
        // The shared basis lives until the second sibling has left the queue.
        if (node.parent.childTaken) {
            bytes -= basisBytes;
        }
        node.parent.childTaken = true;
    }

    /** Books the memory that a finished leaf frees, with every ancestor that it was the last to need. */
    public void release(TreeNode leaf) {
        TreeNode node = leaf;
        while (node.parent != null && !node.adopted && --node.parent.liveChildren == 0) {
            node = node.parent;
            bytes -= 2 * TreeNode.BYTES + node.fixings.bytes();
        }
        bytes -= node.adopted ? ADOPTED_BYTES : 0;
    }

    public void adopt(TreeNode node) {
        node.adopted = true;
        bytes += ADOPTED_BYTES + basisBytes;
        open.add(node);
    }

    /** Takes out every other one of the nodes with the lowest bounds, but never the one that a plunge needs next. */
    public List<TreeNode> giveBest(int count, double below) {
        List<TreeNode> given = new ArrayList<>();
        List<TreeNode> kept = new ArrayList<>();
        while (given.size() < count && open.lowestBound() < below) {
            TreeNode node = open.lowest();
            boolean keptOne = kept.size() > given.size() || given.isEmpty() && open.size() > 1;
            if (node == plunge.peek() || !keptOne) {
                open.remove(node);
                kept.add(node);
            } else {
                take(node);
                release(node);
                given.add(node);
            }
        }
        kept.forEach(open::add);
        plunge.removeIf(node -> !node.waiting);
        return given;
    }

    public List<TreeNode> giveAll() {
        plunge.clear();
        bytes = 0;
        return open.clear();
    }
}
