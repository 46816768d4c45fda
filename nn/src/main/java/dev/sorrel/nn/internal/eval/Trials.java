package dev.sorrel.nn.internal.eval;

import dev.sorrel.nn.ModelSource;
import java.util.List;

/** Instances with solver seeds: every instance with the first seed, then every instance with the next. */
public record Trials(List<ModelSource> instances, long firstSeed, int seeds) {
    public long size() {
        return (long) instances.size() * seeds;
    }

    public ModelSource instance(long trial) {
        return instances.get((int) (trial % instances.size()));
    }

    public long seed(long trial) {
        return firstSeed + trial / instances.size();
    }
}
