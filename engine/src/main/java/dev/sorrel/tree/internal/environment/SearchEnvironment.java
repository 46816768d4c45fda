package dev.sorrel.tree.internal.environment;

import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.search.SearchProgress;

/** All that a search is given by the solve that it serves. Its parts each take from it what they need. */
public record SearchEnvironment(
        SearchPlan plan,
        SearchStatistics statistics,
        RootHistory roots,
        SolutionStore solutions,
        LazyRowSource lazyRows,
        SubSolver subSolver,
        SearchLimits limits,
        SearchProgress progress,
        ProblemSource problems) {
    public TechniqueRegistry registry() {
        return plan.registry();
    }
}
