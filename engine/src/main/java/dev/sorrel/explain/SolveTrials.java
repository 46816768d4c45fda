package dev.sorrel.explain;

import dev.sorrel.Result;
import dev.sorrel.Status;
import dev.sorrel.model.Model;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/** Tries sets of sides by whole solves, with integers and special constraints, each within a budget of nodes. */
final class SolveTrials {
    private static final long LEAST_BUDGET = 500;
    private static final long GROWTH = 8;

    private final Constraints constraints;
    private final Solves solves;
    private long nodeBudget = Long.MAX_VALUE;
    private boolean budgetStruck;
    private boolean raised;
    private Optional<Result> last = Optional.empty();

    SolveTrials(Constraints constraints, Solves solves) {
        this.constraints = constraints;
        this.solves = solves;
    }

    /** Where propagation finds a contradiction, only its few causes are solved, to confirm it. */
    Trial test(BitSet sides) {
        Optional<BitSet> causes = new Propagation(constraints, sides).contradiction();
        if (causes.isPresent() && !causes.get().equals(sides) && solve(causes.get()) instanceof Trial.Infeasible so) {
            return so;
        }
        return solve(sides);
    }

    private Trial solve(BitSet sides) {
        Excerpt excerpt = new Excerpt(constraints, sides);
        Result result = solves.solve(excerpt.model, nodeBudget);
        last = Optional.of(result);
        budgetStruck |= result.status() == Status.NODE_LIMIT && deservesMore(excerpt.model);
        if (result.status() == Status.INFEASIBLE) {
            return new Trial.Infeasible(sides);
        }
        return result.values().isPresent()
                ? new Trial.Feasible(excerpt.expand(result.values().get()))
                : new Trial.Open();
    }

    /** A search over unbounded integers may never end, so without a time limit it gets only one raise. */
    private boolean deservesMore(Model model) {
        return !raised
                || solves.hasTimeLimit()
                || IntStream.range(0, model.variableCount())
                        .allMatch(j -> !model.isInteger(j) || Double.isFinite(model.upper(j) - model.lower(j)));
    }

    Result lastResult() {
        return last.orElseThrow();
    }

    /** From now on a trial may cost a few times what the last one did. */
    void limitBudget() {
        nodeBudget = Math.max(LEAST_BUDGET, 4 * lastResult().nodes());
    }

    /** False if no trial has run out of nodes since the last raise, so that a larger budget would decide nothing. */
    boolean raiseBudget() {
        boolean helps = budgetStruck;
        budgetStruck = false;
        if (helps) {
            raised = true;
            nodeBudget = GROWTH * Math.min(nodeBudget, Long.MAX_VALUE / GROWTH);
        }
        return helps;
    }
}
