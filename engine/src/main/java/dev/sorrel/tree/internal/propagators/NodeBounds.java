package dev.sorrel.tree.internal.propagators;

import dev.sorrel.relaxation.internal.ReducedCostFixing;
import dev.sorrel.search.NodeState;
import dev.sorrel.tree.internal.nodes.TreeNode;

/** The focus node, whose tightened bounds stay in force in its whole subtree. */
public interface NodeBounds extends NodeState, ReducedCostFixing.Target {
    @Override
    TreeNode node();
}
