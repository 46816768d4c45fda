package dev.sorrel.solve.internal.solutions;

import dev.sorrel.internal.Effort;
import dev.sorrel.internal.Meter;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sense;
import dev.sorrel.model.Start;
import dev.sorrel.solve.internal.formulation.Formulation;
import dev.sorrel.solve.internal.formulation.LazyRows;
import dev.sorrel.solve.internal.formulation.NearestPoint;
import dev.sorrel.solve.internal.settings.NestedSolves;
import dev.sorrel.solve.internal.settings.Settings;
import dev.sorrel.tree.internal.environment.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Offers values of the user's variables to the incumbent: as they are, completed, or repaired by a bounded search. */
public final class StartSearch {
    private static final long LP_WORK = 4_000_000_000L;
    private static final int SEARCH_NODES = 500;

    /** A repair need not be the smallest. */
    private static final double REPAIR_GAP = 0.5;

    /** Of the part's own objective. The search that follows improves on it. */
    private static final double LOCAL_GAP = 0.02;

    private static final int LOCAL_NODES = 50;
    private static final List<String> TOO_SLOW_FOR_A_PART = List.of(
            "cuts",
            "symmetry",
            "presolve/probing",
            "presolve/sparsification",
            "presolve/clique-merging",
            "presolve/components",
            "presolve/restart",
            "presolve/tree-restart");

    private final String source;
    private final Formulation formulation;
    private final Model user;
    private final Incumbent incumbent;
    private final LazyRows lazy;
    private final Settings settings;
    private final NestedSolves nested;
    private final Meter meter;
    private boolean hasAllMemory;

    /** Solutions are reported as coming from {@code source}. The meter counts the searches. */
    public StartSearch(String source, Incumbent incumbent, NestedSolves nested, Meter meter) {
        this.source = source;
        this.incumbent = incumbent;
        this.nested = nested;
        this.meter = meter;
        formulation = incumbent.formulation;
        lazy = incumbent.lazy;
        settings = incumbent.settings;
        user = formulation.user;
    }

    /** Before presolve nothing else holds memory, so the searches may use the whole cap. */
    void useAllMemory() {
        hasAllMemory = true;
    }

    /** Unless the values are feasible, the continuous ones are recomputed. */
    public Verdict offer(double[] values) {
        return incumbent.offer(formulation.lift(values), source, LP_WORK);
    }

    /** Searches the rest with the given values fixed, or failing that the given integers alone. */
    public boolean complete(Start start, long work) {
        int[] given = start.variables();
        int[] integers = Arrays.stream(given).filter(user::isInteger).toArray();
        return completeFixing(start, given, work)
                || integers.length > 0 && integers.length < given.length && completeFixing(start, integers, work);
    }

    private boolean completeFixing(Start start, int[] fixed, long work) {
        ModelBuilder rest = user.toBuilder();
        for (int j : fixed) {
            double value = nearestAllowed(start, j);
            rest.setLower(j, value).setUpper(j, value);
        }
        Optional<double[]> found = search(rest.build(), work, 0);
        return found.isPresent() && offer(found.get()).isSolution();
    }

    private double nearestAllowed(Start start, int j) {
        return user.isInteger(j)
                ? Math.max(
                        Tolerances.ceil(user.lower(j)),
                        Math.min(Tolerances.floor(user.upper(j)), Math.rint(start.value(j))))
                : Math.max(user.lower(j), Math.min(user.upper(j), start.value(j)));
    }

    /** The incumbent in the user's variables. */
    Optional<double[]> best() {
        return incumbent.values().map(formulation::toUser);
    }

    /** Searches ever larger parts around what the start breaks, for the model's own objective. */
    boolean repairLocally(Start start, long work) {
        double[] point = new double[user.variableCount()];
        Arrays.setAll(point, j -> start.isGiven(j) ? nearestAllowed(start, j) : 0);
        int[] open =
                IntStream.range(0, point.length).filter(j -> !start.isGiven(j)).toArray();
        for (LocalRepair parts = new LocalRepair(formulation.model, open, formulation.lift(point)); parts.grow(); ) {
            // A part knows neither the switches nor the callback, which the incumbent's check makes up for.
            Settings own = innerSettings(work, LOCAL_GAP);
            own.nodeLimit = LOCAL_NODES;
            TOO_SLOW_FOR_A_PART.forEach(name -> own.set(name, Effort.OFF));
            Optional<double[]> found = search(parts.part(), own);
            if (found.isPresent()
                    && incumbent
                            .offer(parts.merged(found.get()), source, LP_WORK)
                            .isSolution()) {
                return true;
            }
        }
        return false;
    }

    /** Looks for the solution that is nearest in the given integers, or in all given values if there is none. */
    public boolean repair(Start start, long work) {
        ModelBuilder near = user.toBuilder().sense(Sense.MINIMIZE);
        IntStream.range(0, user.variableCount()).forEach(j -> near.setCost(j, 0));
        boolean hasIntegers = Arrays.stream(start.variables()).anyMatch(user::isInteger);
        double offset = 0;
        for (int j : start.variables()) {
            if (hasIntegers && !user.isInteger(j)) {
                continue;
            }
            double value = nearestAllowed(start, j);
            if (value == user.lower(j) || value == user.upper(j)) {
                double sign = value == user.lower(j) ? 1 : -1;
                near.setCost(j, sign);
                offset -= sign * value;
            } else {
                NearestPoint.addDistance(near, j, value);
            }
        }
        Optional<double[]> found = search(near.offset(offset).build(), work, REPAIR_GAP);
        if (found.isEmpty()) {
            return false;
        }
        double[] point = formulation.lift(found.get());
        return incumbent.offerIntegers(point, source, LP_WORK).isSolution()
                || offer(found.get()).isSolution();
    }

    /** Returns values of the user's variables. */
    private Optional<double[]> search(Model model, long work, double gap) {
        Settings own = innerSettings(work, gap);
        own.lazy = lazy.relay();
        return search(model, own).map(values -> Arrays.copyOf(values, user.variableCount()));
    }

    private Settings innerSettings(long work, double gap) {
        Settings own = settings.inner();
        own.precision = settings.precision;
        own.nodeLimit = SEARCH_NODES;
        own.gap = gap;
        own.workLimit = work;
        if (hasAllMemory) {
            own.memoryCap = settings.memoryCap;
        }
        return own;
    }

    private Optional<double[]> search(Model model, Settings own) {
        meter.start();
        Optional<double[]> found = nested.solve(model, own).values();
        meter.stop(found.isPresent() ? 1 : 0);
        return found;
    }
}
