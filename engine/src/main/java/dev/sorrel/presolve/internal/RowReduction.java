package dev.sorrel.presolve.internal;

/** A reduction that looks at one changed row at a time. */
interface RowReduction extends Reduction {
    /** Returns the number of reductions made. */
    int reduceRow(Problem problem, int row);

    @Override
    default int apply(Problem problem, long since) {
        int found = 0;
        for (int i = 0; i < problem.rowCount; i++) {
            if (problem.rowChanged(i, since)) {
                problem.work.spend(1);
                if (problem.isHalted()) {
                    break;
                }
                found += reduceRow(problem, i);
            }
        }
        return found;
    }
}
