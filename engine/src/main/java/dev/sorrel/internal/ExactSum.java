package dev.sorrel.internal;

/** A sum in twice the precision of a double (Dekker, Numerische Mathematik 18, 1971). Its terms must be finite. */
public final class ExactSum {
    private static final double SPLITTER = 0x1p27 + 1;

    private double high;
    private double low;

    /** What rounding took from {@code sum}, the computed sum of the other two. */
    public static double sumError(double first, double second, double sum) {
        double shared = sum - first;
        return (first - (sum - shared)) + (second - shared);
    }

    /** What rounding took from {@code product}. Math.fma would do, but is ruinously slow without hardware for it. */
    public static double productError(double first, double second, double product) {
        double firstHigh = SPLITTER * first - (SPLITTER * first - first);
        double secondHigh = SPLITTER * second - (SPLITTER * second - second);
        double firstLow = first - firstHigh;
        double secondLow = second - secondHigh;
        double error =
                firstHigh * secondHigh - product + firstHigh * secondLow + firstLow * secondHigh + firstLow * secondLow;
        return Double.isNaN(error) ? 0 : error;
    }

    public ExactSum set(double value) {
        high = value;
        low = 0;
        return this;
    }

    public ExactSum add(double term) {
        double sum = high + term;
        low += sumError(high, term, sum);
        high = sum;
        return this;
    }

    public ExactSum add(ExactSum other) {
        return add(other.high).add(other.low);
    }

    public ExactSum addProduct(double first, double second) {
        double product = first * second;
        low += productError(first, second, product);
        return add(product);
    }

    public double value() {
        return high + low;
    }

    /** This sum less a value, rounded only at the end. An infinite value gives the opposite infinity. */
    public double minus(double value) {
        return Double.isInfinite(value) ? -value : (high - value) + low;
    }

    public double minus(ExactSum other) {
        return (high - other.high) + (low - other.low);
    }
}
