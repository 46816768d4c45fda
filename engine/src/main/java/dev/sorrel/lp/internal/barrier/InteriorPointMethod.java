package dev.sorrel.lp.internal.barrier;

import dev.sorrel.lp.internal.barrier.BarrierSolver.State;
import dev.sorrel.lp.internal.cholesky.WorkCounter;

/** Iterates from the starting point, and decides when to end. It keeps the best iterate: late ones may be worse. */
final class InteriorPointMethod {
    private static final double TOLERANCE = 1e-9;

    /** An iterate with no greater error is worth a crossover, if no better one can be had. */
    private static final double ACCEPTABLE = 1e-4;

    private static final int MOST_ITERATIONS = 400;

    /** So many iterations without progress end the method; fewer do once the error is small. */
    private static final int PATIENCE = 25;

    private static final int PATIENCE_NEAR_OPTIMUM = 3;

    /** A ray counts as a sign of infeasibility if it rules out every point within this distance. */
    private static final double RAY_RADIUS = 1e9;

    private final Iterate point;
    private final Iterate best;
    private final NewtonSystem system;
    private final PredictorCorrector stepper;
    private final double largestCost;
    private double valueScale;
    private double bestError = Double.POSITIVE_INFINITY;
    private double lastProgress = Double.POSITIVE_INFINITY;
    private int idleIterations;
    private int iterations = -1;

    InteriorPointMethod(FactorPlan plan, WorkCounter counter) {
        BarrierLp lp = plan.form().lp;
        point = new Iterate(lp);
        best = new Iterate(lp);
        system = new NewtonSystem(plan.form(), plan.tree(), counter);
        stepper = new PredictorCorrector(
                point, new NewtonSteps(point, system, plan.form().isDual), plan.correctors(), counter);
        largestCost = Vectors.largest(lp.cost);
    }

    int iterations() {
        return Math.max(0, iterations);
    }

    boolean hasPoint() {
        return bestError < Double.POSITIVE_INFINITY;
    }

    /** The iterate with the least {@link #error}, without its residuals. */
    Iterate best() {
        return best;
    }

    /** The largest of the best iterate's relative residuals and gap. */
    double error() {
        return bestError;
    }

    /** Finds the starting point at the first call, and makes one iteration at each later one. */
    State step(int threads) {
        if (point.bounds == 0) {
            return State.STALLED;
        }
        boolean finished = iterations < 0
                ? StartingPoint.set(point, system, threads)
                : stepper.iterate(
                        accuracy(point.primalError, valueScale), accuracy(point.dualError, 1 + largestCost), threads);
        iterations++;
        return finished ? judge() : State.STOPPED;
    }

    /** The error of a direction must not undo its progress, but may be as large as the gap makes harmless. */
    private double accuracy(double residual, double scale) {
        return Math.max(0.05 * residual, scale * Math.max(0.1 * TOLERANCE, 1e-4 * Math.min(1e-3, gap())));
    }

    private double gap() {
        double objective = 1 + Math.min(Math.abs(point.primalObjective), Math.abs(point.dualObjective));
        return point.mu * point.bounds / objective;
    }

    /** Whether one objective has gained so much that its point, scaled down, is nearly a ray. */
    private static boolean runsOff(double gain, double residual, double otherObjective) {
        return gain > RAY_RADIUS * residual && gain > 1e3 * Math.abs(otherObjective);
    }

    private State judge() {
        valueScale = 1 + Math.min(Vectors.largest(point.x), 1e3);
        double primal = point.primalError / valueScale;
        double dual = point.dualError / (1 + largestCost);
        double error = Math.max(Math.max(primal, dual), gap());
        if (error < bestError) {
            bestError = error;
            best.copyFrom(point);
        }
        if (error <= TOLERANCE) {
            return State.CONVERGED;
        }
        if (runsOff(point.dualObjective, 1 + largestCost + point.dualError, point.primalObjective)) {
            return State.SEEMS_INFEASIBLE;
        }
        if (runsOff(-point.primalObjective, 1 + point.primalError, point.dualObjective)) {
            return State.SEEMS_UNBOUNDED;
        }
        // Far from the optimum the relative gap may stand still while both objectives fall.
        double progress = bestError < 1e-6 ? error : primal + dual + point.mu * point.bounds;
        idleIterations = progress < 0.8 * lastProgress ? 0 : idleIterations + 1;
        lastProgress = idleIterations == 0 ? progress : lastProgress;
        if (idleIterations >= (bestError < 1e-6 ? PATIENCE_NEAR_OPTIMUM : PATIENCE)
                || iterations >= MOST_ITERATIONS
                || !Double.isFinite(error + point.primalObjective + point.dualObjective)) {
            return bestError <= ACCEPTABLE ? State.CONVERGED : State.STALLED;
        }
        return State.ITERATING;
    }
}
