package dev.sorrel.branching;

import dev.sorrel.plugin.Plugin;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;

/** Chooses the variable on which to split a node. */
@FunctionalInterface
public interface BranchingRule extends Plugin {
    /** Returns one of the state's candidates, of which there is at least one. */
    int select(NodeState state);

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
