package dev.sorrel.instances;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.util.List;
import java.util.Locale;

/** The five families of random models that are the usual benchmark of learning to branch. */
public enum Family {
    /** Set covering: choose the cheapest columns that cover every row. */
    SETCOVER(new SetCover(300, 300), new SetCover(500, 1000), new SetCover(1000, 1000)),
    /** Maximum independent set in a Barabási–Albert graph. */
    INDSET(new IndependentSet(80, 12), new IndependentSet(500, 4), new IndependentSet(1000, 4)),
    /** Winner determination in a combinatorial auction. */
    AUCTION(new Auction(70, 250), new Auction(100, 500), new Auction(200, 1000)),
    /** Capacitated facility location. */
    FACILITY(new FacilityLocation(25, 25), new FacilityLocation(100, 100), new FacilityLocation(200, 100)),
    /** Multiple knapsack, with profits equal to weights. */
    KNAPSACK(new MultipleKnapsack(20, 4), new MultipleKnapsack(100, 6), new MultipleKnapsack(100, 12));

    private final List<Generator> bySize;

    Family(Generator tiny, Generator standard, Generator transfer) {
        bySize = List.of(tiny, standard, transfer);
    }

    /** The name in lower case, as on the command line. */
    public String id() {
        return name().toLowerCase(Locale.ROOT);
    }

    /**
     * Generates one instance, named like {@code auction-tiny-7}. A seed gives the same model on every JDK; different
     * seeds, neighbouring ones too, give independent models.
     */
    public Model generate(Size size, long seed) {
        ModelBuilder builder = Model.builder().name(id() + "-" + size.id() + "-" + seed);
        bySize.get(size.ordinal()).generate(builder, new RandomSource(seed));
        return builder.build();
    }
}
