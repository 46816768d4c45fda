package dev.sorrel.search;

import java.util.List;
import java.util.Optional;

/** A read-only node of the search tree. It may be kept after the solve. Sorrel implements this; do not. */
public interface Node {
    /**
     * Counts from 0, the root, in the order of creation; a down child has an odd id and its sibling the next. With
     * several threads some numbers are skipped, and a child's is still above its parent's.
     */
    long id();

    /** Empty for the root. */
    Optional<Node> parent();

    /** The root has depth 0. */
    int depth();

    /** The bound change that made this node from its parent; empty for the root. */
    Optional<BoundChange> branching();

    /** The branching, then what reduced costs and strong branching fixed here. What these propagate is not listed. */
    List<BoundChange> boundChanges();

    /** The local dual bound: inherited while the node waits, then its LP's; infinite if it is infeasible. */
    double dualBound();

    /** The pseudocost estimate of the best solution below this node. */
    double estimate();

    /** How the node ended. */
    NodeOutcome outcome();
}
