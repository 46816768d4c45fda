package dev.sorrel.presolve.internal;

/** A reduction that looks at one changed column at a time. */
interface ColumnReduction extends Reduction {
    /** Tells whether it made a reduction. */
    boolean reduceColumn(Problem problem, int column);

    @Override
    default int apply(Problem problem, long since) {
        int found = 0;
        for (int j = 0; j < problem.columnCount; j++) {
            if (problem.columnChanged(j, since)) {
                problem.work.spend(1);
                if (problem.isHalted()) {
                    break;
                }
                found += reduceColumn(problem, j) ? 1 : 0;
            }
        }
        return found;
    }
}
