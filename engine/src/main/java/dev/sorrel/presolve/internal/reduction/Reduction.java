package dev.sorrel.presolve.internal.reduction;

import dev.sorrel.presolve.Presolver;
import dev.sorrel.presolve.PresolverContext;
import dev.sorrel.presolve.internal.problem.WorkingProblem;

/**
 * A built-in presolver, which works on the problem behind the context. It keeps the status and the optimal value, never
 * weakens the LP relaxation, and leaves the problem valid whenever it returns, which it does soon after
 * {@link WorkingProblem#mustReturn()}.
 */
public interface Reduction extends Presolver {
    /**
     * Returns the number of reductions made.
     *
     * @param since the problem's clock when this reduction last began; negative the first time
     */
    int apply(WorkingProblem problem, long since);

    @Override
    default void presolve(PresolverContext context) {
        PresolverCall call = (PresolverCall) context;
        call.reductions += apply(call.problem, call.since);
    }

    @Override
    default boolean hasWorkBudget() {
        return false;
    }
}
