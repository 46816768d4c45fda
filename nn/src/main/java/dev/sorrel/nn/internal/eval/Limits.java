package dev.sorrel.nn.internal.eval;

import java.io.Serializable;

/**
 * When an episode is cut short.
 *
 * @param seconds the time for the whole solve
 * @param treeSeconds the time after the first decision, so that a slow root does not use up an episode's allowance
 */
public record Limits(double seconds, double treeSeconds, long nodes) implements Serializable {
    public static final Limits NONE = new Limits(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Long.MAX_VALUE);

    public Limits withSeconds(double limit) {
        return new Limits(limit, treeSeconds, nodes);
    }

    public Limits withTreeSeconds(double limit) {
        return new Limits(seconds, limit, nodes);
    }

    public Limits withNodes(long limit) {
        return new Limits(seconds, treeSeconds, limit);
    }
}
