package dev.sorrel.duals.internal;

import dev.sorrel.lp.Basis;
import dev.sorrel.model.Model;

/**
 * An optimal basis of an LP, with its point and its prices in the LP's own sense. Nobody changes the arrays.
 *
 * @param lp the LP, whose names lead from this basis to that of another
 * @param duals by row, the rate at which the optimum changes with the side that binds
 * @param reducedCosts by variable, its cost less the duals times its column
 */
public record LpOptimum(Model lp, Basis basis, double[] values, double[] duals, double[] reducedCosts) {
    /** The optimum, offset included. */
    public double objective() {
        return lp.objective(values);
    }
}
