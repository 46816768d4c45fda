package dev.sorrel.presolve.internal.reduction;

import dev.sorrel.presolve.internal.problem.WorkingProblem;

/** A reduction that looks at one changed column at a time. */
public interface ColumnReduction extends Reduction {
    /** Tells whether it made a reduction. */
    boolean reduceColumn(WorkingProblem problem, int column);

    @Override
    default int apply(WorkingProblem problem, long since) {
        int found = 0;
        for (int j = 0; j < problem.columnCount; j++) {
            if (problem.columnChanged(j, since)) {
                problem.work.spend(1);
                if (problem.mustReturn()) {
                    break;
                }
                found += reduceColumn(problem, j) ? 1 : 0;
            }
        }
        return found;
    }
}
