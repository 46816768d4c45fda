package dev.sorrel.nn.internal.stats;

import java.util.stream.DoubleStream;

/** The shifted geometric mean. The shift keeps the easiest models from dominating it. */
public enum ShiftedMean {
    NODES(10),
    SECONDS(1);

    private final double shift;

    ShiftedMean(double shift) {
        this.shift = shift;
    }

    public double shift() {
        return shift;
    }

    /** 0 if there are no values, and NaN if one of them is. */
    public double of(DoubleStream values) {
        return shift
                * Math.expm1(
                        values.map(value -> Math.log1p(value / shift)).average().orElse(0));
    }
}
