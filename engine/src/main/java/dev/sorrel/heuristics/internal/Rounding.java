package dev.sorrel.heuristics.internal;

import dev.sorrel.lp.LpStatus;
import dev.sorrel.search.internal.Domain;
import dev.sorrel.search.internal.Focus;
import dev.sorrel.search.internal.Relaxation;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * Fixes the integers one after another near their LP values, propagating each choice and trying the other side if it
 * fails. Those that the LP sets highest go first, since they propagate most. An LP then sets the continuous variables.
 */
final class Rounding implements Heuristic {
    private final Locks locks;

    Rounding(Locks locks) {
        this.locks = locks;
    }

    @Override
    public void run(Focus focus, int iterations, Consumer<double[]> offer) {
        Relaxation relaxation = focus.relaxation;
        double[] values = relaxation.solution.values;
        double[] simple = locks.round(values, focus.candidates());
        if (simple != null) {
            offer.accept(simple);
        }
        Domain domain = relaxation.domain;
        int[] order = Arrays.stream(relaxation.integers)
                .filter(j -> !domain.isFixed(j))
                .toArray();
        double[] keys = new double[values.length];
        for (int j : order) {
            double height = Math.min(1, values[j] - Math.ceil(values[j] - 1 - 1e-6));
            boolean atLower = values[j] < domain.lower(j) + 1e-6;
            // Among the variables at zero, the dearest are fixed first and the cheapest left to satisfy the rows.
            keys[j] = atLower ? 1 / (1 + Math.abs(relaxation.solution.reducedCost(j))) : -height;
        }
        IntArrays.mergeSort(order, (a, b) -> Double.compare(keys[a], keys[b]));
        int mark = relaxation.beginExcursion();
        if (fixAll(relaxation, order)) {
            complete(relaxation, iterations, offer);
        }
        relaxation.endExcursion(mark);
    }

    private static boolean fixAll(Relaxation relaxation, int[] order) {
        Domain domain = relaxation.domain;
        for (int j : order) {
            if (domain.isFixed(j)) {
                continue;
            }
            double wanted = relaxation.solution.values[j];
            double first = domain.clamp(j, Math.rint(wanted));
            double second = first < domain.upper(j) && (wanted > first || first == domain.lower(j)) ? 1 : -1;
            if (relaxation.context.mustStop() || !tryValue(domain, j, first) && !tryValue(domain, j, first + second)) {
                return false;
            }
        }
        return true;
    }

    private static boolean tryValue(Domain domain, int variable, double value) {
        int mark = domain.mark();
        domain.fix(variable, value);
        if (domain.propagate()) {
            return true;
        }
        domain.undoTo(mark);
        return false;
    }

    private static void complete(Relaxation relaxation, int iterations, Consumer<double[]> offer) {
        double[] point = new double[relaxation.model.variableCount()];
        if (relaxation.integers.length == point.length) {
            Arrays.setAll(point, relaxation.domain::lower);
            offer.accept(point);
        } else if (relaxation.solve(iterations) == LpStatus.OPTIMAL) {
            Arrays.setAll(point, relaxation.lp::value);
            offer.accept(point);
        }
    }
}
