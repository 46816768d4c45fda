package dev.sorrel.lp.internal.barrier;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.Status;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.lp.LpMethod;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.util.Random;
import org.junit.jupiter.api.Test;

/** The first LP's methods, through the public solver. */
class LpMethodTest {
    private static Solver solver(LpMethod method) {
        return Solver.create().withLpMethod(method);
    }

    /** A covering LP with a dense factor, on which the simplex needs many times the barrier's work. */
    private static Model hardForTheSimplex() {
        Random random = new Random(1);
        ModelBuilder builder = Model.builder();
        for (int i = 0; i < 500; i++) {
            builder.addRow(null, 1, Double.POSITIVE_INFINITY);
        }
        for (int j = 0; j < 1500; j++) {
            builder.addVariable(null, 0, Double.POSITIVE_INFINITY, 1, false);
            for (int i : random.ints(0, 500).distinct().limit(8).toArray()) {
                builder.addTerm(i, j, 1);
            }
        }
        return builder.build();
    }

    @Test
    void everyMethodGivesTheSameAnswerOnFeasibleInfeasibleAndUnboundedModels() {
        Random random = new Random(1);
        for (int trial = 0; trial < 32; trial++) {
            ModelBuilder builder = PlantedLp.generate(random, 25, 30, 0, 0).model().toBuilder();
            for (int change = trial % 4; change > 0; change--) {
                builder.setCost(random.nextInt(30), random.nextInt(200) - 100);
                builder.addTerm(random.nextInt(25), random.nextInt(30), 3);
                builder.setInteger(random.nextInt(30), true);
            }
            Model model = builder.build();
            Result expected = solver(LpMethod.DUAL).solve(model);
            for (LpMethod method : LpMethod.values()) {
                Result result = solver(method).without("presolve").solve(model);
                assertEquals(expected.status(), result.status());
                if (result.status() == Status.OPTIMAL) {
                    assertEquals(
                            expected.objective().orElseThrow(),
                            result.objective().orElseThrow(),
                            1e-6 * (1 + Math.abs(result.objective().orElseThrow())));
                }
            }
        }
    }

    @Test
    void autoTurnsToTheBarrierAndRepeatsExactly() {
        Model model = hardForTheSimplex();
        Result dual = solver(LpMethod.DUAL).solve(model);
        for (int threads = 1; threads <= 3; threads += 2) {
            Result auto = solver(LpMethod.AUTO).withThreads(threads).solve(model);
            Result again = solver(LpMethod.AUTO).withThreads(threads).solve(model);
            assertEquals(dual.objective().orElseThrow(), auto.objective().orElseThrow(), 1e-6);
            assertTrue(auto.lpIterations() < dual.lpIterations());
            assertEquals(auto.lpIterations(), again.lpIterations());
            assertArrayEquals(auto.values().orElseThrow(), again.values().orElseThrow());
        }
    }

    @Test
    void anEngineThatTakesNoBasisSolvesInItsOwnWay() {
        PlantedLp planted = PlantedLp.generate(new Random(2), 20, 30, 0, 0);
        for (LpMethod method : LpMethod.values()) {
            Result result = solver(method).withLpEngine(LpEngine.ojAlgo()).solve(planted.model());
            assertEquals(planted.optimum(), result.objective().orElseThrow(), 1e-6);
        }
    }
}
