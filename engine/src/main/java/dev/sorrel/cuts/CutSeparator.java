package dev.sorrel.cuts;

import dev.sorrel.search.NodeState;
import java.util.function.Consumer;

/** Finds cuts at the root. It is called in every round; the solver picks among all cuts offered. */
@FunctionalInterface
public interface CutSeparator {
    /** Offers inequalities that the LP solution violates and that every solution of the state's problem satisfies. */
    void separate(NodeState state, Consumer<Cut> offer);

    /** The name in the statistics. */
    default String name() {
        return "custom";
    }
}
