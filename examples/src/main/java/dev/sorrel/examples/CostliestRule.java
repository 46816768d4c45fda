package dev.sorrel.examples;

import dev.sorrel.Solver;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.model.Model;
import dev.sorrel.search.NodeState;
import java.util.Arrays;
import java.util.Comparator;

/** A branching rule. It is listed in META-INF/services, so {@code --plugin} finds it in this module's jar. */
public final class CostliestRule implements BranchingRule {
    @Override
    public int select(NodeState state) {
        Model model = state.problem().model();
        return Arrays.stream(state.candidates())
                .boxed()
                .max(Comparator.comparingDouble(variable -> Math.abs(model.cost(variable))))
                .orElseThrow();
    }

    @Override
    public String name() {
        return "costliest";
    }

    public static void main(String[] arguments) {
        Solver solver = Solver.create().withBranching(new CostliestRule());
        System.out.println(solver.solve(SampleModels.auction()));
    }
}
