package dev.sorrel.model;

/**
 * A constraint that a point breaks.
 *
 * @param kind what sort of constraint it is
 * @param name the name of the variable, row, indicator, set or general constraint
 * @param value the variable's value or the row's activity; for a set, the largest value that has to be 0
 * @param limit the nearest value that would be allowed; for a semi variable, the nearest besides 0
 */
public record Violation(Kind kind, String name, double value, double limit) {
    /** The sorts of constraint. */
    public enum Kind {
        BOUND,
        INTEGRALITY,
        ROW,
        INDICATOR,
        SOS,
        SEMI,
        GENERAL
    }

    @Override
    public String toString() {
        return switch (kind) {
            case BOUND -> "variable " + name + " is " + value + ", beyond its bound " + limit;
            case INTEGRALITY -> "variable " + name + " is " + value + ", not an integer";
            case ROW -> "row " + name + " is " + value + ", beyond its side " + limit;
            case INDICATOR -> "indicator " + name + " is on and its row is " + value + ", beyond its side " + limit;
            case SOS -> "SOS " + name + " has a member at " + value + " that must be 0, given its other nonzeros";
            case SEMI -> "variable " + name + " is " + value + ", neither 0 nor in its range, which ends at " + limit;
            case GENERAL -> "general constraint " + name + " has the result " + value + " in place of " + limit;
        };
    }
}
