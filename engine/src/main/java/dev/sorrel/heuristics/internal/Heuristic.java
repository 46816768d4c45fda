package dev.sorrel.heuristics.internal;

import dev.sorrel.internal.Part;
import java.util.function.Consumer;

/** A built-in primal heuristic. Unlike a user's, it may dive with the node's own LP solver and domain. */
interface Heuristic {
    Part part();

    /** Tries once, within about so much work, and leaves the node as it was. */
    void run(HeuristicHost host, long work, Consumer<double[]> offer);
}
