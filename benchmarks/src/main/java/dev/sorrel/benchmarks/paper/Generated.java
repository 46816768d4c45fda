package dev.sorrel.benchmarks.paper;

import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.model.Model;
import dev.sorrel.nn.internal.eval.Instance;
import java.util.List;
import java.util.stream.IntStream;

/** A generated model. */
record Generated(Family family, Size size, long seed) implements Instance {
    /** Test instances have the seeds from 0; these are far from them and from each other. */
    static final long TRAINING = 1L << 40;

    static final long VALIDATION = 1L << 44;

    static List<Instance> range(Family family, Size size, long first, int count) {
        return IntStream.range(0, count)
                .<Instance>mapToObj(k -> new Generated(family, size, first + k))
                .toList();
    }

    @Override
    public String name() {
        return family.id() + "-" + size.id() + "-" + seed;
    }

    @Override
    public Model load() {
        return family.generate(size, seed);
    }
}
