package dev.sorrel.lp.internal.barrier;

import java.util.Arrays;

/**
 * Computes Newton directions at an iterate. With G the sum of dual over slack for each variable, slacks, duals and
 * logicals are eliminated, which leaves [-G Aᵀ; A 1/G] over the columns and the rows. Both blocks are regularised as in
 * the proximal method of multipliers (Altman and Gondzio, Optimization Methods and Software 11, 1999), which changes
 * the steps but not the optimum.
 */
final class NewtonSteps {
    private static final double REGULARIZATION = 1e-12;

    /**
     * A free variable has no G of its own. It gets this share of what it would have on the central path if it had a
     * bound near zero, and so does the dual of an equation that the dual form eliminates.
     */
    private static final double FREE_SHARE = 1e-2;

    private final BarrierLp lp;
    private final Iterate point;
    private final NewtonSystem system;
    private final boolean isDualForm;
    private final double[] diagonal;
    private final double[] logicalInverse;
    private final double[] inverseSlack;
    private final double[] shifted;
    private final double[] rhs;
    private final double[] logicalRhs;
    private double primalAccuracy;
    private double dualAccuracy;

    /** Whether a predictor has needed refinement. Until then correctors go unchecked. */
    private boolean inexact;

    NewtonSteps(Iterate point, NewtonSystem system, boolean isDualForm) {
        this.point = point;
        this.system = system;
        this.isDualForm = isDualForm;
        lp = point.lp;
        diagonal = new double[lp.total];
        logicalInverse = new double[lp.rows];
        inverseSlack = new double[point.bounds];
        shifted = new double[point.bounds];
        rhs = new double[lp.total];
        logicalRhs = new double[lp.rows];
    }

    /** Factors the system at the iterate. False if that was stopped. */
    boolean factor(int threads) {
        Arrays.fill(diagonal, 0);
        for (int p = 0; p < point.bounds; p++) {
            inverseSlack[p] = 1 / point.slack[p];
            diagonal[point.variable[p]] += point.dual[p] * inverseSlack[p];
        }
        for (int j = 0; j < lp.columns; j++) {
            double least = FREE_SHARE * point.mu / (1 + point.x[j] * point.x[j]);
            diagonal[j] = -((diagonal[j] == 0 ? least : diagonal[j]) + REGULARIZATION);
        }
        for (int i = 0, j = lp.columns; i < lp.rows; i++, j++) {
            logicalInverse[i] = lp.isFixed(j) ? 0 : 1 / (diagonal[j] + REGULARIZATION);
            double least = isDualForm ? FREE_SHARE * point.mu / (1 + point.y[i] * point.y[i]) : 0;
            diagonal[j] = (lp.isFixed(j) ? least : logicalInverse[i]) + REGULARIZATION;
        }
        return system.factor(diagonal, threads);
    }

    /** Sets the errors that a direction may add to the primal and the dual residuals. */
    void setAccuracy(double primal, double dual) {
        primalAccuracy = primal;
        dualAccuracy = dual;
    }

    /** Finds the direction that removes all residuals and changes each product of slack and dual by its target. */
    void predict(double[] target, Direction direction) {
        System.arraycopy(point.dualResidual, 0, rhs, 0, lp.total);
        for (int p = 0; p < point.bounds; p++) {
            shifted[p] = target[p] - point.dual[p] * point.boundResidual[p];
        }
        addTargets(shifted);
        for (int i = 0; i < lp.rows; i++) {
            rhs[lp.columns + i] += point.rowResidual[i];
        }
        system.solve(rhs, direction.x);
        inexact = system.refine(rhs, direction.x, dualAccuracy, primalAccuracy) || inexact;
        recover(shifted, direction);
        Vectors.add(1, point.boundResidual, direction.slack);
    }

    /** Finds the direction that changes each product by its target, and no residual. */
    void correct(double[] target, Direction direction) {
        Arrays.fill(rhs, 0);
        addTargets(target);
        system.solve(rhs, direction.x);
        if (inexact) {
            system.refine(rhs, direction.x, dualAccuracy, primalAccuracy);
        }
        recover(target, direction);
    }

    private void addTargets(double[] target) {
        for (int p = 0; p < point.bounds; p++) {
            rhs[point.variable[p]] -= point.sign[p] * target[p] * inverseSlack[p];
        }
        for (int i = 0, j = lp.columns; i < lp.rows; i++, j++) {
            logicalRhs[i] = rhs[j];
            rhs[j] *= logicalInverse[i];
        }
    }

    /** The system's solution holds the change of y where that of the logicals belongs. */
    private void recover(double[] target, Direction direction) {
        System.arraycopy(direction.x, lp.columns, direction.y, 0, lp.rows);
        for (int i = 0; i < lp.rows; i++) {
            direction.x[lp.columns + i] = (direction.y[i] - logicalRhs[i]) * logicalInverse[i];
        }
        for (int p = 0; p < point.bounds; p++) {
            double change = point.sign[p] * direction.x[point.variable[p]];
            direction.slack[p] = change;
            direction.dual[p] = (target[p] - point.dual[p] * change) * inverseSlack[p];
        }
    }
}
