package dev.sorrel.internal;

/** One row's activity at a point, summed without loss, and the error that its numbers can carry into that sum. */
public final class RowBalance {
    /** A decimal is off by half a unit in the last place once it is read. */
    private static final double READING_ERROR = 0x1p-52;

    private final ExactSum activity = new ExactSum();
    private double roundOff;
    private double largest;

    public void clear() {
        activity.set(0);
        roundOff = 0;
        largest = 0;
    }

    /** A whole coefficient times an integer is exact; a continuous value was computed, and is off by some units. */
    public void add(double coefficient, double value, boolean integer) {
        largest = Math.max(largest, Math.abs(coefficient));
        if (value != 0) {
            activity.addProduct(coefficient, value);
            roundOff += integer
                    ? readingError(coefficient) * Math.abs(value)
                    : Tolerances.ROUND_OFF * Math.abs(coefficient * value);
        }
    }

    private static double readingError(double number) {
        return number == Math.rint(number) && Math.abs(number) <= 0x1p53 ? 0 : READING_ERROR * Math.abs(number);
    }

    public double activity() {
        return activity.value();
    }

    /** A side less the activity, rounded only at the end. */
    public double roomTo(double side) {
        return 0 - activity.minus(side);
    }

    public double largestCoefficient() {
        return largest;
    }

    /** How far the activity lies outside the sides; negative inside them. */
    public double excess(double lower, double upper) {
        return Math.max(activity.minus(upper), -activity.minus(lower));
    }

    /** The part of {@link #excess} that rounding can explain. */
    public double roundOff(double lower, double upper) {
        double side = activity.minus(upper) > -activity.minus(lower) ? upper : lower;
        return roundOff + (Double.isFinite(side) ? readingError(side) : 0);
    }
}
