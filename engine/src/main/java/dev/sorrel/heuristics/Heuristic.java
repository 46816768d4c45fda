package dev.sorrel.heuristics;

import dev.sorrel.plugin.Plugin;

/** Looks for solutions. Whatever it does to the bounds and the LP is undone when it returns. */
public interface Heuristic extends Plugin {
    /** The occasions on which heuristics run. All but the first two and {@link #NEW_SOLUTION} have an LP solution. */
    enum Timing {
        /** Before the first LP of each root. */
        BEFORE_LP,
        /** While the first LP proves slow and there is no solution. */
        SLOW_LP,
        /** After the first LP of the solve, before the cuts. */
        AFTER_FIRST_LP,
        /** With little work: before and between the rounds of cuts, and at nodes, ever more rarely while it fails. */
        ROUNDING,
        /** Once in a solve, after the root's cuts. */
        AFTER_CUTS,
        /** While there is no solution, in turns with the others of this timing. */
        FIRST_SOLUTION,
        /** At the end of the root, if there is still no solution. */
        LAST_RESORT,
        /** At nodes, in turns with the other dives, within the budget {@code heuristics/tree-dives}. */
        DIVING,
        /**
         * Between nodes, with the global bounds and the last node's LP solution, within the budget
         * {@code heuristics/tree-searches}. The one that has succeeded most often for its calls goes next.
         */
        NEIGHBOURHOOD,
        /** At nodes, within a share of the search's work of its own, which grows when it succeeds. */
        NODE,
        /** After the cuts of each root, and at every node whose LP solution is fractional. */
        EVERY_NODE,
        /** When the LP or another heuristic has given a feasible point, the {@link HeuristicContext#startPoint}. */
        NEW_SOLUTION
    }

    /** Tries once, within about the context's budget. */
    void search(HeuristicContext context);

    /**
     * Its budget on an occasion, as a multiple of the usual one there; 0 if it does not run then. By default it runs
     * {@link Timing#AFTER_CUTS} and at a {@link Timing#NODE}.
     */
    default double share(Timing timing) {
        return timing == Timing.AFTER_CUTS || timing == Timing.NODE ? 1 : 0;
    }

    /** Whether it has what it needs, such as a solution to start from. It must change nothing. */
    default boolean isReady(HeuristicContext context) {
        return true;
    }

    /** The heuristic for one search. One with state returns a new instance. */
    default Heuristic forSearch() {
        return this;
    }
}
