package dev.sorrel.cuts;

/** The bound {@code slope * integer + constant} on a variable, from above or from below. */
public record VariableBound(int variable, boolean upper, int integer, double slope, double constant) {
    /** How far a point with these values of the variable and the integer lies inside the bound. */
    public double slack(double variableValue, double integerValue) {
        return (upper ? 1 : -1) * (slope * integerValue + constant - variableValue);
    }
}
