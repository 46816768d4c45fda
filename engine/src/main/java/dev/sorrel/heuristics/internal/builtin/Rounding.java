package dev.sorrel.heuristics.internal.builtin;

import dev.sorrel.heuristics.Heuristic;
import dev.sorrel.heuristics.HeuristicContext;
import dev.sorrel.internal.Sorting;
import java.util.Arrays;

/**
 * Fixes the integers near their LP values, with propagation. Those that the LP sets highest go first, since they
 * propagate most. An LP then sets the continuous variables.
 */
public final class Rounding implements Heuristic {
    private final boolean backtracks;

    public Rounding(boolean backtracks) {
        this.backtracks = backtracks;
    }

    @Override
    public String name() {
        return backtracks ? "fix-and-propagate" : "rounding";
    }

    @Override
    public String settingDescription() {
        return backtracks
                ? "Rounds with propagation, backtracking and conflicts"
                : "Rounds the LP solution with propagation";
    }

    @Override
    public boolean hasWorkBudget() {
        return backtracks;
    }

    @Override
    public double share(Timing timing) {
        return timing == (backtracks ? Timing.FIRST_SOLUTION : Timing.ROUNDING) ? 1 : 0;
    }

    @Override
    public void search(HeuristicContext context) {
        double[] point = context.lpValues();
        Locks.of(context).round(point, context.fractional()).ifPresent(context::offerFeasible);
        int[] order = order(context, point);
        context.beginLpProbing();
        if (new FixAndPropagate(context).fixAll(order, point, backtracks ? Integer.MAX_VALUE : 0)) {
            FixAndPropagate.complete(context);
        }
    }

    /** The integers that are not fixed, in the order of fixing. */
    private static int[] order(HeuristicContext context, double[] point) {
        int[] order = context.integers();
        double[] keys = new double[order.length];
        int count = 0;
        for (int j : order) {
            if (!context.isFixed(j)) {
                double value = point[j];
                double height = Math.min(1, value - Math.ceil(value - 1 - 1e-6));
                // Of the variables at zero, the most expensive are fixed first, and the cheapest left to satisfy rows.
                keys[count] = value < context.lower(j) + 1e-6 ? 1 / (1 + Math.abs(context.reducedCost(j))) : -height;
                order[count++] = j;
            }
        }
        Sorting.byKey(order, keys, count);
        context.spend(60L * count + 3L * order.length);
        return Arrays.copyOf(order, count);
    }
}
