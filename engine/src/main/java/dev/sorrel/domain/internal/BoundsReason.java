package dev.sorrel.domain.internal;

/** A reason that lists its bounds: each code is at least its value. */
public record BoundsReason(String description, int[] codes, double[] values) implements Reason {
    @Override
    public void explain(int position, ConflictSet into) {
        for (int k = 0; k < codes.length; k++) {
            into.require(codes[k], values[k]);
        }
    }
}
