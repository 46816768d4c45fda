package dev.sorrel.heuristics.internal;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.internal.Part;
import dev.sorrel.internal.Sorting;
import dev.sorrel.relaxation.internal.LpPoint;
import dev.sorrel.relaxation.internal.Relaxation;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Fixes the integers near their LP values, with propagation. Those that the LP sets highest go first, since they
 * propagate most. An LP then sets the continuous variables.
 */
final class Rounding implements Heuristic {
    static final Part QUICK = Part.plain("heuristics/rounding", "Rounds the LP solution with propagation");
    static final Part PERSISTENT =
            Part.budgeted("heuristics/fix-and-propagate", "Rounds with propagation, backtracking and conflicts");

    private final Locks locks;
    private final boolean backtracks;

    Rounding(Locks locks, boolean backtracks) {
        this.locks = locks;
        this.backtracks = backtracks;
    }

    @Override
    public Part part() {
        return backtracks ? PERSISTENT : QUICK;
    }

    @Override
    public void run(HeuristicHost host, long work, Consumer<double[]> offer) {
        Relaxation relaxation = host.relaxation();
        LpPoint point = relaxation.point();
        locks.round(point.values, point.fractional()).ifPresent(offer);
        int[] order = order(relaxation);
        int mark = relaxation.beginProbing();
        if (new FixAndPropagate(host).fixAll(order, point.values, work, backtracks ? Integer.MAX_VALUE : 0)) {
            FixAndPropagate.complete(relaxation, work, offer);
        }
        relaxation.endProbing(mark);
    }

    /** The integers that are not fixed, in the order of fixing. */
    static int[] order(Relaxation relaxation) {
        Domain domain = relaxation.domain();
        LpPoint point = relaxation.point();
        int[] order = new int[relaxation.integers().length];
        double[] keys = new double[order.length];
        int count = 0;
        for (int j : relaxation.integers()) {
            if (!domain.isFixed(j)) {
                double value = point.values[j];
                double height = Math.min(1, value - Math.ceil(value - 1 - 1e-6));
                // Among the variables at zero, the dearest are fixed first and the cheapest left to satisfy the rows.
                keys[count] = value < domain.lower(j) + 1e-6 ? 1 / (1 + Math.abs(point.reducedCost(j))) : -height;
                order[count++] = j;
            }
        }
        Sorting.byKey(order, keys, count);
        relaxation.clock().spend(60L * count + 3L * order.length);
        return Arrays.copyOf(order, count);
    }
}
