package dev.sorrel.domain.internal;

import dev.sorrel.internal.Inequality;

/** Hears of every inference. The default ignores them; {@link KnownSolution} checks them. */
public interface Guard {
    Guard NONE = new Guard() {};

    /** A bound is about to be raised at this position of the trail. */
    default void raised(int position, int code, double value, Reason reason) {}

    default void undoTo(int mark) {}

    default void commit() {}

    /** Only points below this objective value are of interest from now on. */
    default void cutoffFell(double cutoff) {}

    /** The present bounds are said to hold no point of interest. */
    default void pruned(String source) {}

    /** No point within the present bounds is said to be better than this. */
    default void bounded(double objective, String source) {}

    /** Every point of interest is said to satisfy this. */
    default void check(Inequality inequality, String source) {}

    /** No point of interest is said to reach all these bounds at once. */
    default void check(int[] codes, double[] values, String source) {}
}
