package dev.sorrel.branching;

/** A rule that keeps nothing between its calls, so that workers need not take turns. */
@FunctionalInterface
interface StatelessRule extends BranchingRule {
    static StatelessRule of(BranchingRule rule) {
        return rule::select;
    }

    @Override
    default boolean isConcurrent() {
        return true;
    }
}
