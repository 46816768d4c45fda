package dev.sorrel.nn.internal.race;

import dev.sorrel.nn.Comparison;

/** A normal distribution over the logarithm of a ratio of times. */
public record Estimate(double mean, double deviation) {
    /** The combination of both, if they are independent. */
    public Estimate and(Estimate other) {
        double own = deviation * deviation;
        double theirs = other.deviation * other.deviation;
        return new Estimate(
                (mean * theirs + other.mean * own) / (own + theirs), Math.sqrt(own * theirs / (own + theirs)));
    }

    public Comparison.Ratio ratio() {
        return new Comparison.Ratio(
                Math.exp(mean), Math.exp(mean - 1.96 * deviation), Math.exp(mean + 1.96 * deviation));
    }
}
