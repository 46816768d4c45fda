package dev.sorrel.propagation;

import dev.sorrel.plugin.Plugin;

/**
 * Tightens bounds during the search. It draws consequences of the model that the rows show only weakly, and must keep
 * every solution below the cutoff: it cannot add a constraint, for which there are lazy constraints.
 */
public interface Propagator extends Plugin {
    /** The occasions on which propagators run. */
    enum Timing {
        /** Once at the start of a search. What it tightens holds in the whole tree. */
        SEARCH_START,
        /**
         * At the start, and whenever bounds have changed and the rows have no more to add: at nodes, and within probes
         * and dives.
         */
        BOUND_CHANGE,
        /** With the global bounds, after the cutoff has fallen. What it tightens holds in the whole tree. */
        NEW_CUTOFF,
        /** Once at each node below the root, before its LP. What it tightens holds in that node's subtree. */
        BEFORE_LP,
        /** At a node whose LP solution is fractional, before branching. What it tightens holds in the subtree. */
        AFTER_LP
    }

    /** Tightens bounds through the context. */
    void propagate(PropagatorContext context);

    /** Whether it runs on an occasion; by default only at a {@link Timing#BOUND_CHANGE}. */
    default boolean runsAt(Timing timing) {
        return timing == Timing.BOUND_CHANGE;
    }

    /** Whether a call could find anything now. It must change nothing. */
    default boolean isReady(PropagatorContext context) {
        return true;
    }

    /** The propagator for one search. One with state returns a new instance. */
    default Propagator forSearch() {
        return this;
    }
}
