package dev.sorrel.nn;

/**
 * What a branching decision earns on the way to one of its two children; larger is better. A decision's return is
 * κ·q(child with the lower bound) + (1 − κ)·q(other child), with q = reward + γ·(the child's return). Rewards are not
 * scaled, and the rates suit values of order one. It is called from several threads, and again for the same branch.
 */
@FunctionalInterface
public interface Reward {
    /** Must be finite. */
    double of(Branch branch);

    /** The step from a node to one child. Sorrel implements this; do not. */
    interface Branch {
        /** The rise in the dual bound, which is capped at the episode's best objective. It is never negative. */
        double gain();

        /** The same for the other child. */
        double siblingGain();

        /** The distance from the root's bound to the episode's best objective; 1 if there is none. */
        double rootGap();

        /** Whether the variable was rounded up. */
        boolean isUp();

        /** Whether the child ended without being branched on. */
        boolean isTerminal();

        /** How many candidates the node had. */
        int candidates();
    }
}
