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

    /** The mean of all gains for each unit that were observed; 1 if there are none. */
    default double meanUnitGain() {
        return 1;
    }

    /** How many bounds propagation tightens after this branching, as a multiple of the mean over all branchings. */
    default double inferences(int variable, boolean up) {
        return 0;
    }

    /** How often this branching's child was pruned, as a multiple of the mean over all branchings. */
    default double cutoffs(int variable, boolean up) {
        return 0;
    }

    /** How much this branching's bound took part in recent conflicts, as a multiple of the mean over all bounds. */
    default double conflicts(int variable, boolean up) {
        return 0;
    }
}
