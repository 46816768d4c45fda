package dev.sorrel.lp.internal.barrier;

import dev.sorrel.lp.internal.barrier.BarrierSolver.State;
import dev.sorrel.lp.internal.cholesky.WorkCounter;

/** Iterates from the starting point, and decides when to end. */
final class InteriorPointMethod {
    private static final double TOLERANCE = 1e-9;

    /** An iterate with no greater error is worth a crossover, if no better one can be had. */
    private static final double ACCEPTABLE = 1e-4;

    private static final int MOST_ITERATIONS = 400;

    /** Below this error the iterates converge fast, unless round-off stops them. */
    private static final double NEAR_OPTIMUM = 1e-6;

    /** So many iterations without progress end the method. */
    private static final int PATIENCE = 25;

    private static final int PATIENCE_NEAR_OPTIMUM = 3;
    private static final int PATIENCE_ON_A_RAY = 6;

    /** A direction may add this share to a residual, or this share of the gap. */
    private static final double RESIDUAL_SHARE = 0.05;

    private static final double GAP_SHARE = 1e-4;

    private final Iterate point;
    private final BestIterate best;
    private final NewtonSystem system;
    private final PredictorCorrector stepper;
    private final StallCounter overall = new StallCounter();
    private final StallCounter nearOptimum = new StallCounter();
    private final StallCounter primalResidual = new StallCounter();
    private final StallCounter dualResidual = new StallCounter();

    /** What the dual and the primal residuals are relative to. */
    private final double costScale;

    private double valueScale;
    private int iterations = -1;

    InteriorPointMethod(FactorPlan plan, BestIterate best, WorkCounter counter) {
        this.best = best;
        BarrierLp lp = plan.form().lp;
        point = new Iterate(lp);
        system = new NewtonSystem(plan.form(), plan.tree(), counter);
        stepper = new PredictorCorrector(
                point, new NewtonSteps(point, system, plan.form().isDual), plan.correctors(), counter);
        costScale = 1 + Vectors.largest(lp.cost);
    }

    int iterations() {
        return Math.max(0, iterations);
    }

    /** Finds the starting point at the first call, and makes one iteration at each later one. */
    State step(int threads) {
        if (point.bounds == 0) {
            return State.STALLED;
        }
        boolean finished = iterations < 0
                ? StartingPoint.set(point, system, threads)
                : stepper.iterate(
                        accuracy(point.primalError, valueScale), accuracy(point.dualError, costScale), threads);
        iterations++;
        return finished ? judge() : State.STOPPED;
    }

    /** The error of a direction must not undo its progress, but may be as large as the gap makes harmless. */
    private double accuracy(double residual, double scale) {
        double harmless = Math.max(0.1 * TOLERANCE, GAP_SHARE * Math.min(1e-3, gap()));
        return Math.max(RESIDUAL_SHARE * residual, scale * harmless);
    }

    private double gap() {
        double objective = 1 + Math.min(Math.abs(point.primalObjective), Math.abs(point.dualObjective));
        return point.mu * point.bounds / objective;
    }

    private State judge() {
        valueScale = 1 + Math.min(Vectors.largest(point.x), 1e3);
        double primal = point.primalError / valueScale;
        double dual = point.dualError / costScale;
        double error = Math.max(Math.max(primal, dual), gap());
        best.offer(point, error);
        if (error <= TOLERANCE) {
            return State.CONVERGED;
        }
        if (followsRay(primalResidual.idleIterations(point.primalError), point.dualObjective, point.primalObjective)) {
            return State.SEEMS_INFEASIBLE;
        }
        if (followsRay(dualResidual.idleIterations(point.dualError), -point.primalObjective, point.dualObjective)) {
            return State.SEEMS_UNBOUNDED;
        }
        // Far from the optimum the relative gap may stand still while both objectives fall.
        boolean stalled = best.error < NEAR_OPTIMUM
                ? nearOptimum.idleIterations(error) >= PATIENCE_NEAR_OPTIMUM
                : overall.idleIterations(primal + dual + point.mu * point.bounds) >= PATIENCE;
        if (stalled
                || iterations >= MOST_ITERATIONS
                || !Double.isFinite(error + point.primalObjective + point.dualObjective)) {
            return best.error <= ACCEPTABLE ? State.CONVERGED : State.STALLED;
        }
        return State.ITERATING;
    }

    /** Whether one side's objective has run far past the other's, while the other's residual does not fall. */
    private static boolean followsRay(int idleIterations, double objective, double otherObjective) {
        double lead = objective / (1 + Math.abs(otherObjective));
        return lead > 1e15 || lead > 1e3 && idleIterations >= PATIENCE_ON_A_RAY;
    }
}
