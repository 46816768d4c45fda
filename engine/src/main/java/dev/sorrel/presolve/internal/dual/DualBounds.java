package dev.sorrel.presolve.internal.dual;

import dev.sorrel.presolve.internal.problem.Activity;
import dev.sorrel.presolve.internal.problem.Numerics;
import dev.sorrel.presolve.internal.problem.SparseLine;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.BoundPolicy;
import dev.sorrel.presolve.internal.reduction.Reduction;

/**
 * Bounds a variable at the value beyond which it only costs: there, all the sides that it helps to meet hold whatever
 * the other variables do. It gives {@code x <= demand} in a fixed-charge model, and so a small M.
 */
public final class DualBounds implements Reduction {
    @Override
    public String name() {
        return "dual-bounds";
    }

    @Override
    public String settingDescription() {
        return "Bounds a variable where it only costs";
    }

    @Override
    public int apply(WorkingProblem problem, long since) {
        BoundPolicy policy = new BoundPolicy(problem);
        int found = 0;
        for (int j = 0; j < problem.columnCount && !problem.mustReturn(); j++) {
            if (problem.hasColumn(j) && !problem.isBinary(j) && !problem.isFixed(j) && !problem.isProtected(j)) {
                found += limit(problem, policy, j, 1) + limit(problem, policy, j, -1);
            }
        }
        return found + policy.finish();
    }

    /** Works on {@code direction * x}, which is never worth raising above what its rows can need. */
    private static int limit(WorkingProblem problem, BoundPolicy policy, int j, int direction) {
        if (direction * problem.cost(j) < 0) {
            return 0;
        }
        double need = problem.leastTerm(j, direction);
        double most = -problem.leastTerm(j, -direction);
        double error = 0;
        SparseLine column = problem.column(j);
        for (int k = 0; k < column.size && need < most; k++) {
            int i = column.index[k];
            int helped = column.value[k] > 0 ? -direction : direction;
            if (problem.hasSide(i, helped)) {
                Activity opposite = problem.activity(i, -helped);
                double size = Math.abs(column.value[k]);
                double worstRest = -opposite.without(problem.leastTerm(j, direction * size));
                double shortfall = worstRest - problem.side(i, helped);
                // No tolerance here: a point that only nearly meets the row may be cut off by a later reduction.
                double rounded = Math.ceil(
                        (shortfall - opposite.error()) / size - Numerics.ROUND_OFF * Math.abs(shortfall / size));
                need = Math.max(need, problem.isInteger(j) ? rounded : shortfall / size);
                error = Math.max(error, opposite.error() / size);
            }
        }
        return need < most && policy.offer(j, direction, direction * need, error) ? 1 : 0;
    }
}
