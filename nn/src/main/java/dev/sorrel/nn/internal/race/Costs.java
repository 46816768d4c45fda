package dev.sorrel.nn.internal.race;

import dev.sorrel.nn.internal.eval.Course;
import java.util.Arrays;
import java.util.List;
import java.util.function.ToDoubleFunction;

/**
 * The logarithm of what each run on one model cost. A finished run costs its work, calibrated to time. One that was cut
 * short is charged for the gap that it left, at the rate at which the model's bound climbs. Where that cannot be told,
 * or no model finishes, runs are compared by their primal-dual integrals.
 */
final class Costs {
    /** No run counts as further than this from the model's median, so that one mishap cannot decide. */
    private static final double WIDEST = 1.5;

    /** For a run that was cut short where another finished, if the bound says nothing. */
    private static final double PENALTY = 0.7;

    /** A poor solution is mended sooner than a bound that is as far off. */
    private static final double PRIMAL_WEIGHT = 0.5;

    private Costs() {}

    /** {@code pace} is a run's time for each unit of work, against the default solver's. */
    static double[] of(List<Run> runs, ToDoubleFunction<Run> pace, boolean anyModelFinishes) {
        double best =
                runs.stream().mapToDouble(run -> run.course().primal()).min().orElseThrow();
        double climb =
                median(runs.stream().mapToDouble(run -> run.course().climb()).toArray());
        boolean predictable = climb > 0
                && runs.stream()
                        .allMatch(run -> run.solved()
                                || Double.isFinite(best - run.course().dual()));
        ToDoubleFunction<Run> work =
                run -> pace.applyAsDouble(run) * run.course().work();
        double horizon = runs.stream().mapToDouble(work).max().orElseThrow();
        boolean byWork = anyModelFinishes && predictable || runs.stream().anyMatch(Run::solved);
        double[] costs = new double[runs.size()];
        for (int k = 0; k < costs.length; k++) {
            Run run = runs.get(k);
            Course course = run.course();
            if (byWork) {
                costs[k] = Math.log(work.applyAsDouble(run))
                        + (run.solved() ? 0 : predictable ? growthLeft(course, best, climb) : PENALTY);
            } else {
                double rest = Course.gap(course.primal(), course.dual()) * (horizon - work.applyAsDouble(run));
                costs[k] = Math.log(1 + pace.applyAsDouble(run) * course.integral() + rest);
            }
        }
        double middle = median(costs);
        return Arrays.stream(costs)
                .map(cost -> Math.max(middle - WIDEST, Math.min(middle + WIDEST, cost)))
                .toArray();
    }

    /** The logarithm of the factor by which its work has yet to grow. */
    private static double growthLeft(Course course, double best, double climb) {
        double gap = Math.max(0, best - course.dual()) + PRIMAL_WEIGHT * (course.primal() - best);
        // Far from the end the climb says little, and only the ratio of the gaps counts.
        return Math.log1p(Math.min(gap / climb, Double.MAX_VALUE));
    }

    /** 0 if there are no values. */
    static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted.length == 0 ? 0 : (sorted[(sorted.length - 1) / 2] + sorted[sorted.length / 2]) / 2;
    }
}
