package dev.sorrel.branching;

import dev.sorrel.plugin.Plugin;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;

/** Chooses the variable on which to split a node, and if it likes where to split it and which child comes first. */
@FunctionalInterface
public interface BranchingRule extends Plugin {
    /** The child of a branching that the search visits first. */
    enum FirstChild {
        /** The search decides, by the setting {@code search/first-child}. */
        DEFAULT,
        /** The child with the smaller values. */
        DOWN,
        /** The child with the larger values. */
        UP
    }

    /** Returns one of the state's candidates, of which there is at least one. */
    int select(NodeState state);

    /**
     * Where to split the variable that was selected; by default at its LP value. The down child gets the integers up to
     * this value, and the up child those above it. Each must get one within the node's bounds.
     */
    default double splitValue(NodeState state, int variable) {
        return state.lp().value(variable);
    }

    /** The child that comes first after branching on the variable that was selected. */
    default FirstChild firstChild(NodeState state, int variable) {
        return FirstChild.DEFAULT;
    }

    /** The rule to use for one search. A rule with state returns a new instance, and can then serve many solves. */
    default BranchingRule forSearch(Problem problem) {
        return this;
    }

    /**
     * Whether the rules from separate calls of {@link #forSearch} may run on several threads at once. Each worker of a
     * solve asks for a rule of its own. If this is false, the workers take turns, in an order that repeats exactly.
     */
    @Override
    default boolean isConcurrent() {
        return false;
    }

    /**
     * Asked of a search's rule after each of its choices. True asks for a new tree, as a rule may that has begun to
     * choose better. The solver grants that while the tree is young and restarts are on, and keeps what it has learned.
     */
    default boolean wantsRestart() {
        return false;
    }

    /** The name by which the command line finds a rule that is registered with {@link java.util.ServiceLoader}. */
    @Override
    default String name() {
        return getClass().getSimpleName();
    }
}
