package dev.sorrel.lp.internal.barrier;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.lp.LpEngine;
import dev.sorrel.lp.LpLimits;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.lp.internal.Resumable;
import dev.sorrel.lp.internal.barrier.BarrierSolver.State;
import dev.sorrel.lp.internal.cholesky.WorkCounter;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.util.Random;
import java.util.function.LongPredicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class BarrierSolverTest {
    private static final long MEMORY = 1L << 30;
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static double[] lower(Model model) {
        return IntStream.range(0, model.variableCount())
                .mapToDouble(model::lower)
                .toArray();
    }

    private static double[] upper(Model model) {
        return IntStream.range(0, model.variableCount())
                .mapToDouble(model::upper)
                .toArray();
    }

    private static BarrierSolver run(Model model, long memory, LongPredicate stop) {
        BarrierSolver solver = new BarrierSolver(model, lower(model), upper(model), memory, stop);
        while (!solver.state().isFinal()) {
            solver.step(1);
        }
        return solver;
    }

    private static BarrierSolver run(Model model) {
        return run(model, MEMORY, work -> false);
    }

    private static FactorPlan plan(Model model) {
        BarrierLp lp = new BarrierLp(model, lower(model), upper(model));
        return FactorPlanner.plan(lp, MEMORY, WorkCounter.unlimited()).orElseThrow();
    }

    /** Returns the iterations that the simplex needed after the crossover. */
    private static long assertSolves(PlantedLp planted) {
        Model model = planted.model();
        double tolerance = 1e-6 * (1 + Math.abs(planted.optimum()));
        BarrierSolver solver = run(model);
        assertEquals(State.HAS_BASIS, solver.state());
        double[] values = solver.point().orElseThrow().values();
        assertEquals(planted.optimum(), model.objective(values), 100 * tolerance);
        assertTrue(model.violation(values) < 1e-3);
        LpSolver simplex = LpEngine.dual().load(model);
        assertEquals(LpStatus.OPTIMAL, Resumable.solve(simplex, solver.basis().orElseThrow(), LpLimits.NONE));
        assertEquals(planted.optimum(), simplex.objective(), tolerance);
        return simplex.iterations();
    }

    @Test
    void findsThePlantedOptimumOfSmallLps() {
        Random random = new Random(1);
        for (int trial = 0; trial < 150; trial++) {
            assertSolves(PlantedLp.generate(random, 1 + random.nextInt(40), 5 + random.nextInt(40), 0, 0));
        }
    }

    @Test
    void agreesWithTheSimplexOnThousandsOfRowsAndLeavesItLittleToDo() {
        Random random = new Random(2);
        for (int[] shape : new int[][] {{2000, 3500, 0, 0}, {3000, 1000, 0, 2}, {2000, 2500, 4, 2}}) {
            PlantedLp planted = PlantedLp.generate(random, shape[0], shape[1], shape[2], shape[3]);
            LpSolver cold = LpEngine.dual().load(planted.model());
            assertEquals(LpStatus.OPTIMAL, cold.solve(LpLimits.NONE));
            assertEquals(planted.optimum(), cold.objective(), 1e-6 * Math.abs(planted.optimum()));
            assertTrue(assertSolves(planted) < cold.iterations() / 10);
        }
    }

    @Test
    void choosesTheFormWithTheSmallerFactorAndKeepsDenseLinesOutOfIt() {
        Random random = new Random(3);
        FactorPlan wide = plan(PlantedLp.generate(random, 1000, 3000, 3, 3).model());
        FactorPlan tall = plan(PlantedLp.generate(random, 3000, 500, 3, 3).model());
        assertFalse(wide.form().isDual);
        assertTrue(tall.form().isDual);
        assertTrue(wide.tree().entries() < 30_000 && tall.tree().entries() < 30_000);
    }

    @Test
    void givesThePointAndTheDualsInTheModelsUnits() {
        ModelBuilder builder = Model.builder();
        int x = builder.addVariable("x", 0, INFINITY, 3000, false);
        int y = builder.addVariable("y", -INFINITY, INFINITY, 5, false);
        int fixed = builder.addVariable("fixed", 2, 2, 1, false);
        builder.addTerm(builder.addRow("free", -INFINITY, INFINITY), x, 1);
        builder.addTerm(builder.addRow("cover", 802, INFINITY), x, 100)
                .addTerm(1, y, 0.5)
                .addTerm(1, fixed, 1);
        builder.addTerm(builder.addRow("cap", -INFINITY, 2400), y, 4);
        InteriorPoint point = run(builder.build()).point().orElseThrow();
        assertArrayEquals(new double[] {5, 600, 2}, point.values(), 1e-4);
        assertArrayEquals(new double[] {0, 30, -2.5}, point.duals(), 1e-4);
    }

    @Test
    void suspectsInfeasibleAndUnboundedLps() {
        Random random = new Random(4);
        for (int trial = 0; trial < 4; trial++) {
            Model model = PlantedLp.generate(random, 200, 300, 0, 0).model();
            ModelBuilder infeasible = model.toBuilder();
            int atLeast = infeasible.addRow(null, 1, INFINITY);
            int atMost = infeasible.addRow(null, -INFINITY, 0);
            for (int j = 0; j < 20; j++) {
                infeasible.addTerm(atLeast, j, 1).addTerm(atMost, j, 1);
            }
            BarrierSolver solver = run(infeasible.build());
            assertEquals(State.SEEMS_INFEASIBLE, solver.state());
            LpSolver simplex = LpEngine.dual().load(infeasible.build());
            assertEquals(
                    LpStatus.INFEASIBLE, Resumable.solve(simplex, solver.basis().orElseThrow(), LpLimits.NONE));
            ModelBuilder unbounded = model.toBuilder();
            unbounded.addTerm(7, unbounded.addVariable(null, 0, INFINITY, -2, false), 1);
            unbounded.addTerm(7, unbounded.addVariable(null, 0, INFINITY, 1, false), -1);
            assertEquals(State.SEEMS_UNBOUNDED, run(unbounded.build()).state());
        }
    }

    @Test
    void refusesAFactorThatWouldNotFit() {
        BarrierSolver solver =
                run(PlantedLp.generate(new Random(5), 500, 800, 0, 0).model(), 100_000, work -> false);
        assertEquals(State.TOO_LARGE, solver.state());
        assertTrue(solver.point().isEmpty());
    }

    @Test
    void stopsSoonInEveryPhaseAndKeepsItsPoint() {
        Model model = PlantedLp.generate(new Random(6), 2000, 3000, 0, 0).model();
        long whole = run(model).work();
        for (double share : new double[] {0.01, 0.1, 0.5, 0.99}) {
            BarrierSolver solver = run(model, MEMORY, work -> work > share * whole);
            assertEquals(State.STOPPED, solver.state());
            assertTrue(solver.work() < (share + 0.05) * whole);
            assertTrue(share < 0.5 || solver.point().isPresent());
        }
    }
}
