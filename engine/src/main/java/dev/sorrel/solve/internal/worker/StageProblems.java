package dev.sorrel.solve.internal.worker;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.plugin.VariableMap;
import dev.sorrel.search.Problem;
import dev.sorrel.solve.internal.formulation.ProblemView;
import dev.sorrel.solve.internal.formulation.Reformulation;
import dev.sorrel.tree.internal.environment.LikelyValues;
import dev.sorrel.tree.internal.environment.ProblemSource;
import java.util.List;
import java.util.Optional;

/** Shows users the problem of one stage. */
final class StageProblems implements ProblemSource {
    private final Reformulation problem;
    private final Domain domain;
    private final TechniqueRegistry registry;
    private final Optional<LikelyValues> likelyValues;

    StageProblems(Reformulation problem, Domain domain, Worker worker) {
        this.problem = problem;
        this.domain = domain;
        registry = worker.registry;
        likelyValues = worker.formulation.hints.likelyValues(problem);
    }

    @Override
    public Problem withCuts(List<Inequality> cuts) {
        return new ProblemView(problem, registry::value, domain, cuts);
    }

    @Override
    public VariableMap variables() {
        return problem.variables;
    }

    @Override
    public Optional<LikelyValues> likelyValues() {
        return likelyValues;
    }
}
