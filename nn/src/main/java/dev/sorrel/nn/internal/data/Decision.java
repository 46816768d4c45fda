package dev.sorrel.nn.internal.data;

import java.io.Serializable;

/**
 * One transition of the tree MDP: a node, the candidate branched on, and both children. Bounds are those of the
 * minimised problem, capped at the episode's best objective.
 *
 * @param candidates how many candidates the node had
 * @param action the position of the chosen one among them
 * @param probed whether the state carries strong branching's gains for every candidate
 * @param bound the node's dual bound
 */
public record Decision(int candidates, int action, boolean probed, double bound, Child down, Child up)
        implements Serializable {
    /**
     * What became of a child.
     *
     * @param decision the later decision of the episode that was taken there, or {@link #TERMINAL} or {@link #OPEN}
     */
    public record Child(int decision, double bound) implements Serializable {
        /** The child ended without being branched on. */
        public static final int TERMINAL = -1;
        /** The child is still open, because of a limit or a numerical failure. */
        public static final int OPEN = -2;
    }

    /** Whether neither child is open, so that a critic can learn from this. */
    public boolean isComplete() {
        return down.decision != Child.OPEN && up.decision != Child.OPEN;
    }

    public Child child(boolean isUp) {
        return isUp ? up : down;
    }

    /** The same with each open child as a leaf. */
    public Decision truncated() {
        return new Decision(candidates, action, probed, bound, leafIfOpen(down), leafIfOpen(up));
    }

    private static Child leafIfOpen(Child child) {
        return child.decision == Child.OPEN ? new Child(Child.TERMINAL, child.bound) : child;
    }
}
