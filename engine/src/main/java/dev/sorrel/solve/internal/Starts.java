package dev.sorrel.solve.internal;

import dev.sorrel.duals.internal.FixedLp;
import dev.sorrel.duals.internal.LpOptimum;
import dev.sorrel.duals.internal.LpOutcome;
import dev.sorrel.duals.internal.SolutionBasis;
import dev.sorrel.internal.Meter;
import dev.sorrel.internal.Precision;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sense;
import dev.sorrel.model.Start;
import dev.sorrel.model.Violation;
import dev.sorrel.tree.internal.Supervisor;
import dev.sorrel.warmstart.internal.SolveArtifacts;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/** Turns what the user knows into an incumbent, before presolve: as it is, completed, or repaired. */
final class Starts {
    private static final String SOURCE = "start";
    private static final long LP_WORK = 4_000_000_000L;
    private static final long SEARCH_WORK = 500_000_000;
    private static final long SEARCH_WORK_PER_ENTRY = 2000;
    private static final int SEARCH_NODES = 500;

    /** A repair need not be the smallest. */
    private static final double REPAIR_GAP = 0.5;

    /** Of earlier solutions, which nobody vouches for, the best gets this share of a start's search. */
    private static final double SHARE_OF_A_HINT = 0.2;

    private final Searcher searcher;
    private final Formulation formulation;
    private final Model user;
    private final Precision precision;
    private final List<String> warnings;

    Starts(Searcher searcher, List<String> warnings) {
        this.searcher = searcher;
        this.warnings = warnings;
        formulation = searcher.formulation;
        user = formulation.user;
        precision = searcher.settings.precision;
    }

    /** Throws an {@link IllegalArgumentException} if the integers belong to no solution. */
    void useStrictly(double[] start) {
        Optional<Violation> violation = user.check(start, precision.feasibility(), precision.integrality());
        Supervisor.Verdict verdict =
                Arrays.stream(start).allMatch(Double::isFinite) ? offer(start) : Supervisor.Verdict.INFEASIBLE;
        if (verdict == Supervisor.Verdict.INFEASIBLE && violation.isPresent()) {
            throw new IllegalArgumentException("the start solution is not feasible: " + violation.get());
        }
        if (verdict == Supervisor.Verdict.UNDECIDED) {
            warnings.add("the start solution was set aside, as its continuous values could not be recomputed");
        } else if (!isSolution(verdict)) {
            warnings.add("the start solution was set aside, as it breaks a lazy constraint");
        }
    }

    void use(Start start) {
        Optional<String> fault = StartFaults.first(user, start, precision);
        Supervisor.Verdict verdict = offer(start.valuesOrZero(user));
        boolean completed = isSolution(verdict);
        if (!start.isComplete(user) && start.size() > 0) {
            completed |= complete(start, 1);
        }
        if (completed && fault.isEmpty() || start.size() == 0) {
            return;
        }
        String cause = fault.map(broken -> "the start is not feasible: " + broken)
                .orElse(
                        start.isComplete(user)
                                ? "the start breaks a lazy constraint"
                                : "no completion of the start was found");
        warnings.add(cause + (completed || repair(start, 1) ? "; it was repaired" : "; it was set aside"));
    }

    /** Returns the optimum if the model is an LP that the earlier basis has led to one, without presolve. */
    Optional<LpOptimum> useEarlier(SolveArtifacts earlier) {
        if (!FixedLp.isLp(user)) {
            useHints(earlier.startsFor(user));
            return Optional.empty();
        }
        return searcher.settings.nodeLimit > 0 ? earlier.basis().flatMap(this::solveFrom) : Optional.empty();
    }

    private Optional<LpOptimum> solveFrom(SolutionBasis basis) {
        Progress progress = searcher.progress;
        Meter meter = searcher.components.meter("lp/root");
        meter.start();
        LpOutcome outcome = basis.solveAgain(user, searcher.settings.engine, precision, progress.clock::mustStop);
        meter.stop(outcome.iterations());
        progress.runner.addIterations(outcome.iterations());
        Optional<LpOptimum> accepted =
                outcome.optimum().filter(optimum -> progress.incumbent.offerUnchanged(optimum.values(), "lp", 0));
        progress.tally.countAtLeast(accepted.isPresent() ? 1 : 0);
        return accepted;
    }

    /** The solutions of an earlier model, the best first. That they no longer fit is no surprise. */
    private void useHints(List<Start> hints) {
        for (int k = hints.size() - 1; k >= 0; k--) {
            Start hint = hints.get(k);
            boolean fits = isSolution(offer(hint.valuesOrZero(user)));
            if (k == 0 && hint.size() > 0) {
                fits |= !hint.isComplete(user) && complete(hint, SHARE_OF_A_HINT);
                if (!fits) {
                    repair(hint, SHARE_OF_A_HINT);
                }
            }
        }
    }

    private static boolean isSolution(Supervisor.Verdict verdict) {
        return verdict == Supervisor.Verdict.FEASIBLE || verdict == Supervisor.Verdict.REPAIRED;
    }

    private Supervisor.Verdict offer(double[] values) {
        return searcher.progress.incumbent.offer(formulation.lift(values), SOURCE, LP_WORK);
    }

    /** Searches the rest with the given values fixed, or failing that the given integers alone. */
    private boolean complete(Start start, double share) {
        int[] given = start.variables();
        int[] integers = Arrays.stream(given).filter(user::isInteger).toArray();
        return completeFixing(start, given, share)
                || integers.length > 0 && integers.length < given.length && completeFixing(start, integers, share);
    }

    private boolean completeFixing(Start start, int[] fixed, double share) {
        ModelBuilder rest = user.toBuilder();
        for (int j : fixed) {
            double value = nearestAllowed(start, j);
            rest.setLower(j, value).setUpper(j, value);
        }
        Optional<double[]> found = search(rest.build(), share, 0);
        return found.isPresent() && isSolution(offer(found.get()));
    }

    private double nearestAllowed(Start start, int j) {
        return user.isInteger(j)
                ? Math.max(
                        Tolerances.ceil(user.lower(j)),
                        Math.min(Tolerances.floor(user.upper(j)), Math.rint(start.value(j))))
                : Math.max(user.lower(j), Math.min(user.upper(j), start.value(j)));
    }

    /** Looks for the solution that is nearest in the given integers, or in all given values if there is none. */
    private boolean repair(Start start, double share) {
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
        Optional<double[]> found = search(near.offset(offset).build(), share, REPAIR_GAP);
        if (found.isEmpty()) {
            return false;
        }
        double[] point = formulation.lift(found.get());
        return isSolution(searcher.progress.incumbent.offerIntegers(point, SOURCE, LP_WORK))
                || isSolution(offer(found.get()));
    }

    /** Returns values of the user's variables. */
    private Optional<double[]> search(Model model, double share, double gap) {
        Settings own = searcher.settings.inner();
        own.precision = precision;
        own.lazy = searcher.progress.lazy.relay();
        own.nodeLimit = SEARCH_NODES;
        own.gap = gap;
        own.workLimit = (long)
                (share * (SEARCH_WORK + SEARCH_WORK_PER_ENTRY * model.rows().nonzeroCount()));
        Meter meter = searcher.components.meter(SOURCE);
        meter.start();
        Optional<double[]> found = searcher.solveWithin(model, own).values();
        meter.stop(found.isPresent() ? 1 : 0);
        return found.map(values -> Arrays.copyOf(values, user.variableCount()));
    }
}
