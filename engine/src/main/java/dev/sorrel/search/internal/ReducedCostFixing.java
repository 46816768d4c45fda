package dev.sorrel.search.internal;

import dev.sorrel.internal.Components;
import dev.sorrel.internal.Meter;
import dev.sorrel.internal.Tolerances;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * An integer variable at a bound with reduced cost d cannot move further than (cutoff - LP optimum) / |d|. An instance
 * remembers the root's LP, whose fixings hold everywhere and grow with each better solution.
 */
final class ReducedCostFixing {
    private static final double MIN_REDUCED_COST = 1e-6;

    /** Receives a tightened bound. */
    private interface Target {
        void tighten(int variable, boolean upper, double value);
    }

    private final Relaxation relaxation;
    private final double rootObjective;
    private final double[] rootValues;
    private final double[] rootReducedCosts;

    ReducedCostFixing(Relaxation relaxation) {
        this.relaxation = relaxation;
        rootObjective = relaxation.solution.objective();
        rootValues = relaxation.solution.values.clone();
        rootReducedCosts = new double[rootValues.length];
        Arrays.setAll(rootReducedCosts, relaxation.solution::reducedCost);
    }

    double rootValue(int variable) {
        return rootValues[variable];
    }

    /** Call with the domain at the root. */
    void fixGlobally() {
        fix(relaxation, rootObjective, rootValues, j -> rootReducedCosts[j], relaxation.domain::tighten);
    }

    static void fixLocally(Focus focus) {
        LpSnapshot lp = focus.relaxation.solution;
        fix(focus.relaxation, lp.objective(), lp.values, lp::reducedCost, focus::tighten);
    }

    private static void fix(
            Relaxation relaxation, double objective, double[] values, IntToDoubleFunction reducedCosts, Target target) {
        double gap = relaxation.cutoff() - objective;
        Components components = relaxation.context.components;
        if (gap == Double.POSITIVE_INFINITY || gap < 0 || !components.isEnabled(Settings.REDUCED_COST)) {
            return;
        }
        Meter meter = components.meter(Settings.REDUCED_COST);
        meter.start();
        Domain domain = relaxation.domain;
        int found = 0;
        for (int j : relaxation.integers) {
            double reducedCost = reducedCosts.applyAsDouble(j);
            if (Math.abs(reducedCost) > MIN_REDUCED_COST && !domain.isFixed(j)) {
                double limit = values[j] + gap / reducedCost;
                boolean upper = reducedCost > 0;
                double bound = upper ? Tolerances.floor(limit) : Tolerances.ceil(limit);
                if (Math.abs(bound - values[j]) < 1e6 && (upper ? bound < domain.upper(j) : bound > domain.lower(j))) {
                    target.tighten(j, upper, bound);
                    found++;
                }
            }
        }
        meter.stop(found);
    }
}
