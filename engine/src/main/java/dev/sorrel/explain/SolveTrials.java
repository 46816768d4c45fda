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
    private final LimitedSolver solves;
    private long nodeBudget = Long.MAX_VALUE;
    private boolean budgetReached;
    private boolean raised;
    private Optional<Result> last = Optional.empty();

    SolveTrials(Constraints constraints, LimitedSolver solves) {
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
        Subsystem subsystem = new Subsystem(constraints, sides);
        Result result = solves.solve(subsystem.model, nodeBudget);
        last = Optional.of(result);
        budgetReached |= result.status() == Status.NODE_LIMIT && mayRaiseBudget(subsystem.model);
        if (result.status() == Status.INFEASIBLE) {
            return new Trial.Infeasible(sides);
        }
        return result.values().isPresent()
                ? new Trial.Feasible(subsystem.expand(result.values().get()))
                : new Trial.Open();
    }

    /** A search over unbounded integers may never end, so without a time limit it gets only one raise. */
    private boolean mayRaiseBudget(Model model) {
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
        boolean helps = budgetReached;
        budgetReached = false;
        if (helps) {
            raised = true;
            nodeBudget = GROWTH * Math.min(nodeBudget, Long.MAX_VALUE / GROWTH);
        }
        return helps;
    }
}
