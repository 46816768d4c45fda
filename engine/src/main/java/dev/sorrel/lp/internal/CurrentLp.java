package dev.sorrel.lp.internal;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;

/** A model with the bounds and costs that its LP has now. */
public final class CurrentLp {
    public final Model model;
    public final double[] lower;
    public final double[] upper;
    public final double[] cost;

    public CurrentLp(Model model) {
        this.model = model;
        lower = new double[model.variableCount()];
        upper = new double[model.variableCount()];
        cost = new double[model.variableCount()];
        for (int j = 0; j < cost.length; j++) {
            lower[j] = model.lower(j);
            upper[j] = model.upper(j);
            cost[j] = model.cost(j);
        }
    }

    /** These bounds and costs on a model with other rows. */
    public CurrentLp on(Model other) {
        CurrentLp moved = new CurrentLp(other);
        System.arraycopy(lower, 0, moved.lower, 0, lower.length);
        System.arraycopy(upper, 0, moved.upper, 0, upper.length);
        System.arraycopy(cost, 0, moved.cost, 0, cost.length);
        return moved;
    }

    /** The LP as it stands, with no integer variables. */
    public ModelBuilder toBuilder() {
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
