package dev.sorrel.solve.internal.worker;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.internal.Meter;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;
import dev.sorrel.tree.internal.Search;
import dev.sorrel.tree.internal.environment.SearchStatistics;
import java.util.Optional;

/** Asks the user's rule for each decision of a worker's tree. */
final class BranchingDecisions {
    private final BranchingRule given;
    private final TechniqueRegistry registry;
    private final SearchStatistics statistics;
    private Optional<Problem> problemOfRule = Optional.empty();
    private BranchingRule rule;

    BranchingDecisions(BranchingRule given, TechniqueRegistry registry, SearchStatistics statistics) {
        this.given = given;
        this.registry = registry;
        this.statistics = statistics;
    }

    /** Branches the node that waits for a decision. */
    void decide(Search search) {
        NodeState state = search.state();
        if (problemOfRule.isEmpty() || problemOfRule.get() != state.problem()) {
            problemOfRule = Optional.of(state.problem());
            rule = given.forSearch(state.problem());
        }
        Meter meter = registry.meter("branching");
        long before = statistics.probeIterations();
        meter.start();
        int variable = rule.select(state);
        meter.stop(statistics.probeIterations() - before);
        search.tree().branch(variable, rule);
        if (rule.wantsRestart()) {
            search.tree().requestRestart();
        }
    }
}
