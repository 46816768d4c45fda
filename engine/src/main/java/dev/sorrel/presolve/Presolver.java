package dev.sorrel.presolve;

import dev.sorrel.plugin.Plugin;

/**
 * Simplifies a model before the search, and again at each restart. Its setting and its line in the statistics are named
 * {@code presolve/NAME}.
 *
 * <p>A reduction may discard solutions as long as an optimal one stays, and must never admit a point that was
 * infeasible. Argue from the context's problem, or from facts that hold for every solution of the user's model. That
 * some optimum of the user's model has a property is not enough, since an earlier reduction may have discarded that
 * one.
 */
@FunctionalInterface
public interface Presolver extends Plugin {
    /** When a presolver is called. */
    enum Timing {
        /** In every round, until a round finds nothing. It should look only at what has changed. */
        FAST,
        /** Once the fast ones find nothing, and again only after the problem has shrunk. */
        EXHAUSTIVE
    }

    /** Makes reductions through the context. */
    void presolve(PresolverContext context);

    /** When it is called. */
    default Timing timing() {
        return Timing.EXHAUSTIVE;
    }

    /** The instance for one presolve, within which variables and rows keep their numbers. Override it to keep state. */
    default Presolver forSearch() {
        return this;
    }
}
