package dev.sorrel.instances;

import dev.sorrel.model.ModelBuilder;

/** A family at one size. */
interface Generator {
    /** Adds one random instance to an empty builder. */
    void generate(ModelBuilder builder, RandomSource random);
}
