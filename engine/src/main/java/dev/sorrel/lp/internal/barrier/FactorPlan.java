package dev.sorrel.lp.internal.barrier;

import dev.sorrel.lp.internal.cholesky.EliminationTree;

/** A form of the Newton system with an ordering for it, and what the barrier will cost with them. */
record FactorPlan(NewtonForm form, EliminationTree tree) {
    private static final int TYPICAL_ITERATIONS = 35;

    /** The work of forming and factoring the matrix once. */
    long factorWork() {
        return tree.factorWork() + 2 * form.products;
    }

    /** The work of one more direction with the same factor. */
    long directionWork() {
        return tree.solveWork() + 4 * form.lp.size() + 10L * form.lp.total;
    }

    /** The more a factorization costs against a solve, the more correctors pay. */
    int correctors() {
        double ratio = (double) factorWork() / directionWork();
        return ratio < 3 ? 2 : ratio < 8 ? 3 : 5;
    }

    long expectedWork() {
        return TYPICAL_ITERATIONS * (factorWork() + (3L + correctors()) * directionWork());
    }

    long expectedFactorWork() {
        return TYPICAL_ITERATIONS * tree.factorWork();
    }

    double expectedMultiplyAdds() {
        return TYPICAL_ITERATIONS * tree.multiplyAdds();
    }
}
