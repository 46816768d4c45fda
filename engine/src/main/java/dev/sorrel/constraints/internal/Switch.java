package dev.sorrel.constraints.internal;

/** While {@code binary} has this value, {@code column} is at most ({@code upper}) or at least {@code bound}. */
public record Switch(int binary, boolean value, int column, boolean upper, double bound) {
    /** Whether the point's binary, rounded, has this value. */
    public boolean isOnAt(double[] point) {
        return point[binary] > 0.5 == value;
    }

    /** By how much the column lies beyond the bound; negative if it is inside. */
    public double excessAt(double[] point) {
        return upper ? point[column] - bound : bound - point[column];
    }
}
