package dev.sorrel.explain;

/**
 * A constraint that takes part in a contradiction.
 *
 * @param kind what sort of constraint it is
 * @param index its place among the model's rows, indicators, sets or general constraints; for a bound or a semi
 *     variable, the variable's
 * @param name the name that goes with the index
 */
public record Member(Kind kind, int index, String name) {
    /** The sorts of constraint. Integrality is none of them: it always holds. */
    public enum Kind {
        ROW,
        LOWER_BOUND,
        UPPER_BOUND,
        INDICATOR,
        SOS,
        SEMI,
        GENERAL
    }
}
