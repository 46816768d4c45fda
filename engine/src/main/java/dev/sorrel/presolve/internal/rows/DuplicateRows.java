package dev.sorrel.presolve.internal.rows;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.presolve.internal.problem.Numerics;
import dev.sorrel.presolve.internal.problem.WorkingProblem;
import dev.sorrel.presolve.internal.reduction.ParallelLines;
import dev.sorrel.presolve.internal.reduction.Reduction;

/** Merges rows that are multiples of each other into the larger one, whose tolerance is the tighter. */
public final class DuplicateRows implements Reduction {
    @Override
    public String name() {
        return "duplicate-rows";
    }

    @Override
    public String settingDescription() {
        return "Merges parallel rows";
    }

    @Override
    public int apply(WorkingProblem problem, long since) {
        ParallelLines parallel = new ParallelLines(problem.rowCount, problem.work);
        int found = 0;
        for (int i = 0; i < problem.rowCount && !problem.mustReturn(); i++) {
            int other = problem.hasRow(i) && problem.rowLength(i) > 0 ? parallel.add(i, problem.row(i), 0) : -1;
            if (other >= 0) {
                int kept = Math.abs(parallel.ratio(i, other)) > 1 ? i : other;
                int removed = i + other - kept;
                if (merge(problem, kept, removed, parallel.ratio(kept, removed))) {
                    parallel.remove(removed);
                    found++;
                }
            }
        }
        return found;
    }

    private static boolean merge(WorkingProblem problem, int kept, int removed, double ratio) {
        double factor = Math.abs(ratio);
        int sign = ratio > 0 ? 1 : -1;
        double upper = Math.min(problem.side(kept, 1), factor * problem.side(removed, sign));
        double lower = -Math.min(problem.side(kept, -1), factor * problem.side(removed, -sign));
        double error = Math.max(problem.sideError(kept), factor * problem.sideError(removed));
        if (error > problem.sideError(kept) + 0.1 * Tolerances.FEASIBILITY) {
            // Scaled up, the other row's round-off would swamp this row's tolerance.
            return false;
        }
        if (lower > upper && !Numerics.isClose(lower, upper)) {
            // A conflict within the tolerance is left to the LP.
            if (lower - upper > factor * Numerics.tolerance(upper / factor, error / factor)) {
                problem.declareInfeasible();
            }
            return false;
        }
        if (isBeyondRange(lower) || isBeyondRange(upper)) {
            return false;
        }
        problem.setSide(kept, 1, upper);
        problem.setSide(kept, -1, Double.isFinite(lower) && Numerics.isClose(lower, upper) ? -upper : -lower);
        problem.setSideError(kept, error);
        problem.removeRow(removed);
        return true;
    }

    private static boolean isBeyondRange(double side) {
        return Double.isFinite(side) && Math.abs(side) >= Tolerances.INFINITE;
    }
}
