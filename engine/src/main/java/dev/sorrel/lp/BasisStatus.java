package dev.sorrel.lp;

/** Where a variable, or a row's activity, stands in a simplex basis. */
public enum BasisStatus {
    LOWER,
    BASIC,
    UPPER,
    /** Nonbasic without bounds, at zero. */
    ZERO
}
