package dev.sorrel.nn;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.nn.BranchingEnvironment.Step;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class BranchingEnvironmentTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    /** max 4x + 3y with 3x + 4y ≤ 13.5 and -1 ≤ x - y ≤ 1. The LP optimum is x = 2.5, y = 1.5, with duals 1 and 1. */
    private static Model onPaper() {
        ModelBuilder builder = Model.builder().maximize();
        builder.addVariable("x", 0, 10, 4, true);
        builder.addVariable("y[1,2]", 0, INF, 3, false);
        builder.addRow("supply", -INF, 13.5);
        builder.addRow("balance", -1, 1);
        return builder.addTerm(0, 0, 3)
                .addTerm(0, 1, 4)
                .addTerm(1, 0, 1)
                .addTerm(1, 1, -1)
                .build();
    }

    @Test
    void theRootHasTheFeaturesWorkedOutOnPaper() {
        BranchingEnvironment environment =
                BranchingEnvironment.of(Fixtures.BARE.solver().without("propagation"));
        Observation root = environment.reset(onPaper()).observation().orElseThrow();
        float[] variables = {
            -0.8f, 0, 1, 0, 0, 1, 1, 0, 2.5f, 0.5f, 0, 0, 0, 0, 0, 0, 1, 0, 0, -0.6f, 0, 0, 0, 1, 1, 0, 0, 1.5f, 0, 0,
            0, 0, 0, 0, 0, 1, 0, 0
        };
        float r = (float) Math.sqrt(0.5);
        float[] rows = {2.7f, -0.96f, 1, -0.04f, 0, r, r / 5, 0, r / 5, 0, r, -r / 5, 1, -r / 5, 0};
        assertArrayEquals(variables, root.variableFeatures(), 1e-6f);
        assertArrayEquals(rows, root.rowFeatures(), 1e-6f);
        assertEquals(0.5f, root.feature(0, VariableFeature.FRACTION), 1e-6);
        assertEquals(1, root.feature(2, RowFeature.IS_TIGHT));
        assertEquals(
                List.of(0.6f, 0.8f, -r, r, r, -r),
                root.edges().stream().map(Observation.Edge::value).toList());
        assertArrayEquals(new int[] {0}, root.candidates());
        assertEquals("y[1,2]", root.variableName(1));
        assertEquals(Optional.of("balance"), root.rowName(1));
        assertFalse(root.isUpperSide(1));

        // Down: x = 2, y = 1.875 gives 13.625 against the root's 14.5. Up is infeasible, and is capped there too.
        assertTrue(environment.step(0).done());
        Transition only = environment.transitions().get(0);
        assertEquals(0.875, only.down().reward(), 1e-9);
        assertEquals(0.875, only.up().reward(), 1e-9);
        assertTrue(only.down().terminal() && only.up().terminal());
    }

    @Test
    void followingARuleBuildsThatRulesTree() {
        Solver solver = Fixtures.BARE.solver();
        BranchingEnvironment environment = BranchingEnvironment.reduced(solver);
        for (BranchingRule rule : List.of(BranchingRules.fullStrong(), BranchingRules.reliability())) {
            Step step = environment.reset(Fixtures.packing(1));
            double total = step.reward();
            while (!step.done()) {
                step = environment.step(environment.choiceOf(rule));
                total += step.reward();
            }
            Result expected = solver.withBranching(rule).solve(Fixtures.packing(1));
            assertEquals(expected.objective(), environment.result().objective());
            assertEquals(-expected.nodes(), total);
            List<Transition> tree = environment.transitions();
            assertArrayEquals(
                    IntStream.range(1, tree.size()).toArray(),
                    tree.stream()
                            .flatMap(t -> Stream.of(t.down(), t.up()))
                            .flatMapToInt(c -> c.transition().stream())
                            .sorted()
                            .toArray());
        }
    }

    @Test
    void theReducedGraphIsTheFullOneWithoutWhatIsFixed() {
        BranchingEnvironment full = BranchingEnvironment.of(Fixtures.BARE.solver());
        BranchingEnvironment reduced = BranchingEnvironment.reduced(Fixtures.BARE.solver());
        Step a = full.reset(Fixtures.packing(2));
        Step b = reduced.reset(Fixtures.packing(2));
        int dropped = 0;
        while (!a.done()) {
            Observation whole = a.observation().orElseThrow();
            Observation part = b.observation().orElseThrow();
            Set<Integer> kept = new HashSet<>();
            for (int v = 0; v < part.variableCount(); v++) {
                kept.add(part.originalVariable(v));
                for (VariableFeature feature : VariableFeature.values()) {
                    assertEquals(whole.feature(part.originalVariable(v), feature), part.feature(v, feature));
                }
            }
            for (int v = 0; v < whole.variableCount(); v++) {
                float atBoth = whole.feature(v, VariableFeature.AT_LOWER_BOUND)
                        * whole.feature(v, VariableFeature.AT_UPPER_BOUND);
                assertEquals(atBoth == 0, kept.contains(v));
            }
            for (int row = 0; row < part.rowCount(); row++) {
                assertEquals(slack(whole, part.originalRow(row).orElseThrow()), slack(part, row), 1e-5);
            }
            dropped += whole.variableCount() - part.variableCount();
            a = full.step(whole.candidates()[0]);
            b = reduced.step(part.candidates()[0]);
        }
        assertTrue(dropped > 0 && b.done());
    }

    private static double slack(Observation graph, int row) {
        return graph.feature(row, RowFeature.BIAS)
                - graph.edges().stream()
                        .filter(edge -> edge.row() == row)
                        .mapToDouble(edge -> edge.value() * graph.feature(edge.variable(), VariableFeature.VALUE))
                        .sum();
    }

    @Test
    void namesSurvivePresolve() {
        ModelBuilder builder = Fixtures.packing(1).toBuilder().setUpper(0, 0).setRowUpper(0, INF);
        BranchingEnvironment environment =
                BranchingEnvironment.of(Solver.create().without("cuts", "heuristics"));
        Observation root = environment.reset(builder.build()).observation().orElseThrow();
        assertTrue(root.originalVariable(0) > 0);
        assertEquals("item" + root.originalVariable(0), root.variableName(0));
        assertEquals(Optional.of("limit1"), root.rowName(0));
    }

    @Test
    void misuseIsExplainedAndLosesNothing() {
        BranchingEnvironment environment =
                BranchingEnvironment.of(Fixtures.BARE.solver().without("propagation"));
        assertThrows(IllegalStateException.class, () -> environment.step(0));
        environment.reset(onPaper());
        assertThrows(IllegalArgumentException.class, () -> environment.step(1));
        assertThrows(IllegalStateException.class, environment::result);
        assertTrue(environment.step(0).done());
        assertThrows(IllegalStateException.class, () -> environment.step(0));
        assertEquals(13.625, environment.result().objective().orElseThrow(), 1e-9);
    }
}
