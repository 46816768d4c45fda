package dev.sorrel.propagation;

import dev.sorrel.plugin.LocalBounds;
import dev.sorrel.plugin.SearchContext;
import dev.sorrel.search.BoundChange;
import dev.sorrel.search.NodeState;
import java.util.List;

/**
 * The bounds that a {@link Propagator} sees and tightens. Sorrel implements this; do not.
 *
 * <p>A reason is a list of bounds that hold now, and that imply the change wherever they hold. Conflict analysis
 * replaces the change by its reason, and so learns conflicts that prune other parts of the tree.
 */
public interface PropagatorContext extends SearchContext, LocalBounds {
    /** The occasion of this call. */
    Propagator.Timing timing();

    /**
     * At a {@link Propagator.Timing#BOUND_CHANGE}, the variables whose bounds have tightened since the last call, each
     * once. At the start and at the other timings, all variables.
     */
    int[] changedVariables();

    /**
     * The node, at the timings {@code BEFORE_LP} and {@code AFTER_LP}. Only at the second is its LP solution its own.
     *
     * @throws IllegalStateException at any other timing
     */
    NodeState node();

    /**
     * Tightens a bound for a reason, and tells whether it was tighter. That of an integer is rounded inwards.
     *
     * @throws IllegalArgumentException if a bound of the reason does not hold
     */
    boolean tighten(BoundChange change, List<BoundChange> reason);

    /** The same for a change whose reason is no list of bounds. Conflicts that rest on it are weaker. */
    boolean tighten(BoundChange change);

    /**
     * Declares that no solution of interest lies within the bounds of this reason.
     *
     * @throws IllegalArgumentException if one of them does not hold
     */
    void fail(List<BoundChange> reason);
}
