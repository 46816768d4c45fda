package dev.sorrel.solve.internal.solutions;

import dev.sorrel.internal.Precision;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.model.Model;
import dev.sorrel.model.Start;
import dev.sorrel.model.Violation;
import dev.sorrel.solve.internal.settings.NestedSolves;
import dev.sorrel.tree.internal.environment.Verdict;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/** Turns what the user knows into an incumbent, before presolve: as it is, completed, or repaired. */
public final class Starts {
    private static final String SOURCE = "start";
    private static final long SEARCH_WORK = 500_000_000;
    private static final long SEARCH_WORK_PER_ENTRY = 2000;

    /** Of earlier solutions, which nobody vouches for, the best gets this share of a start's search. */
    private static final double SHARE_OF_A_HINT = 0.2;

    private final StartSearch search;
    private final long work;
    private final Model user;
    private final Precision precision;
    private final List<String> warnings;

    public Starts(Incumbent incumbent, NestedSolves nested, TechniqueRegistry registry, List<String> warnings) {
        this.warnings = warnings;
        search = new StartSearch(SOURCE, incumbent, nested, registry.meter(SOURCE));
        search.useAllMemory();
        user = incumbent.formulation.user;
        precision = incumbent.settings.precision;
        work = SEARCH_WORK + SEARCH_WORK_PER_ENTRY * user.rows().nonzeroCount();
    }

    /** Throws an {@link IllegalArgumentException} if the integers belong to no solution. */
    public void useStrictly(double[] start) {
        Optional<Violation> violation = user.check(start, precision.feasibility(), precision.integrality());
        Verdict verdict = Arrays.stream(start).allMatch(Double::isFinite) ? search.offer(start) : Verdict.INFEASIBLE;
        if (verdict == Verdict.INFEASIBLE && violation.isPresent()) {
            throw new IllegalArgumentException("the start solution is not feasible: " + violation.get());
        }
        if (verdict == Verdict.UNDECIDED) {
            warnings.add("the start solution was set aside, as its continuous values could not be recomputed");
        } else if (!verdict.isSolution()) {
            warnings.add("the start solution was set aside, as it breaks a lazy constraint");
        }
    }

    public void use(Start start) {
        Optional<String> fault = StartFaults.first(user, start, precision);
        Verdict verdict = search.offer(start.valuesOrZero(user));
        boolean completed = verdict.isSolution();
        if (!start.isComplete(user) && start.size() > 0) {
            completed |= search.complete(start, work);
        }
        if (completed && fault.isEmpty() || start.size() == 0) {
            return;
        }
        String cause = fault.map(broken -> "the start is not feasible: " + broken)
                .orElse(
                        start.isComplete(user)
                                ? "the start breaks a lazy constraint"
                                : "no completion of the start was found");
        warnings.add(cause + (completed || search.repair(start, work) ? "; it was repaired" : "; it was set aside"));
    }

    /**
     * Takes the solutions of an earlier model, the best first, and says what became of that one. That they no longer
     * fit is no surprise, so it earns no warning.
     */
    public Optional<String> useEarlier(List<Start> earlier) {
        if (earlier.isEmpty()) {
            return Optional.empty();
        }
        Start best = earlier.get(0);
        String fate = best.size() == 0 ? "shares no variable with this model" : fateOf(best);
        for (Start other : earlier.subList(1, earlier.size())) {
            search.offer(other.valuesOrZero(user));
        }
        return Optional.of("The previous solution " + fate);
    }

    /** The local repair comes first, since it is the quickest way to have a plan again. */
    private String fateOf(Start plan) {
        long share = (long) (SHARE_OF_A_HINT * work);
        double[] values = plan.valuesOrZero(user);
        Optional<Violation> fault = user.check(values, precision.feasibility(), precision.integrality());
        boolean fits = fault.isPresent() && search.repairLocally(plan, share);
        boolean keepsIntegers = search.offer(values).isSolution();
        keepsIntegers |= !plan.isComplete(user) && search.complete(plan, share);
        if (keepsIntegers && fault.isEmpty()) {
            return "is still feasible";
        }
        String cause = fault.map(broken -> "no longer fits (" + broken + ")").orElse("breaks a lazy constraint");
        return fits || keepsIntegers || search.repair(plan, share)
                ? cause + ", and was repaired" + changes(plan)
                : cause + ", and could not be repaired";
    }

    private String changes(Start plan) {
        return search.best()
                .map(best -> "; "
                        + Arrays.stream(plan.variables())
                                .filter(j -> user.isInteger(j) && best[j] != plan.value(j))
                                .count()
                        + " integers changed")
                .orElse("");
    }
}
