package dev.sorrel.presolve.internal.reduction;

import dev.sorrel.presolve.internal.problem.WorkingProblem;

/** A reduction that looks at one changed row at a time. */
public interface RowReduction extends Reduction {
    /** Returns the number of reductions made. */
    int reduceRow(WorkingProblem problem, int row);

    @Override
    default int apply(WorkingProblem problem, long since) {
        int found = 0;
        for (int i = 0; i < problem.rowCount; i++) {
            if (problem.rowChanged(i, since)) {
                problem.work.spend(1);
                if (problem.mustReturn()) {
                    break;
                }
                found += reduceRow(problem, i);
            }
        }
        return found;
    }
}
