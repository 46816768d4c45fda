package dev.sorrel.presolve.internal.problem;

import dev.sorrel.internal.Precision;
import dev.sorrel.internal.Tolerances;

/** Arithmetic that knows its own round-off. */
public final class Numerics {
    /** A generous estimate of the relative error of a sum, against the magnitudes of its terms. */
    public static final double ROUND_OFF = 1e-15;

    private static final double CANCELLATION = 4e-15;
    private static final double EXACT_INTEGERS = 0x1p52;

    private Numerics() {}

    /** The sum, or zero where the terms cancel but for round-off. */
    public static double add(double first, double second) {
        double sum = first + second;
        return Math.abs(sum) < CANCELLATION * Math.abs(first) && !isExact(first, second) ? 0 : sum;
    }

    /** Whether both are integers that add without error. */
    public static boolean isExact(double first, double second) {
        return first == (long) first && second == (long) second && Math.abs(first) + Math.abs(second) < EXACT_INTEGERS;
    }

    /** Whether the value is an integer but for round-off. Zero is, a tiny value is not. */
    public static boolean isIntegral(double value) {
        return Math.abs(value - Math.rint(value)) <= Math.min(Tolerances.EPSILON, CANCELLATION * Math.abs(value));
    }

    public static boolean isClose(double first, double second) {
        return Math.abs(first - second) <= CANCELLATION * Math.abs(first);
    }

    /**
     * The most full steps of this size that fit in {@code room}, which is known to within {@code error}. What is
     * forgiven is small both in steps and in the units of the room, so that a large step hides no violation.
     */
    public static double steps(double room, double step, double error) {
        double exact = room / step;
        double forgiven = (0.5 * Tolerances.FEASIBILITY * clamp(step, Precision.SMALL_ROW, 1) + error) / step;
        return Math.floor(exact + forgiven + Math.min(0.25, ROUND_OFF * Math.abs(exact)));
    }

    /** How far a side with this much round-off must be missed to prove infeasibility. */
    public static double tolerance(double side, double error) {
        return Tolerances.feasibilitySlack(side, 0) + 4 * error;
    }

    public static double clamp(double value, double min, double max) {
        return Math.max(min, Math.min(max, value));
    }
}
