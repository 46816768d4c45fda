package dev.sorrel.model;

import java.util.Objects;

/**
 * A linear row that must hold only while a binary variable has a given value. It is not one of the model's rows. Its
 * terms have ascending, distinct variables and nonzero coefficients.
 */
public final class Indicator {
    private final String name;
    private final int binary;
    private final boolean value;
    private final double lower;
    private final double upper;
    final SparseMatrix terms;
    final int line;

    Indicator(String name, int binary, boolean value, double lower, double upper, SparseMatrix terms, int line) {
        this.name = name;
        this.binary = binary;
        this.value = value;
        this.lower = lower;
        this.upper = upper;
        this.terms = terms;
        this.line = line;
    }

    /** The name, or {@code ind} and the indicator's index if it has none. */
    public String name() {
        return name != null ? name : "ind" + line;
    }

    /** The variable that switches the row on. */
    public int binary() {
        return binary;
    }

    /** Whether the row holds when the binary is 1, or else when it is 0. */
    public boolean value() {
        return value;
    }

    /** The row's lower side. */
    public double lower() {
        return lower;
    }

    /** The row's upper side. */
    public double upper() {
        return upper;
    }

    /** The number of terms. */
    public int size() {
        return terms.length(line);
    }

    /** The variable of a term, counted from 0. */
    public int variable(int term) {
        return terms.index(position(term));
    }

    /** The coefficient of a term, counted from 0. */
    public double coefficient(int term) {
        return terms.value(position(term));
    }

    private int position(int term) {
        return terms.start(line) + Objects.checkIndex(term, size());
    }
}
