package dev.sorrel.heuristics.internal;

import dev.sorrel.search.internal.Focus;
import java.util.function.Consumer;

/** A built-in primal heuristic. Unlike a user's, it may dive with the node's own LP solver and domain. */
interface Heuristic {
    /** Tries once from the node's LP solution, within so many simplex iterations, and leaves the node as it was. */
    void run(Focus focus, int iterations, Consumer<double[]> offer);
}
