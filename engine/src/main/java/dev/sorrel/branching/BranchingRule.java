package dev.sorrel.branching;

import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;

/** Chooses the variable on which to split a node. */
@FunctionalInterface
public interface BranchingRule {
    /** Returns one of the state's candidates, of which there is at least one. */
    int select(NodeState state);

    /** The rule to use for one search. A rule with state returns a new instance, and can then serve many solves. */
    default BranchingRule forSearch(Problem problem) {
        return this;
    }

    /** The name by which the command line finds a rule that is registered with {@link java.util.ServiceLoader}. */
    default String name() {
        return getClass().getSimpleName();
    }
}
