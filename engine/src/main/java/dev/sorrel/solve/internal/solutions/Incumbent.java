package dev.sorrel.solve.internal.solutions;

import dev.sorrel.constraints.internal.Switch;
import dev.sorrel.internal.ExactSum;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.model.Model;
import dev.sorrel.relaxation.internal.LpRunner;
import dev.sorrel.relaxation.internal.ObjectiveScale;
import dev.sorrel.solve.internal.formulation.Formulation;
import dev.sorrel.solve.internal.formulation.LazyRows;
import dev.sorrel.solve.internal.settings.MemoryBudget;
import dev.sorrel.solve.internal.settings.Settings;
import dev.sorrel.tree.internal.environment.Verdict;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Consumer;

/**
 * The best solution, in the variables of the {@link Formulation}. Nothing becomes it without passing the check on the
 * user's model, and the user's callback.
 */
public final class Incumbent {
    /** A polish that costs more than this share of the objective shows that the point was no solution as it stood. */
    private static final double HARMLESS_LOSS = 1e-7;

    final Formulation formulation;
    final LazyRows lazy;
    final Settings settings;

    private final SolutionPool pool;
    private final Model model;
    private final Completion completion;
    private final WorkClock clock;
    private final Consumer<String> onImprovement;
    private final double[] sums;
    private Optional<double[]> values = Optional.empty();
    private ExactSum objective = new ExactSum();
    private int count;

    /** This worker's own solutions that it has not yet sent to the others. */
    private final List<double[]> unsent = new ArrayList<>();

    /** {@code onImprovement} hears the source of each better solution that is offered. */
    public Incumbent(
            Formulation formulation,
            LazyRows lazy,
            Settings settings,
            LpRunner runner,
            Consumer<String> onImprovement) {
        this.formulation = formulation;
        this.lazy = lazy;
        model = formulation.model;
        pool = new SolutionPool(formulation.user, new MemoryBudget(settings, model).poolSize());
        this.settings = settings;
        this.onImprovement = onImprovement;
        clock = runner.clock();
        completion = new Completion(formulation, lazy, settings.precision, runner);
        sums = new double[model.variableCount()];
    }

    /** The number of improving solutions so far. */
    public int count() {
        return count;
    }

    public Optional<double[]> values() {
        return values;
    }

    /** The best first. */
    public List<double[]> pooled() {
        return settings.poolSize > 1 ? pool.solutions() : values.stream().toList();
    }

    /** The minimised objective; infinite if there is no solution. */
    public double objective() {
        return values.isPresent() ? objective.value() : Double.POSITIVE_INFINITY;
    }

    /** The minimised value that a solution must beat. */
    public double limit() {
        return limitLess(new ExactSum());
    }

    /** That value less a constant, which may be far larger than the difference. */
    public double limitLess(ExactSum constant) {
        double limit = values.isPresent() ? objective.minus(constant) : Double.POSITIVE_INFINITY;
        OptionalDouble given = settings.objectiveLimit;
        return given.isEmpty()
                ? limit
                : Math.min(limit, -constant.minus(model.sense().sign() * given.getAsDouble()));
    }

    /** An unbounded model has no best solution. */
    public void clear() {
        values = Optional.empty();
        pool.clear();
    }

    public double meanValue(int variable) {
        return count == 0 ? 0 : sums[variable] / count;
    }

    public ExactSum minimised(double[] point) {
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
    public Verdict offer(double[] point, String source, long work) {
        double[] candidate = rounded(point);
        return completion.passes(candidate)
                ? offerChecked(candidate, source, work)
                : offerIntegers(candidate, source, work);
    }

    /** Tells whether the point is a solution with no more than its integers rounded. */
    public boolean offerUnchanged(double[] point, String source, long work) {
        double[] candidate = rounded(point);
        return completion.passes(candidate) && offerChecked(candidate, source, work) == Verdict.FEASIBLE;
    }

    private Verdict offerChecked(double[] checked, String source, long work) {
        // The check has not seen the auxiliary values, so they are set to fit.
        double[] candidate = formulation.lift(formulation.toUser(checked));
        ExactSum value = minimised(candidate);
        if (limitLess(value) > 0 && leansOnTolerance(candidate)) {
            double[] polished = candidate.clone();
            if (completion.complete(polished, Math.min(work, 100_000_000 + clock.now() / 2)) == Verdict.REPAIRED) {
                if (!keep(polished, source)) {
                    return Verdict.REJECTED;
                }
                double magnitude = ObjectiveScale.magnitude(model, polished);
                boolean harmless = minimised(polished).minus(value) <= HARMLESS_LOSS * magnitude;
                return harmless ? Verdict.FEASIBLE : Verdict.REPAIRED;
            }
        }
        return keep(candidate, source) ? Verdict.FEASIBLE : Verdict.REJECTED;
    }

    /** Offers the best solution that has this point's integers. */
    public Verdict offerIntegers(double[] point, String source, long work) {
        double[] candidate = rounded(point);
        Verdict verdict = completion.complete(candidate, work);
        while (verdict == Verdict.REPAIRED && !keep(candidate, source)) {
            verdict = clock.mustStop() ? Verdict.UNDECIDED : completion.complete(candidate, work);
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

    /** Keeps a checked point if it is good enough to be wanted; false if the user's callback then refuses it. */
    private boolean keep(double[] solution, String source) {
        ExactSum value = minimised(solution);
        if (!(limitLess(value) > 0) && !poolWants(solution, value)) {
            return true;
        }
        if (!lazy.admit(solution)) {
            return false;
        }
        if (settings.threads > 1) {
            unsent.add(solution);
        }
        if (adopt(solution)) {
            onImprovement.accept(source);
        }
        return true;
    }

    private boolean poolWants(double[] solution, ExactSum value) {
        OptionalDouble given = settings.objectiveLimit;
        return (given.isEmpty() || value.minus(model.sense().sign() * given.getAsDouble()) < 0)
                && pool.wants(solution, value.value());
    }

    /** Takes a solution that was accepted, here or in another worker, and tells whether it is better. */
    public boolean adopt(double[] solution) {
        ExactSum value = minimised(solution);
        boolean better = limitLess(value) > 0;
        if (better ? settings.poolSize > 1 : poolWants(solution, value)) {
            pool.add(solution, value.value(), better);
        }
        if (!better) {
            return false;
        }
        values = Optional.of(solution);
        objective = value;
        count++;
        for (int j = 0; j < sums.length; j++) {
            sums[j] += solution[j];
        }
        return true;
    }

    public boolean hasUnsent() {
        return !unsent.isEmpty();
    }

    public List<double[]> takeUnsent() {
        List<double[]> taken = List.copyOf(unsent);
        unsent.clear();
        return taken;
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
        for (Switch each : formulation.switches) {
            leans |= each.isOnAt(point) && each.excessAt(point) > Tolerances.EPSILON;
        }
        return leans;
    }

    private static boolean isOutside(double value, double lower, double upper) {
        return Math.max(lower - value, value - upper) > Tolerances.EPSILON + 1e-14 * Math.abs(value);
    }
}
