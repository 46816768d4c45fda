package dev.sorrel.tree.internal.environment;

import dev.sorrel.Status;
import java.util.Optional;

/** When a search must end or pause. */
public interface SearchLimits {
    /** The limit that forbids another node, if there is one. */
    Optional<Status> reached();

    /** Whether the solution is as good as the user asked for. */
    boolean isSatisfied();

    /** Whether the tree should return to its caller before the next node. */
    boolean isPauseDue();
}
