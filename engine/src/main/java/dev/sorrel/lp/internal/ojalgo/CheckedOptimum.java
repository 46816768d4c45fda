package dev.sorrel.lp.internal.ojalgo;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.lp.internal.CurrentLp;
import dev.sorrel.model.Model;

/** A primal and a dual solution that were found to be feasible and to have the same value. */
record CheckedOptimum(
        double objective, double bound, double[] values, double[] reducedCosts, double[] activities, double[] duals) {
    private static final double GAP = 1e-7;
    private static final double NOISE = 1e-7;

    /** Returns null unless the values and duals prove each other optimal. */
    static CheckedOptimum of(CurrentLp lp, double[] values, double[] duals) {
        Model model = lp.model;
        double[] activities = new double[model.rowCount()];
        double[] reducedCosts = new double[values.length];
        double objective = model.offset();
        double gap = 0;
        double largestCost = 1;
        for (int j = 0; j < values.length; j++) {
            objective += lp.cost[j] * values[j];
            largestCost = Math.max(largestCost, Math.abs(lp.cost[j]));
        }
        double noise = NOISE * Math.max(1, 1e-3 * largestCost);
        for (int j = 0; j < values.length; j++) {
            reducedCosts[j] = lp.cost[j] - model.columns().dot(j, duals);
            gap += slackness(values[j], lp.lower[j], lp.upper[j], reducedCosts[j], noise);
        }
        for (int i = 0; i < activities.length; i++) {
            activities[i] = model.rows().dot(i, values);
            gap += slackness(activities[i], model.rowLower(i), model.rowUpper(i), duals[i], noise);
        }
        boolean optimal = gap <= GAP * Math.max(1, Math.abs(objective));
        return optimal ? new CheckedOptimum(objective, objective - gap, values, reducedCosts, activities, duals) : null;
    }

    /** This constraint's share of the duality gap; infinite if the primal or the dual value is infeasible. */
    private static double slackness(double value, double lower, double upper, double multiplier, double noise) {
        // A point just outside still gives a true bound, and solutions are checked elsewhere.
        double slack = 0.5 * (Tolerances.FEASIBILITY + Tolerances.EPSILON * Math.abs(value));
        if (!(value >= lower - slack && value <= upper + slack)) {
            return Double.POSITIVE_INFINITY;
        }
        double bound = multiplier > 0 ? lower : upper;
        return Math.abs(multiplier) <= noise && Double.isInfinite(bound) ? 0 : Math.abs(multiplier * (value - bound));
    }
}
