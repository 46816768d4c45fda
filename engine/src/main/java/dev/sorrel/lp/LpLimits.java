package dev.sorrel.lp;

import java.util.function.BooleanSupplier;

/**
 * What may end an LP solve early. An engine may ignore the cutoff and the iteration limit, but not the stop condition.
 *
 * @param cutoff an objective value at which the answer is of no further interest
 * @param iterations the most simplex iterations for this solve
 * @param stop polled often; true when time is up or the solve is cancelled
 */
public record LpLimits(double cutoff, int iterations, BooleanSupplier stop) {
    /** Solve to the end. */
    public static final LpLimits NONE = new LpLimits(Double.POSITIVE_INFINITY, Integer.MAX_VALUE, () -> false);
}
