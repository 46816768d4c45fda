package dev.sorrel.lp.internal;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.util.Arrays;

/** A model with the bounds and costs that its LP has now. */
final class CurrentLp {
    final Model model;
    final double[] lower;
    final double[] upper;
    final double[] cost;

    CurrentLp(Model model) {
        this.model = model;
        lower = new double[model.variableCount()];
        upper = new double[model.variableCount()];
        cost = new double[model.variableCount()];
        Arrays.setAll(lower, model::lower);
        Arrays.setAll(upper, model::upper);
        Arrays.setAll(cost, model::cost);
    }

    /** The LP as it stands, with no integer variables. */
    ModelBuilder toBuilder() {
        ModelBuilder builder = model.toBuilder();
        for (int j = 0; j < cost.length; j++) {
            builder.setLower(j, lower[j])
                    .setUpper(j, upper[j])
                    .setCost(j, cost[j])
                    .setInteger(j, false);
        }
        return builder;
    }
}
