package dev.sorrel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.duals.internal.LpOutcome;
import dev.sorrel.duals.internal.SolutionBasis;
import dev.sorrel.internal.Precision;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sense;
import dev.sorrel.model.Variable;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;

class DualsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final List<LpEngine> ENGINES = List.of(LpEngine.dual(), LpEngine.ojAlgo());

    /** Feasible at a hidden point at which much is tight; with ranges, equations, and free and fixed variables. */
    private static ModelBuilder random(Random random, int columns, int rows, boolean integers) {
        ModelBuilder builder = Model.builder().offset(random.nextInt(21) - 10);
        builder.sense(random.nextBoolean() ? Sense.MAXIMIZE : Sense.MINIMIZE);
        int[] point = random.ints(columns, -4, 5).toArray();
        for (int j = 0; j < columns; j++) {
            double lower = random.nextInt(6) == 0 ? -INFINITY : point[j] - random.nextInt(3);
            double upper = random.nextInt(6) == 0 ? INFINITY : point[j] + random.nextInt(3);
            boolean integer = integers && Double.isFinite(upper - lower) && random.nextBoolean();
            builder.addVariable("v" + j, lower, upper, random.nextInt(11) - 5, integer);
        }
        for (int i = 0; i < rows; i++) {
            builder.row("c" + i);
            double scale = Math.scalb(1.0, random.nextInt(5) == 0 ? random.nextInt(25) - 16 : 0);
            double activity = 0;
            for (int terms = 1 + random.nextInt(5); terms > 0; terms--) {
                int j = random.nextInt(columns);
                double coefficient = scale * (random.nextInt(9) - 4);
                builder.addTerm(i, j, coefficient);
                activity += coefficient * point[j];
            }
            builder.setRowLower(i, random.nextInt(3) == 0 ? -INFINITY : activity - scale * random.nextInt(4));
            builder.setRowUpper(i, random.nextInt(3) == 0 ? INFINITY : activity + scale * random.nextInt(4));
        }
        return builder;
    }

    private static SolutionBasis basisOf(Model model, Result result, LpEngine engine) {
        return new SolutionBasis(model, result.values().orElseThrow(), engine, Precision.DEFAULT);
    }

    /** A price needs a finite side that is tight; returns its term in the dual objective. */
    private static double term(double price, Sense sense, double value, double lower, double upper) {
        if (price == 0) {
            return 0;
        }
        double side = sense.sign() * price > 0 ? lower : upper;
        assertEquals(0, price * (value - side), 1e-6, "complementary slackness");
        return price * side;
    }

    private static void assertOptimal(Model model, double[] point, Duals duals) {
        double[] y =
                IntStream.range(0, model.rowCount()).mapToDouble(duals::dual).toArray();
        double bound = model.offset();
        for (int i = 0; i < y.length; i++) {
            double activity = model.rows().dot(i, point);
            assertEquals(activity, duals.activity(i), 1e-7);
            bound += term(y[i], model.sense(), activity, model.rowLower(i), model.rowUpper(i));
        }
        for (int j = 0; j < point.length; j++) {
            assertEquals(model.cost(j) - model.columns().dot(j, y), duals.reducedCost(j), 1e-6);
            bound += model.isInteger(j)
                    ? duals.reducedCost(j) * point[j]
                    : term(duals.reducedCost(j), model.sense(), point[j], model.lower(j), model.upper(j));
        }
        assertEquals(model.objective(point), bound, 1e-6, "strong duality");
        assertEquals(model.objective(point), duals.objective(), 1e-9);
    }

    @Test
    void dualsProveTheOptimumOfRandomModels() {
        int checked = 0;
        for (int seed = 0; seed < 300; seed++) {
            Random random = new Random(seed);
            Model model =
                    random(random, 2 + seed % 13, seed % 11, seed % 4 == 0).build();
            LpEngine engine = ENGINES.get(seed % 3 / 2);
            Result result = Solver.create().withLpEngine(engine).solve(model);
            if (result.status() == Status.OPTIMAL) {
                Duals duals = result.duals();
                assertOptimal(model, result.values().orElseThrow(), duals);
                checked++;
            }
        }
        assertTrue(checked > 150, checked + " models had an optimum");
    }

    @Test
    void specialConstraintsAreSettledAsTheSolutionHasThem() {
        ModelBuilder builder = Model.builder().maximize();
        Variable on = builder.binary("on").cost(100);
        Variable x = builder.continuous("x").atMost(50).cost(3);
        builder.semiContinuous("idle", 5, 9).cost(-2);
        builder.semiContinuous("running", 5, 9).cost(-4).atLeast(1);
        builder.sos1(
                "one",
                builder.continuous("a").atMost(2).cost(7),
                builder.continuous("b").atMost(1).cost(6));
        builder.indicator("active", on, true).plus(2, x).atMost(80);
        builder.indicator("dormant", on, false).plus(x).atMost(1);
        Model model = builder.build();
        for (LpEngine engine : ENGINES) {
            Duals duals = Duals.of(model, new double[] {1, 40, 0, 5, 2, 0}, engine, () -> false);
            assertEquals(214, duals.objective(), 1e-9);
            assertEquals(
                    List.of(1.5, 0.0), List.of(duals.dual(duals.indicatorRow(0)), duals.dual(duals.indicatorRow(1))));
            assertEquals(List.of(0.0, INFINITY), List.of(duals.slack(0), duals.slack(1)));
            assertEquals(
                    List.of(100.0, 0.0, -2.0, -4.0, 7.0, 6.0),
                    IntStream.range(0, 6).mapToObj(duals::reducedCost).toList());
        }
    }

    /** With {@code n} at 2 the best {@code x} is 6. */
    private static Model mixed(boolean integer) {
        ModelBuilder builder = Model.builder().maximize();
        Variable n = builder.continuous("n").atMost(20).cost(5);
        builder.setInteger(n.index(), integer);
        builder.row("room").plus(2, n).plus(builder.continuous("x").cost(2)).atMost(10);
        return builder.build();
    }

    @Test
    void aSolutionWithPoorContinuousValuesGetsTheOptimumOfItsChoices() {
        Duals duals = Duals.of(mixed(true), new double[] {2, 1}, LpEngine.dual(), () -> false);
        assertEquals(List.of(22.0, 6.0, 2.0), List.of(duals.objective(), duals.value(1), duals.dual(0)));
    }

    @Test
    void aSolutionAtTheEdgeOfTheToleranceHasDuals() {
        ModelBuilder builder = Model.builder();
        builder.row("edge").plus(builder.integer("n").cost(3)).atLeast(1 + 9e-7);
        assertEquals(
                3,
                Duals.of(builder.build(), new double[] {1}, LpEngine.dual(), () -> false)
                        .reducedCost(0));
    }

    private static void assertAbsent(String cause, Executable call) {
        String message = assertThrows(IllegalStateException.class, call).getMessage();
        assertTrue(message.startsWith("there are no duals: ") && message.contains(cause), message);
    }

    @Test
    void absentDualsNameTheirCause() {
        Model lp = mixed(false);
        assertAbsent(
                "infeasible",
                Solver.create().solve(lp.toBuilder().setRowUpper(0, -1).build())::duals);
        assertAbsent("infeasible LP", () -> Duals.of(mixed(true), new double[] {9, 0}, LpEngine.dual(), () -> false));
        Result stopped = Solver.create()
                .withStart(new double[2])
                .withTimeLimit(Duration.ZERO)
                .solve(lp);
        assertAbsent("time_limit", stopped::duals);

        Result result = Solver.create().solve(lp);
        assertAbsent("interrupted", () -> result.duals(() -> true));
        Thread.currentThread().interrupt();
        assertAbsent("interrupted", result::duals);
        assertTrue(Thread.interrupted());
        assertEquals(2.5, result.duals().dual(0));
    }

    /** Some rows and columns dropped and the rest in reverse order, with other bounds, costs and sides. */
    private static Model changed(Model model, Random random) {
        ModelBuilder next = Model.builder().sense(model.sense());
        for (int i = model.rowCount() - 1; i >= 0; i--) {
            double shift = random.nextInt(8) == 0 ? 0.5 : 0;
            next.addRow(model.rowName(i), model.rowLower(i) - shift, model.rowUpper(i) - shift);
        }
        int dropped = random.nextInt(2 * model.variableCount());
        for (int j = model.variableCount() - 1; j >= 0; j--) {
            double cost = random.nextInt(6) == 0 ? random.nextInt(7) - 3 : model.cost(j);
            double upper = model.upper(j) + (random.nextInt(6) == 0 ? 1 : 0);
            String name = j == dropped ? "new" + random.nextInt() : model.variableName(j);
            int copy = next.addVariable(name, model.lower(j), upper, cost, false);
            for (int k = model.columns().start(j); k < model.columns().end(j); k++) {
                next.addTerm(
                        model.rowCount() - 1 - model.columns().index(k),
                        copy,
                        model.columns().value(k));
            }
        }
        next.row("added" + random.nextInt())
                .plus(next.getVariable(0))
                .plus(next.getVariable(1))
                .atMost(4);
        return next.build();
    }

    @Test
    void aChainOfChangedLpsAgreesWithColdSolves() {
        int[] seen = new int[LpStatus.values().length];
        for (int seed = 0; seed < 90; seed++) {
            Random random = new Random(seed);
            LpEngine engine = ENGINES.get(seed % 5 / 4);
            Model model = random(random, 14, 8, false).build();
            Result cold = Solver.create().solve(model);
            Optional<SolutionBasis> basis =
                    cold.status() == Status.OPTIMAL ? Optional.of(basisOf(model, cold, engine)) : Optional.empty();
            for (int step = 0; step < 4 && basis.isPresent(); step++) {
                Model next = changed(basis.get().model(), random);
                LpOutcome warm = basis.get().solveAgain(next, engine, Precision.DEFAULT, () -> false);
                assertEquals(
                        Solver.create().solve(next).status().name(),
                        warm.status().name(),
                        "seed " + seed);
                seen[warm.status().ordinal()]++;
                basis = warm.optimum().map(optimum -> new SolutionBasis(optimum, engine, Precision.DEFAULT));
                basis.ifPresent(own -> assertOptimal(next, warm.optimum().get().values(), Duals.of(own, () -> true)));
            }
        }
        assertTrue(seen[0] > 60 && seen[1] > 3 && seen[2] > 0, "optimal, infeasible and unbounded LPs must occur");
    }

    @Test
    void theBasisFollowsNamesAndIsFoundOnlyOnce() {
        Random random = new Random(3);
        ModelBuilder builder = random(random, 60, 40, false);
        IntStream.range(0, 60).forEach(j -> builder.getVariable(j).between(-9, 9));
        Model model = builder.build();
        ModelBuilder reversed = Model.builder().sense(model.sense());
        for (int j = 59; j >= 0; j--) {
            reversed.addVariable(model.variableName(j), -9, 9, model.cost(j), false);
        }
        for (int i = 39; i >= 0; i--) {
            int row = reversed.addRow(model.rowName(i), model.rowLower(i), model.rowUpper(i));
            for (int k = model.rows().start(i); k < model.rows().end(i); k++) {
                reversed.addTerm(row, 59 - model.rows().index(k), model.rows().value(k));
            }
        }
        SolutionBasis basis = basisOf(model, Solver.create().solve(model), LpEngine.dual());
        assertEquals(LpStatus.OPTIMAL, basis.find(() -> false).status());
        LpOutcome again = basis.solveAgain(reversed.build(), LpEngine.dual(), Precision.DEFAULT, () -> false);
        assertEquals(List.of(LpStatus.OPTIMAL, 0L), List.of(again.status(), again.iterations()));
    }
}
