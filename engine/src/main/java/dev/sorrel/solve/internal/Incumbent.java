package dev.sorrel.solve.internal;

import dev.sorrel.internal.ExactSum;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.model.Model;
import dev.sorrel.relaxation.internal.LpRunner;
import dev.sorrel.relaxation.internal.ObjectiveScale;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import dev.sorrel.tree.internal.Supervisor;
import java.util.Optional;
import java.util.OptionalDouble;

/** The best solution, in the user's variables. Nothing becomes it without passing the check on the user's model. */
final class Incumbent {
    /** A polish that costs more than this share of the objective shows that the point was no solution as it stood. */
    private static final double HARMLESS_LOSS = 1e-7;

    private final Model model;
    private final Settings settings;
    private final Completion completion;
    private final WorkClock clock;
    private final SearchProgress progress;
    private final double[] sums;
    private Optional<double[]> values = Optional.empty();
    private ExactSum objective = new ExactSum();
    private int count;

    /** Whether the solution is this worker's own, and no other has been told of it. */
    private boolean untold;

    Incumbent(Model model, Settings settings, LpRunner runner, SearchProgress progress) {
        this.model = model;
        this.settings = settings;
        this.progress = progress;
        clock = runner.clock();
        completion = new Completion(model, settings.precision, runner);
        sums = new double[model.variableCount()];
    }

    /** The number of improving solutions so far. */
    int count() {
        return count;
    }

    Optional<double[]> values() {
        return values;
    }

    /** The minimised objective; infinite if there is no solution. */
    double objective() {
        return values.isPresent() ? objective.value() : Double.POSITIVE_INFINITY;
    }

    /** The minimised value that a solution must beat. */
    double limit() {
        return limitLess(new ExactSum());
    }

    /** That value less a constant, which may be far larger than the difference. */
    double limitLess(ExactSum constant) {
        double limit = values.isPresent() ? objective.minus(constant) : Double.POSITIVE_INFINITY;
        OptionalDouble given = settings.objectiveLimit;
        return given.isEmpty()
                ? limit
                : Math.min(limit, -constant.minus(model.sense().sign() * given.getAsDouble()));
    }

    /** An unbounded model has no best solution. */
    void clear() {
        values = Optional.empty();
    }

    double meanValue(int variable) {
        return count == 0 ? 0 : sums[variable] / count;
    }

    ExactSum minimised(double[] point) {
        double sign = model.sense().sign();
        ExactSum sum = new ExactSum().add(sign * model.offset());
        for (int j = 0; j < point.length; j++) {
            if (point[j] != 0) {
                sum.addProduct(sign * model.cost(j), point[j]);
            }
        }
        return sum;
    }

    /** Unless the point is feasible with its integers rounded, its continuous values are recomputed. */
    Supervisor.Verdict offer(double[] point, String source, long work) {
        double[] candidate = rounded(point);
        if (!completion.passes(candidate)) {
            return offerIntegers(candidate, source, work);
        }
        ExactSum value = minimised(candidate);
        if (limitLess(value) > 0 && leansOnTolerance(candidate)) {
            double[] polished = candidate.clone();
            if (completion.complete(polished, Math.min(work, 100_000_000 + clock.now() / 2))
                    == Supervisor.Verdict.REPAIRED) {
                keepIfBetter(polished, source);
                double magnitude = ObjectiveScale.magnitude(model, polished);
                boolean harmless = minimised(polished).minus(value) <= HARMLESS_LOSS * magnitude;
                return harmless ? Supervisor.Verdict.FEASIBLE : Supervisor.Verdict.REPAIRED;
            }
        }
        keepIfBetter(candidate, source);
        return Supervisor.Verdict.FEASIBLE;
    }

    /** Offers the best solution that has this point's integers. */
    Supervisor.Verdict offerIntegers(double[] point, String source, long work) {
        double[] candidate = rounded(point);
        Supervisor.Verdict verdict = completion.complete(candidate, work);
        if (verdict == Supervisor.Verdict.REPAIRED) {
            keepIfBetter(candidate, source);
        }
        return verdict;
    }

    private double[] rounded(double[] point) {
        double[] rounded = new double[point.length];
        for (int j = 0; j < point.length; j++) {
            rounded[j] = (model.isInteger(j) ? Math.rint(point[j]) : point[j]) + 0.0;
        }
        return rounded;
    }

    private void keepIfBetter(double[] solution, String source) {
        if (adopt(solution)) {
            untold = true;
            for (SearchListener listener : settings.listeners) {
                listener.solutionFound(source, progress);
            }
        }
    }

    /** Takes a solution that has passed the check, here or in another worker, and tells whether it is better. */
    boolean adopt(double[] solution) {
        ExactSum value = minimised(solution);
        if (!(limitLess(value) > 0)) {
            return false;
        }
        values = Optional.of(solution);
        objective = value;
        untold = false;
        count++;
        for (int j = 0; j < sums.length; j++) {
            sums[j] += solution[j];
        }
        return true;
    }

    boolean hasUntold() {
        return untold;
    }

    Optional<double[]> takeUntold() {
        Optional<double[]> news = untold ? values : Optional.empty();
        untold = false;
        return news;
    }

    /** A point that is feasible only within tolerance can beat the true optimum, most of all behind a big M. */
    private boolean leansOnTolerance(double[] point) {
        int integers = model.integerCount();
        if (integers == 0 || integers == point.length) {
            return false;
        }
        boolean leans = false;
        for (int j = 0; j < point.length && !leans; j++) {
            leans = isOutside(point[j], model.lower(j), model.upper(j));
        }
        for (int i = 0; i < model.rowCount() && !leans; i++) {
            leans = isOutside(model.rows().dot(i, point), model.rowLower(i), model.rowUpper(i));
        }
        return leans;
    }

    private static boolean isOutside(double value, double lower, double upper) {
        return Math.max(lower - value, value - upper) > Tolerances.EPSILON + 1e-14 * Math.abs(value);
    }
}
