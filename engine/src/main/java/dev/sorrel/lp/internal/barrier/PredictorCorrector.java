package dev.sorrel.lp.internal.barrier;

import dev.sorrel.lp.internal.cholesky.WorkCounter;

/**
 * One iteration of the interior-point method: Mehrotra's predictor and corrector (SIAM Journal on Optimization 2,
 * 1992), then Gondzio's centrality correctors while they lengthen the step (Computational Optimization and Applications
 * 6, 1996).
 */
final class PredictorCorrector {
    /** A corrector aims at twice the step so far, and this much more. */
    private static final double STEP_INCREASE = 0.3;

    /** The share of that increase which a corrector must reach for another to follow. */
    private static final double LEAST_GAIN = 0.1;

    private static final double LONG_STEP = 0.9;

    /** Products within this factor of the target count as centred. */
    private static final double CENTRED = 10;

    /** The shares of the way to the boundary between which a step goes. */
    private static final double LEAST_SHARE = 0.85;

    private static final double GREATEST_SHARE = 0.99999;

    private final Iterate point;
    private final NewtonSteps steps;
    private final int correctors;
    private final WorkCounter counter;
    private final Direction direction;
    private final Direction correction;
    private final StepLimit primal;
    private final StepLimit dual;

    /** The wanted change of each product of a slack and its dual. */
    private final double[] target;

    PredictorCorrector(Iterate point, NewtonSteps steps, int correctors, WorkCounter counter) {
        this.point = point;
        this.steps = steps;
        this.correctors = correctors;
        this.counter = counter;
        direction = new Direction(point);
        correction = new Direction(point);
        primal = new StepLimit(point.slack);
        dual = new StepLimit(point.dual);
        target = new double[point.bounds];
    }

    /** Moves the iterate, by a direction that errs by no more than given if it can. False if the counter stopped. */
    boolean iterate(double primalError, double dualError, int threads) {
        if (!steps.factor(threads)) {
            return false;
        }
        steps.setAccuracy(primalError, dualError);
        predict();
        double reduction = muAfter(primal.step(), dual.step()) / point.mu;
        double centre = point.mu * Math.min(1, reduction * reduction * reduction);
        correctSecondOrder(centre);
        boolean gains = true;
        for (int k = 0; k < correctors && gains && !counter.isStopped(); k++) {
            gains = correctCentrality(centre);
        }
        takeStep();
        counter.spend(4 * point.lp.size() + 25L * point.bounds);
        return !counter.isStopped();
    }

    private void predict() {
        for (int p = 0; p < point.bounds; p++) {
            target[p] = -point.slack[p] * point.dual[p];
        }
        steps.predict(target, direction);
        primal.test(direction.slack);
        dual.test(direction.dual);
    }

    /** Aims every product at the centre, and makes up for the product of the predictor's changes. */
    private void correctSecondOrder(double centre) {
        for (int p = 0; p < point.bounds; p++) {
            target[p] = centre - direction.slack[p] * direction.dual[p];
        }
        steps.correct(target, correction);
        direction.addPrimal(1, correction);
        direction.addDual(1, correction);
        primal.test(direction.slack);
        dual.test(direction.dual);
    }

    /** Tries to centre the products that would block a longer step; true if another try is worthwhile. */
    private boolean correctCentrality(double centre) {
        double primalBefore = primal.step();
        double dualBefore = dual.step();
        if (Math.min(primalBefore, dualBefore) > LONG_STEP) {
            return false;
        }
        double longerPrimal = Math.min(1, 2 * primalBefore + STEP_INCREASE);
        double longerDual = Math.min(1, 2 * dualBefore + STEP_INCREASE);
        aimAtOutliers(centre, longerPrimal, longerDual);
        steps.correct(target, correction);
        counter.spend(12L * point.bounds);
        if (primal.improve(direction.slack, correction.slack)) {
            direction.addPrimal(primal.weight, correction);
        }
        if (dual.improve(direction.dual, correction.dual)) {
            direction.addDual(dual.weight, correction);
        }
        double gain = primal.step() + dual.step() - primalBefore - dualBefore;
        return gain > LEAST_GAIN * (longerPrimal + longerDual - primalBefore - dualBefore);
    }

    private void aimAtOutliers(double centre, double primalLength, double dualLength) {
        double low = centre / CENTRED;
        double high = centre * CENTRED;
        for (int p = 0; p < point.bounds; p++) {
            double product = (point.slack[p] + primalLength * direction.slack[p])
                    * (point.dual[p] + dualLength * direction.dual[p]);
            target[p] =
                    product < low ? low - product : product > 2 * high ? -high : product > high ? high - product : 0;
        }
    }

    private double muAfter(double primalLength, double dualLength) {
        double sum = 0;
        for (int p = 0; p < point.bounds; p++) {
            sum += (point.slack[p] + primalLength * direction.slack[p])
                    * (point.dual[p] + dualLength * direction.dual[p]);
        }
        return Math.max(0, sum / point.bounds);
    }

    /** Mehrotra's rule: stop where the blocking product is a set share of the mean at the boundary. */
    private void takeStep() {
        double wanted = (1 - LEAST_SHARE) * muAfter(primal.step(), dual.step());
        int p = primal.blocker;
        int q = dual.blocker;
        double primalShare = 1 - wanted / (point.slack[p] * (point.dual[p] + dual.step() * direction.dual[p]));
        double dualShare = 1 - wanted / (point.dual[q] * (point.slack[q] + primal.step() * direction.slack[q]));
        double primalStep = Math.min(1, clamp(primalShare) * primal.limit);
        double dualStep = Math.min(1, clamp(dualShare) * dual.limit);
        point.move(direction, primalStep, dualStep);
    }

    private static double clamp(double share) {
        return share > LEAST_SHARE && share <= 1 ? Math.min(share, GREATEST_SHARE) : LEAST_SHARE;
    }
}
