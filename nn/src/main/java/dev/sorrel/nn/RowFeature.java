package dev.sorrel.nn;

/**
 * The features of one finite side of a row, in the order in which the network reads them. Each side is written as
 * a·x ≤ b, so a lower side has its signs reversed; c is the objective, and norms are Euclidean.
 */
public enum RowFeature {
    /** b / ‖a‖. In a reduced graph, b is what the fixed variables leave of it. */
    BIAS,
    /** a·c / (‖a‖‖c‖). */
    OBJECTIVE_COSINE,
    /** 1 if the LP solution lies on this side. */
    IS_TIGHT,
    /** The row's dual value, with the side's sign, over ‖a‖‖c‖. */
    DUAL_VALUE,
    /** The number of consecutive LPs in which the dual value was 0, over the number of LPs so far plus 5. */
    AGE
}
