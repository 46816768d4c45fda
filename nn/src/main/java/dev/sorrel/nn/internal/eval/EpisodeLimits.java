package dev.sorrel.nn.internal.eval;

import java.io.Serializable;

/**
 * When an episode is cut short.
 *
 * @param seconds the time for the whole solve
 * @param treeSeconds the time after the first decision, so that a slow root does not use up an episode's allowance
 */
public record EpisodeLimits(double seconds, double treeSeconds, long nodes) implements Serializable {
    public static final EpisodeLimits NONE =
            new EpisodeLimits(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Long.MAX_VALUE);

    public EpisodeLimits withSeconds(double limit) {
        return new EpisodeLimits(limit, treeSeconds, nodes);
    }

    public EpisodeLimits withTreeSeconds(double limit) {
        return new EpisodeLimits(seconds, limit, nodes);
    }

    public EpisodeLimits withNodes(long limit) {
        return new EpisodeLimits(seconds, treeSeconds, limit);
    }
}
