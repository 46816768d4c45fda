package dev.sorrel.instances;

import dev.sorrel.model.ModelBuilder;
import java.util.Arrays;

/** Multiple subset-sum after Fukunaga (2011): the knapsacks together hold half of the items' weight. */
record MultipleKnapsack(int items, int knapsacks) implements Generator {
    @Override
    public void generate(ModelBuilder builder, RandomSource random) {
        builder.maximize();
        int[] weight = new int[items];
        Arrays.setAll(weight, item -> random.between(10, 19));
        int[] capacity = capacities(Arrays.stream(weight).sum(), random);
        for (int k = 0; k < knapsacks; k++) {
            builder.addRow("capacity_" + k, Double.NEGATIVE_INFINITY, capacity[k]);
        }
        for (int item = 0; item < items; item++) {
            int once = builder.addRow("item_" + item, Double.NEGATIVE_INFINITY, 1);
            for (int k = 0; k < knapsacks; k++) {
                int packed = builder.addVariable("x_" + item + "_" + k, 0, 1, weight[item], true);
                builder.addTerm(k, packed, weight[item]).addTerm(once, packed, 1);
            }
        }
    }

    /** Draws again in the rare case that nothing is left for the last knapsack. */
    private int[] capacities(int totalWeight, RandomSource random) {
        int min = (int) Math.ceil(2.0 * totalWeight / (5 * knapsacks));
        int max = (int) Math.ceil(3.0 * totalWeight / (5 * knapsacks)) - 1;
        int[] capacity = new int[knapsacks];
        int last = knapsacks - 1;
        while (capacity[last] <= 0) {
            capacity[last] = totalWeight / 2;
            for (int k = 0; k < last; k++) {
                capacity[k] = random.between(min, max);
                capacity[last] -= capacity[k];
            }
        }
        return capacity;
    }
}
