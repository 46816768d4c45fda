package dev.sorrel.nn.internal.race;

import dev.sorrel.nn.internal.eval.Trajectory;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The logarithm of what each run on one model cost. A finished run costs its work, calibrated to time. One that was cut
 * short is charged for the gap that it left, at the rate at which the model's bound rises. Where that cannot be told,
 * or no model finishes, runs are compared by their primal-dual integrals.
 */
final class RunCosts {
    /** No run counts as further than this from the model's median, so that one outlier cannot decide. */
    private static final double WIDEST = 1.5;

    /** For a run that was cut short where another finished, if the bound says nothing. */
    private static final double PENALTY = 0.7;

    /** A gap in the solution closes sooner than an equal gap in the bound. */
    private static final double PRIMAL_WEIGHT = 0.5;

    private RunCosts() {}

    /** {@code pace} is a run's time for each unit of work, against the default solver's. */
    static double[] of(List<RaceRun> runs, ToDoubleFunction<RaceRun> pace, boolean anyModelFinishes) {
        double best = runs.stream()
                .mapToDouble(run -> run.trajectory().primal())
                .min()
                .orElseThrow();
        double boundRate = median(
                runs.stream().mapToDouble(run -> run.trajectory().boundRate()).toArray());
        boolean predictable = boundRate > 0
                && runs.stream()
                        .allMatch(run -> run.solved()
                                || Double.isFinite(best - run.trajectory().dual()));
        ToDoubleFunction<RaceRun> work =
                run -> pace.applyAsDouble(run) * run.trajectory().work();
        double horizon = runs.stream().mapToDouble(work).max().orElseThrow();
        boolean byWork = anyModelFinishes && predictable || runs.stream().anyMatch(RaceRun::solved);
        double[] costs = new double[runs.size()];
        for (int k = 0; k < costs.length; k++) {
            RaceRun run = runs.get(k);
            Trajectory trajectory = run.trajectory();
            if (byWork) {
                costs[k] = Math.log(work.applyAsDouble(run))
                        + (run.solved() ? 0 : predictable ? growthLeft(trajectory, best, boundRate) : PENALTY);
            } else {
                double rest =
                        Trajectory.gap(trajectory.primal(), trajectory.dual()) * (horizon - work.applyAsDouble(run));
                costs[k] = Math.log(1 + pace.applyAsDouble(run) * trajectory.integral() + rest);
            }
        }
        double middle = median(costs);
        return Arrays.stream(costs)
                .map(cost -> Math.max(middle - WIDEST, Math.min(middle + WIDEST, cost)))
                .toArray();
    }

    /** The logarithm of the factor by which its work has yet to grow. */
    private static double growthLeft(Trajectory trajectory, double best, double boundRate) {
        double gap = Math.max(0, best - trajectory.dual()) + PRIMAL_WEIGHT * (trajectory.primal() - best);
        // Far from the end the rate says little, and only the ratio of the gaps counts.
        return Math.log1p(Math.min(gap / boundRate, Double.MAX_VALUE));
    }

    /** 0 if there are no values. */
    static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted.length == 0 ? 0 : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
