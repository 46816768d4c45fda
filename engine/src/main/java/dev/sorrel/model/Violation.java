package dev.sorrel.model;

/**
 * A constraint that a point breaks.
 *
 * @param kind what sort of constraint it is
 * @param name the variable's or row's name
 * @param value the variable's value or the row's activity
 * @param limit the nearest value that would be allowed
 */
public record Violation(Kind kind, String name, double value, double limit) {
    /** The sorts of constraint. */
    public enum Kind {
        BOUND,
        INTEGRALITY,
        ROW
    }

    @Override
    public String toString() {
        return switch (kind) {
            case BOUND -> "variable " + name + " is " + value + ", beyond its bound " + limit;
            case INTEGRALITY -> "variable " + name + " is " + value + ", not an integer";
            case ROW -> "row " + name + " is " + value + ", beyond its side " + limit;
        };
    }
}
