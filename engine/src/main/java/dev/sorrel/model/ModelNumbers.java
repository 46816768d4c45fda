package dev.sorrel.model;

import dev.sorrel.internal.Tolerances;

/** The rules for a model's numbers. Callers test first and word the error after, so a valid number costs no text. */
final class ModelNumbers {
    private ModelNumbers() {}

    /** A bound or side that is not NaN, made infinite if it is huge. */
    static double bound(double value) {
        return Math.abs(value) >= Tolerances.INFINITE ? Math.copySign(Double.POSITIVE_INFINITY, value) : value;
    }

    /** The number, without a fraction if it is an integer. */
    static String text(double value) {
        return value == (int) value ? Integer.toString((int) value) : Double.toString(value);
    }

    static IllegalArgumentException notANumber(String what) {
        return new IllegalArgumentException(what + " is NaN");
    }

    static IllegalArgumentException notFinite(String what, double value) {
        return new IllegalArgumentException(what + " is " + value + "; it must be a finite number");
    }
}
