package dev.sorrel.branching;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Solver;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.search.Probe;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class BranchingRulesTest {
    private static Model packing() {
        Random random = new Random(1);
        ModelBuilder builder = Model.builder().maximize();
        for (int j = 0; j < 14; j++) {
            builder.addVariable("item" + j, 0, 1, 20 + random.nextInt(40), true);
        }
        for (int i = 0; i < 3; i++) {
            builder.addRow("limit" + i, Double.NEGATIVE_INFINITY, 130);
            for (int j = 0; j < 14; j++) {
                builder.addTerm(i, j, 5 + random.nextInt(35));
            }
        }
        return builder.build();
    }

    private static List<Integer> choices(BranchingRule rule) {
        List<Integer> chosen = new ArrayList<>();
        Solver.create()
                .without("presolve", "cuts", "heuristics")
                .withBranching(state -> {
                    int variable = rule.select(state);
                    chosen.add(variable);
                    return variable;
                })
                .solve(packing());
        return chosen;
    }

    @Test
    void aHybridRuleThatReportsItsProbesChoosesTheSame() {
        List<Probe> probes = new ArrayList<>();
        assertFalse(choices(BranchingRules.vanillaHybrid(0, probes::add)).isEmpty());
        assertEquals(List.of(), probes);
        assertEquals(
                choices(BranchingRules.vanillaHybrid(0.5)), choices(BranchingRules.vanillaHybrid(0.5, probes::add)));
        assertFalse(probes.isEmpty());
    }

    @Test
    void aChildWithNoGainOrNoSolutionDoesNotHideTheOther() {
        assertEquals(6, BranchingRules.productScore(2, 3));
        for (double extreme : new double[] {0, Double.POSITIVE_INFINITY}) {
            assertTrue(BranchingRules.productScore(extreme, 2) < BranchingRules.productScore(extreme, 3));
        }
    }
}
