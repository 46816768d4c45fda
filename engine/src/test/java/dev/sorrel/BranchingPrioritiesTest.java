package dev.sorrel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.SearchListener;
import org.junit.jupiter.api.Test;

class BranchingPrioritiesTest {
    private int decided;

    @Test
    void noVariableOfAHigherPriorityIsFractionalAtABranching() {
        Model plain = SmallMilps.knapsack(1, 24);
        // Presolve removes the fixed variable, which shifts every index.
        ModelBuilder builder = plain.toBuilder().setUpper(0, 0);
        double optimum = Solver.create().solve(builder.build()).objective().orElseThrow();
        for (int j = 0; j < plain.variableCount(); j++) {
            builder.getVariable(j).branchingPriority(j % 3 - 1);
        }
        Model model = builder.build();
        SearchListener judge = new SearchListener() {
            @Override
            public void branching(NodeState state, int variable) {
                int chosen = model.branchingPriority(state.problem().originalVariable(variable));
                for (int j = 0; j < state.problem().model().variableCount(); j++) {
                    double value = state.lp().value(j);
                    if (Math.abs(value - Math.rint(value)) > 1e-5) {
                        int other = model.branchingPriority(state.problem().originalVariable(j));
                        assertTrue(other <= chosen);
                        decided += other < chosen ? 1 : 0;
                    }
                }
            }
        };
        assertEquals(
                optimum,
                Solver.create().withListener(judge).solve(model).objective().orElseThrow(),
                1e-6);
        assertTrue(decided > 10, decided + " times");
    }
}
