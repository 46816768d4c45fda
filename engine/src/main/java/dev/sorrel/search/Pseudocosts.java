package dev.sorrel.search;

/** The mean gain in the dual bound for each unit that a variable was moved by branching. */
public interface Pseudocosts {
    /** The gain for each unit in a direction; the mean over all variables if this one has no history there. */
    double unitGain(int variable, boolean up);

    /** The number of observations in a direction. */
    int count(int variable, boolean up);

    /** The expected gain from rounding the variable, now at {@code value}, in a direction. */
    default double gain(int variable, double value, boolean up) {
        return unitGain(variable, up) * (up ? Math.ceil(value) - value : value - Math.floor(value));
    }
}
