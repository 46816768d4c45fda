package dev.sorrel.cli.internal;

import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.model.Model;
import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.learning.Models;
import java.util.List;

/** Generates the models of a family, which each worker does for itself. */
public record Generated(Family family, Size size) implements Models.Generator {

    /** So many models with consecutive seeds, none made before it is needed. */
    public static List<ModelSource> range(Family family, Size size, long firstSeed, int count) {
        return Models.generated(family.id() + "-" + size.id(), firstSeed, count, new Generated(family, size));
    }

    @Override
    public Model generate(long seed) {
        return family.generate(size, seed);
    }
}
