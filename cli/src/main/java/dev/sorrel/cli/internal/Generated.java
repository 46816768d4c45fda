package dev.sorrel.cli.internal;

import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.model.Model;
import dev.sorrel.nn.internal.eval.Instance;
import java.util.AbstractList;
import java.util.List;
import java.util.Objects;

/** A generated model, which each worker makes for itself. */
public record Generated(Family family, Size size, long seed) implements Instance {
    /** So many models with consecutive seeds, none made before it is needed. */
    public static List<Instance> range(Family family, Size size, long firstSeed, int count) {
        return new AbstractList<>() {
            @Override
            public Instance get(int index) {
                return new Generated(family, size, firstSeed + Objects.checkIndex(index, count));
            }

            @Override
            public int size() {
                return count;
            }
        };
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
