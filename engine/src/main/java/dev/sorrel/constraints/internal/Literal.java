package dev.sorrel.constraints.internal;

/** The statement that a binary is 1 (true) or 0 (false). */
record Literal(int binary, boolean value) {
    Literal negated() {
        return new Literal(binary, !value);
    }

    boolean holdsAt(double[] point) {
        return point[binary] > 0.5 == value;
    }
}
