package dev.sorrel.internal;

/**
 * The least value of a linear sum within its variables' bounds, and the bounds that follow from it. In
 * {@code term + rest <= side}, the term is at most the side less the least value of the rest. Terms without a least
 * value are counted apart, since a row with one of them still bounds that one.
 */
public class MinActivity {
    /** Four times the relative error of one operation, which covers a product and the sum that takes it in. */
    public static final double UNIT_ROUND_OFF = 0x1p-51;

    private double finite;
    private int infiniteTerms;
    private double termMagnitude;
    private double sumMagnitude;
    private boolean hasFraction;

    public final void clear() {
        finite = 0;
        infiniteTerms = 0;
        termMagnitude = 0;
        sumMagnitude = 0;
        hasFraction = false;
    }

    /** Adds the least value of a term, which may be minus infinity. */
    public final void add(double term) {
        if (term == Double.NEGATIVE_INFINITY) {
            infiniteTerms++;
        } else if (term != 0) {
            finite += term;
            termMagnitude += Math.abs(term);
            sumMagnitude += Math.abs(finite);
            hasFraction |= term != (long) term;
        }
    }

    /** The sum of the finite terms. */
    public final double finite() {
        return finite;
    }

    public final int infiniteTerms() {
        return infiniteTerms;
    }

    public final double min() {
        return infiniteTerms > 0 ? Double.NEGATIVE_INFINITY : finite;
    }

    /** The least value of the other terms, given the least value of one. */
    public final double without(double term) {
        if (term == Double.NEGATIVE_INFINITY) {
            return infiniteTerms > 1 ? Double.NEGATIVE_INFINITY : finite;
        }
        return min() - term;
    }

    /** The sum of the finite terms' magnitudes. */
    public final double termMagnitude() {
        return termMagnitude;
    }

    /** Whether the terms are integers that add without error. */
    public final boolean isExact() {
        return !hasFraction && termMagnitude < 0x1p52;
    }

    /** The magnitudes of all numbers that were rounded on the way to a slack, the partial sums too. */
    public final double roundedMagnitude(double side) {
        return Math.abs(side) + termMagnitude + sumMagnitude;
    }

    /** Whether no point within the bounds comes within the feasibility tolerance of {@code sum <= side}. */
    public final boolean violates(double side) {
        return min() - side > Tolerances.FEASIBILITY + UNIT_ROUND_OFF * roundedMagnitude(side);
    }

    /** The most that a term with this least value can be in {@code sum <= side}. Round-off only ever raises it. */
    public final double roomFor(double term, double side) {
        return side - without(term) + UNIT_ROUND_OFF * roundedMagnitude(side);
    }

    /** The upper bound on x in {@code weight * x <= room}. An integer may use up the feasibility tolerance. */
    public static double impliedBound(double room, double weight, boolean integral) {
        return integral ? Math.floor((room + Tolerances.FEASIBILITY) / weight) : room / weight;
    }
}
