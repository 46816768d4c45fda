package dev.sorrel.internal;

/** The numerical tolerances that the parts of the solver share. */
public final class Tolerances {
    /** Bounds of this magnitude or more are infinite. */
    public static final double INFINITE = 1e20;
    /** How far a solution may lie outside a bound or a row. */
    public static final double FEASIBILITY = 1e-6;
    /** How far an integer variable may lie from an integer. */
    public static final double INTEGRALITY = 1e-6;
    /** Differences below this are round-off. */
    public static final double EPSILON = 1e-9;

    /** The relative error that a sum of rounded terms may carry, against the sum of their magnitudes. */
    public static final double ROUND_OFF = 0x1p-49;

    private Tolerances() {}

    /**
     * How far a plain sum of this value, whose terms' magnitudes add up to {@code magnitude}, must pass a side to prove
     * a violation. It is absolute but for round-off: anything relative lets a large budget be overrun by whole units.
     */
    public static double feasibilitySlack(double value, double magnitude) {
        return FEASIBILITY + ROUND_OFF * (Math.abs(value) + magnitude);
    }

    public static boolean isIntegral(double value) {
        return Math.abs(value - Math.rint(value)) <= INTEGRALITY;
    }

    /** Rounds down, forgiving a value just below an integer. */
    public static double floor(double value) {
        return Math.floor(value + INTEGRALITY);
    }

    /** Rounds up, forgiving a value just above an integer. */
    public static double ceil(double value) {
        return Math.ceil(value - INTEGRALITY) + 0.0;
    }
}
