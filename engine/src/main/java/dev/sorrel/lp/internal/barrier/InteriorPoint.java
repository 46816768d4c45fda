package dev.sorrel.lp.internal.barrier;

/**
 * The barrier's best point so far, in the model's units.
 *
 * @param values one for each variable, within its bounds; the rows may be violated
 * @param duals one for each row
 * @param error the largest of the relative primal residual, dual residual and gap
 */
public record InteriorPoint(double[] values, double[] duals, double error) {}
