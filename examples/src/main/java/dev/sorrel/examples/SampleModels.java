package dev.sorrel.examples;

import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Row;

/** The models that the examples solve. */
final class SampleModels {
    private SampleModels() {}

    static Model auction() {
        return Family.AUCTION.generate(Size.TINY, 3);
    }

    /** Even weights and an odd capacity: the LP bound is 10.5 and the optimum 9. */
    static Model oddKnapsack() {
        ModelBuilder builder = Model.builder().maximize();
        Row capacity = builder.row("capacity").atMost(7);
        for (int j = 0; j < 6; j++) {
            capacity.plus(2, builder.binary("item" + j).cost(j < 4 ? 3 : 2.5));
        }
        return builder.build();
    }
}
