package dev.sorrel.tree.internal.branchandbound;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.tree.internal.inference.Inference;
import dev.sorrel.tree.internal.nodes.TreeNode;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;

/** The nodes from the root to the focus node, whose bound changes the domain holds. */
final class ActivePath {
    private final Domain domain;
    private final Inference inference;
    private final List<TreeNode> nodes = new ArrayList<>();

    /** The domain's mark before each node's changes. */
    private final IntArrayList marks = new IntArrayList();

    private final Deque<TreeNode> missing = new ArrayDeque<>();

    ActivePath(Domain domain, Inference inference) {
        this.domain = domain;
        this.inference = inference;
    }

    /** Undoes and redoes only what lies below the common ancestor; false if propagation finds the node empty. */
    boolean moveTo(TreeNode target) {
        TreeNode ancestor = target;
        while (ancestor != null && (ancestor.depth() >= nodes.size() || nodes.get(ancestor.depth()) != ancestor)) {
            missing.push(ancestor);
            ancestor = ancestor.parent;
        }
        truncate(ancestor == null ? 0 : ancestor.depth() + 1);
        // What was learned since may already tell at the ancestor.
        inference.propagateNode();
        while (!missing.isEmpty()) {
            TreeNode node = missing.pop();
            nodes.add(node);
            marks.add(domain.mark());
            node.applyTo(domain);
            inference.propagateNode();
        }
        return !domain.isEmpty();
    }

    /** The bounds that followed from the last node's own. */
    int lastInferences() {
        return Math.max(0, domain.mark() - marks.topInt() - 1);
    }

    /** Keeps only the first nodes of the path. */
    void truncate(int length) {
        if (length < nodes.size()) {
            domain.undoTo(length == 0 ? 0 : marks.getInt(length));
            nodes.subList(length, nodes.size()).clear();
            marks.size(length);
        }
    }
}
