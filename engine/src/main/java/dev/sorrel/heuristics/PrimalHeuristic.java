package dev.sorrel.heuristics;

import dev.sorrel.search.NodeState;
import java.util.function.Predicate;

/** Looks for solutions. It is called at every node with a fractional LP solution, and picks where to spend effort. */
@FunctionalInterface
public interface PrimalHeuristic {
    /**
     * Offers points, indexed by the variables of the state's problem, to {@code offer}. That checks each against the
     * original model, and returns true if it became the incumbent.
     */
    void search(NodeState state, Predicate<double[]> offer);

    /** Whether it may run on several threads at once. If not, workers take turns, in an order that repeats exactly. */
    default boolean isConcurrent() {
        return false;
    }

    /** The name in the log and the statistics. */
    default String name() {
        return "custom";
    }
}
