package dev.sorrel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.branching.BranchingRules;
import dev.sorrel.constraints.internal.DisjunctiveModels;
import dev.sorrel.constraints.internal.Lowering;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Indicators, sets and semi variables against trying each of their cases. Set {@code special.models} for more. */
class SwitchesTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final int MODELS = Integer.getInteger("special.models", 300);
    private static final List<Solver> SOLVERS = List.of(
            Solver.create(),
            Solver.create().without("presolve", "heuristics"),
            Solver.create().without("propagation", "cuts").withBranching(BranchingRules.fullStrong()),
            Solver.create().withLpEngine(LpEngine.ojAlgo()),
            Solver.create().withThreads(3).with("threads/delay", "off"));

    @Test
    void theAnswerIsThatOfEnumeration() {
        Map<Status, Integer> seen = new HashMap<>();
        int switched = 0;
        // In the first, a restart settles every switch and leaves an unbounded LP.
        for (int seed :
                IntStream.concat(IntStream.of(1252), IntStream.range(0, MODELS)).toArray()) {
            Model model = DisjunctiveModels.random(seed);
            double optimum = DisjunctiveModels.optimum(model);
            Status status =
                    Double.isFinite(optimum) ? Status.OPTIMAL : optimum > 0 ? Status.INFEASIBLE : Status.UNBOUNDED;
            for (Solver solver : List.of(SOLVERS.get(0), SOLVERS.get(1 + seed % 4))) {
                Result result = solver.withNodeLimit(10_000).solve(model);
                assertEquals(status, result.status(), "seed " + seed + " " + result.message());
                if (status == Status.OPTIMAL) {
                    assertEquals(
                            optimum, result.objective().orElseThrow(), 1e-5 + 1e-9 * Math.abs(optimum), "seed " + seed);
                    assertEquals(Optional.empty(), model.check(result.values().orElseThrow()));
                }
            }
            seen.merge(status, 1, Integer::sum);
            switched += Lowering.of(model).switches().isEmpty() ? 0 : 1;
        }
        assertEquals(3, seen.size());
        assertTrue(switched > 75, "switches must have been at work");
    }

    /** Jobs on one machine, in either order by indicators; or with a horizon, by a big M. */
    private static Model jobs(int seed, boolean byIndicators) {
        Random random = new Random(seed);
        int[] lengths = random.ints(6, 1, 10).toArray();
        ModelBuilder builder = Model.builder();
        for (int job = 0; job < lengths.length; job++) {
            builder.addVariable(null, random.nextInt(12), byIndicators ? INFINITY : 100, 1 + random.nextInt(9), false);
        }
        for (int a = 0; a < lengths.length; a++) {
            for (int b = 0; b < a; b++) {
                int order = builder.addVariable(null, 0, 1, 0, true);
                if (byIndicators) {
                    int first = builder.addIndicator(null, order, true, -INFINITY, -lengths[a]);
                    builder.addIndicatorTerm(first, a, 1).addIndicatorTerm(first, b, -1);
                    int second = builder.addIndicator(null, order, false, -INFINITY, -lengths[b]);
                    builder.addIndicatorTerm(second, b, 1).addIndicatorTerm(second, a, -1);
                } else {
                    int first = builder.addRow(null, -INFINITY, 200 - lengths[a]);
                    builder.addTerm(first, a, 1).addTerm(first, b, -1).addTerm(first, order, 200);
                    int second = builder.addRow(null, -INFINITY, -lengths[b]);
                    builder.addTerm(second, b, 1).addTerm(second, a, -1).addTerm(second, order, -200);
                }
            }
        }
        return builder.build();
    }

    @Test
    void aTreeOfSwitchesKeepsTheOptimum() {
        for (int seed = 0; seed < MODELS / 40; seed++) {
            Result expected = Solver.create().solve(jobs(seed, false));
            Result result = SOLVERS.get(seed % 5)
                    .withKnownSolution(expected.values().orElseThrow())
                    .solve(jobs(seed, true));
            assertEquals(Status.OPTIMAL, result.status(), "seed " + seed + " " + result.message());
            assertEquals(expected.objective().orElseThrow(), result.objective().orElseThrow(), 1e-5, "seed " + seed);
        }
    }

    @Test
    void boundsThatHoldEitherWayNeedNoBranching() {
        ModelBuilder builder = Model.builder().maximize();
        for (int k = 0; k < 60; k++) {
            int x = builder.addVariable(null, 0, INFINITY, 1, false);
            int y = builder.addVariable(null, 0, INFINITY, 1, false);
            int large = builder.addVariable(null, 0, 1, -1, true);
            for (boolean value : new boolean[] {false, true}) {
                int row = builder.addIndicator(null, large, value, -INFINITY, value ? 7 : 5);
                builder.addIndicatorTerm(row, x, 1).addIndicatorTerm(row, y, 1);
            }
        }
        Result result = Solver.create().withNodeLimit(2000).solve(builder.build());
        assertEquals(Status.OPTIMAL, result.status());
        assertEquals(360, result.objective().orElseThrow(), 1e-6);
    }
}
