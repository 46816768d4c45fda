package dev.sorrel.nn;

import java.util.OptionalInt;

/**
 * A branching decision with both its children: one transition of the tree MDP.
 *
 * @param node the id of the node that was split, as in its {@link Observation#node()}
 * @param originalVariable the variable branched on, by its index in the model that was given
 * @param down the child with the variable rounded down
 * @param up the child with the variable rounded up
 */
public record Transition(long node, int originalVariable, Child down, Child up) {
    /**
     * A child. One that is neither terminal nor has a transition is still open, or was left so by a limit.
     *
     * @param reward its dual bound less its parent's, both minimised and capped at the best objective
     * @param terminal whether it ended without being branched on
     * @param transition the position in the episode's transitions of the decision that was taken there
     */
    public record Child(double reward, boolean terminal, OptionalInt transition) {}
}
