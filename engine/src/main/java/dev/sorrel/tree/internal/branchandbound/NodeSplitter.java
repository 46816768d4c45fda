package dev.sorrel.tree.internal.branchandbound;

import dev.sorrel.SolverSetting;
import dev.sorrel.branching.BranchingRule.FirstChild;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.search.Pseudocosts;
import dev.sorrel.tree.internal.focus.FocusNode;
import dev.sorrel.tree.internal.inference.Inference;
import dev.sorrel.tree.internal.nodes.NodeIds;
import dev.sorrel.tree.internal.nodes.TreeNode;
import java.util.List;

/** Makes the two children of the focus node, with their bounds and estimates, and says which comes first. */
public final class NodeSplitter {
    public static final SolverSetting FIRST_CHILD = new SolverSetting(
            "search/first-child",
            List.of("down", "default", "up"),
            "default",
            "The child that comes first; by default the way that its variable has moved since the root");

    /** Beyond this, doubles cannot tell neighbouring integers apart. */
    private static final double LARGEST_SPLIT = 1e15;

    private final FocusNode focus;
    private final Relaxation relaxation;
    private final Inference inference;
    private final NodeIds ids;
    private final FirstChild firstChild;

    NodeSplitter(FocusNode focus, NodeIds ids, TechniqueRegistry registry) {
        this.focus = focus;
        this.ids = ids;
        relaxation = focus.relaxation();
        inference = focus.inference();
        firstChild = registry.pick(FIRST_CHILD, List.of(FirstChild.DOWN, FirstChild.DEFAULT, FirstChild.UP));
    }

    /** A split away from the LP value is kept as an integer, from which pseudocosts learn nothing. */
    double splitValue(int variable, double wanted) {
        double lpValue = relaxation.point().values[variable];
        double below = Math.floor(wanted);
        if (below == Math.floor(lpValue)) {
            return lpValue;
        }
        if (!(below >= focus.lower(variable) && below < focus.upper(variable) && Math.abs(below) < LARGEST_SPLIT)) {
            throw new IllegalArgumentException("a split of variable " + variable + " at " + wanted
                    + " leaves one child no value from " + focus.lower(variable) + " to " + focus.upper(variable));
        }
        return below;
    }

    /** The one that comes first is first. */
    List<TreeNode> children(int variable, double value, boolean hasLpSolution, FirstChild wanted) {
        TreeNode parent = focus.node();
        Pseudocosts history = inference.history;
        double others = parent.bound;
        for (int j : hasLpSolution ? relaxation.point().fractional() : new int[0]) {
            double x = relaxation.point().values[j];
            others += j == variable ? 0 : Math.min(history.gain(j, x, false), history.gain(j, x, true));
        }
        TreeNode down = new TreeNode(ids.takePair(), parent, variable, value);
        TreeNode up = new TreeNode(down.id() + 1, parent, variable, value);
        // Probes have solved the children of a split at the LP value only.
        boolean mayBeProbed = hasLpSolution && value == relaxation.point().values[variable];
        for (TreeNode child : List.of(down, up)) {
            child.basis = hasLpSolution ? relaxation.point().basis() : null;
            child.bound = mayBeProbed ? focus.childBound(variable, child.isUp()) : parent.bound;
            child.estimate = Math.max(child.bound, others + history.gain(variable, value, child.isUp()));
        }
        // Martin's rule: keep moving the variable the way that it has gone since the root.
        FirstChild first = wanted == FirstChild.DEFAULT ? firstChild : wanted;
        boolean upFirst = first == FirstChild.DEFAULT
                ? value >= inference.propagators.rootValue(variable)
                : first == FirstChild.UP;
        return upFirst ? List.of(up, down) : List.of(down, up);
    }
}
