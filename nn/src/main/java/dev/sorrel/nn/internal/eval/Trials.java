package dev.sorrel.nn.internal.eval;

import java.util.List;

/** Instances with solver seeds: every instance with the first seed, then every instance with the next. */
public record Trials(List<Instance> instances, long firstSeed, int seeds) {
    public long size() {
        return (long) instances.size() * seeds;
    }

    public Instance instance(long trial) {
        return instances.get((int) (trial % instances.size()));
    }

    public long seed(long trial) {
        return firstSeed + trial / instances.size();
    }
}
