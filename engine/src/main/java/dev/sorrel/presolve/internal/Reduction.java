package dev.sorrel.presolve.internal;

import dev.sorrel.internal.Part;

/**
 * One way to simplify a problem. It keeps the status and the optimal value, never weakens the LP relaxation, and leaves
 * the problem valid whenever it returns, which it does soon after {@link Problem#isHalted()}.
 */
interface Reduction {
    /** The setting and meter. */
    Part part();

    /**
     * Returns the number of reductions made.
     *
     * @param since the problem's clock when this reduction last began; negative the first time
     */
    int apply(Problem problem, long since);
}
