package dev.sorrel.presolve.internal;

import static dev.sorrel.presolve.internal.PresolvePropertyTest.only;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.domain.internal.CliqueTable;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Row;
import dev.sorrel.model.Variable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Reductions on models worked out on paper, and the promises that random models do not reach. */
class PresolverTest {
    private static final double INF = Double.POSITIVE_INFINITY;

    private final ModelBuilder builder = Model.builder();

    private Presolved run(TechniqueRegistry components) {
        return PresolveLoop.run(builder.build(), new BitSet(), components, WorkClock.unlimited());
    }

    private Presolved runAll() {
        return run(TechniqueRegistry.without(Set.of()));
    }

    private static double coefficient(Model model, int row, int variable) {
        double[] unit = new double[model.variableCount()];
        unit[variable] = 1;
        return model.rows().dot(row, unit);
    }

    @Test
    void switchedOffItOnlyMinimisesAndRoundsButStillFindsCliques() {
        Variable count =
                builder.maximize().offset(2).integer("count").between(0.5, 3.7).cost(3);
        builder.row("single").plus(count).atMost(2);
        builder.row("pair")
                .plus(builder.binary("a"))
                .plus(-1, builder.binary("b"))
                .atMost(0);
        TechniqueRegistry components = TechniqueRegistry.without(Set.of("presolve"));
        Presolved presolved = run(components);
        Model model = presolved.model();
        assertEquals(
                List.of(1.0, 3.0, -3.0, -2.0), List.of(model.lower(0), model.upper(0), model.cost(0), model.offset()));
        assertEquals(2, model.rowCount());
        assertArrayEquals(new int[] {2, 5}, presolved.cliques().clique(0));
        assertEquals(Map.of(), components.meters());
    }

    @Test
    void emptyDomainsAreInfeasible() {
        Variable x = builder.integer("x").between(0.2, 0.8);
        assertTrue(runAll().isInfeasible());
        x.between(INF, INF);
        assertTrue(runAll().isInfeasible());
        x.between(0, 1);
        assertFalse(runAll().isInfeasible());
        builder.row("empty").atLeast(1);
        assertTrue(runAll().isInfeasible());
    }

    @Test
    void anImprovingUnboundedColumnStays() {
        builder.continuous("ray").cost(-1);
        Model model = runAll().model();
        assertEquals(List.of(-1.0, INF), List.of(model.cost(0), model.upper(0)));
    }

    @Test
    void aFreeIntegerThatCostsNothingSatisfiesItsRows() {
        Variable x = builder.continuous("x").atMost(7.5).cost(-1);
        Variable cover = builder.integer("cover").free();
        builder.row("first").plus(x).plus(-2, cover).atMost(0);
        builder.row("second").plus(3, cover).plus(-1, x).atLeast(6);
        assertArrayEquals(new double[] {7.5, 5}, runAll().postsolve(new double[0]));
    }

    @ParameterizedTest
    @ValueSource(booleans = {true, false})
    void bigMShrinksToTheDemand(boolean equation) {
        Variable open = builder.binary("open").cost(9);
        Variable made = builder.continuous("made").cost(1);
        Variable bought = builder.continuous("bought").cost(5);
        builder.row("demand").plus(made).plus(bought).between(4, equation ? 4 : INF);
        builder.row("link").plus(made).plus(-1e9, open).atMost(0);
        String bounds = equation ? "presolve/bound-tightening" : "presolve/dual-bounds";
        Model model = run(only(bounds, "presolve/coefficient-tightening")).model();
        assertEquals(-4, coefficient(model, 1, open.index()));
        assertEquals(INF, model.upper(bought.index()));
    }

    @Test
    void aContinuousBoundThatShrinksNoCoefficientIsNotTaken() {
        Row capacity = builder.row("capacity").plus(-10, builder.binary("open")).atMost(0);
        for (int k = 0; k < 3; k++) {
            Variable flow = builder.continuous("flow" + k);
            capacity.plus(flow);
            builder.row("demand" + k)
                    .plus(flow)
                    .plus(builder.continuous("other" + k))
                    .equalTo(6);
        }
        Model model = run(only("presolve/bound-tightening")).model();
        assertEquals(INF, model.upper(1));
    }

    @Test
    void aLargeCoefficientHidesNoViolation() {
        builder.row("cap").plus(1e8, builder.integer("x").cost(-1)).atMost(3e8 - 1);
        for (String part : List.of("singleton-rows", "bound-tightening")) {
            assertEquals(2, run(only("presolve/" + part)).model().upper(0), part);
        }
        assertEquals(2, run(only("presolve/gcd-rounding")).model().rowUpper(0));
    }

    @Test
    void roundOffCutsOffNoInteger() {
        builder.row("cap").plus(0.1, builder.integer("x").cost(-1)).atMost(0.3);
        builder.row("wide").plus(3, builder.integer("y").cost(-1)).atMost(3e12 + 2);
        assertArrayEquals(new double[] {3, 1e12}, runAll().postsolve(new double[0]));
    }

    @Test
    void cancellationAmongLargeFixedValuesProvesNothing() {
        Row balance = builder.row("balance").equalTo(0.3);
        balance.plus(builder.continuous("a").between(1e11 + 0.1, 1e11 + 0.1));
        balance.plus(-1, builder.continuous("b").between(1e11 - 0.2, 1e11 - 0.2));
        Presolved presolved = runAll();
        assertFalse(presolved.isInfeasible());
        assertEquals(Optional.empty(), builder.build().check(presolved.postsolve(new double[0])));
    }

    @Test
    void anEquationWhoseSideIsNoMultipleOfTheGcdIsInfeasible() {
        builder.row("odd")
                .plus(6, builder.integer("x").free())
                .plus(10, builder.integer("y").free())
                .equalTo(7);
        assertTrue(runAll().isInfeasible());
    }

    @Test
    void theEdgesOfACompleteGraphBecomeOneRow() {
        for (int j = 0; j < 6; j++) {
            builder.binary("x" + j);
            for (int other = 0; other < j; other++) {
                int row = builder.addRow(null, -INF, 1);
                builder.addTerm(row, j, 1).addTerm(row, other, 1);
            }
        }
        Model model = run(only("presolve/clique-merging")).model();
        assertEquals(List.of(1, 6), List.of(model.rowCount(), model.rows().nonzeroCount()));
        assertEquals(1, model.rowUpper(0));
    }

    @Test
    void aKnapsackGivesItsMaximalCliques() {
        Row knapsack = builder.row("knapsack").atMost(10);
        for (double weight : new double[] {3, 8, 6, 5, 1}) {
            knapsack.plus(weight, builder.binary(null));
        }
        CliqueTable table = run(only()).cliques();
        assertEquals(2, table.cliqueCount());
        assertArrayEquals(new int[] {2, 4, 6}, table.clique(0));
        assertArrayEquals(new int[] {0, 2}, table.clique(1));
        assertArrayEquals(new int[] {0, 1}, table.cliquesOf(2));
        assertArrayEquals(new int[0], table.cliquesOf(8));
    }

    @Test
    void probingFindsAnImplicationThroughAFlowAndThenAnEquivalence() {
        Variable a = builder.binary("a");
        Variable b = builder.binary("b");
        Variable flow = builder.continuous("flow").atMost(9);
        builder.row("needs").plus(flow).plus(-2, a).atLeast(0);
        builder.row("opens").plus(flow).plus(-9, b).atMost(0);
        CliqueTable table = run(only("presolve/probing")).cliques();
        assertEquals(1, table.cliqueCount());
        assertArrayEquals(new int[] {0, 3}, table.clique(0));
        builder.row("back").plus(b).plus(-1, a).atMost(0);
        Presolved presolved = run(only("presolve/probing"));
        assertArrayEquals(new double[] {1, 1, 5}, presolved.postsolve(new double[] {1 - 1e-8, 5}));
    }

    @Test
    void impliedIntegersFollowAChainAndStayContinuous() {
        Variable first = builder.continuous("first");
        Variable second = builder.continuous("second");
        builder.row("later").plus(second).plus(-2, first).equalTo(1);
        builder.row("sooner").plus(2, first).plus(4, builder.integer("n")).equalTo(60);
        builder.row("half").plus(2, builder.continuous("half")).plus(first).equalTo(8);
        Presolved presolved = run(only("presolve/implied-integers"));
        assertEquals(
                List.of(0, 1),
                IntStream.range(0, 4)
                        .filter(presolved::isImpliedInteger)
                        .boxed()
                        .toList());
        assertEquals(1, presolved.model().integerCount());
    }

    /** At most two of three units may run, and {@code starts} is an integer only because it equals {@code units}. */
    @Test
    void anImpliedIntegerThatReplacesAnIntegerBecomesOne() {
        Variable units = builder.integer("units").between(0, 3);
        Variable starts = builder.continuous("starts").between(0, 3).cost(-1);
        Variable fuel = builder.continuous("fuel").between(0, 1).cost(0.1);
        builder.row("link").plus(units).plus(-1, starts).equalTo(0);
        builder.row("supply").plus(2, starts).plus(-1, fuel).atMost(4);
        BitSet implied = new BitSet();
        implied.set(1);
        Presolved presolved =
                PresolveLoop.run(builder.build(), implied, only("presolve/doubleton-equations"), WorkClock.unlimited());
        assertEquals("starts", presolved.model().variableName(0));
        assertArrayEquals(
                new double[] {2, 2, 0},
                presolved.postsolve(Oracle.solve(presolved.model()).point()));
    }

    @Test
    void aStopAtAnyMomentLeavesAValidModel() {
        double[] point = plantLargeModel();
        Model model = builder.build();
        int[] polls = {0};
        int fully = PresolveLoop.run(
                        model,
                        new BitSet(),
                        TechniqueRegistry.without(Set.of()),
                        new WorkClock(() -> ++polls[0] < 0, Long.MAX_VALUE))
                .model()
                .variableCount();
        Set<Integer> sizes = new HashSet<>();
        for (int allowed = 0; allowed < polls[0]; allowed++) {
            int[] left = {allowed};
            Presolved presolved = PresolveLoop.run(
                    model,
                    new BitSet(),
                    TechniqueRegistry.without(Set.of()),
                    new WorkClock(() -> left[0]-- <= 0, Long.MAX_VALUE));
            double[] reduced = new double[presolved.model().variableCount()];
            Arrays.setAll(reduced, j -> point[presolved.originalVariable(j)]);
            assertEquals(Optional.empty(), presolved.model().check(reduced));
            assertArrayEquals(point, presolved.postsolve(reduced), 1e-9);
            sizes.add(reduced.length);
        }
        assertTrue(sizes.size() > 3 && sizes.contains(model.variableCount()) && sizes.contains(fully), sizes::toString);
    }

    /** A diagonally dominant system of equations, and its only solution. */
    private double[] plantLargeModel() {
        double[] point = new Random(1).ints(4000, 1, 9).asDoubleStream().toArray();
        for (int j = 0; j < point.length; j++) {
            builder.addVariable(null, 0, 10, 1, j % 2 == 0);
        }
        for (int j = 0; j < point.length; j++) {
            int next = (j + 1) % point.length;
            int far = (j + 7) % point.length;
            double side = 4 * point[j] + point[next] + (j % 2 == 0 ? point[far] : 0);
            int row = builder.addRow(null, side, side);
            builder.addTerm(row, j, 4).addTerm(row, next, 1).addTerm(row, far, j % 2 == 0 ? 1 : 0);
        }
        return point;
    }

    @Test
    void postsolveRefusesAPointOfTheWrongLength() {
        Presolved presolved = runAll();
        assertThrows(IllegalArgumentException.class, () -> presolved.postsolve(new double[1]));
    }

    @Test
    void anEquationInNearMultiplesKeepsItsOptimumUnderAChangeOfVariables() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            int[] prices = {199, 399 + 200 * random.nextInt(2), 799 + 200 * random.nextInt(3)};
            int total = prices[0] * random.nextInt(40)
                    + prices[1] * random.nextInt(40)
                    + prices[2] * (25 + random.nextInt(15));
            ModelBuilder model = Model.builder();
            model.addRow(null, total, total);
            int fewest = Integer.MAX_VALUE;
            for (int j = 0; j < 3; j++) {
                model.addTerm(0, model.addVariable(null, 0, 200, 1, true), prices[j]);
            }
            for (int b = 0; b <= 200; b++) {
                for (int c = 0; c <= 200; c++) {
                    int rest = total - b * prices[1] - c * prices[2];
                    boolean fits = rest >= 0 && rest % prices[0] == 0 && rest / prices[0] <= 200;
                    fewest = fits ? Math.min(fewest, b + c + rest / prices[0]) : fewest;
                }
            }
            Result result = Solver.create()
                    .without("presolve")
                    .with("presolve/lattice", "default")
                    .solve(model.build());
            assertEquals(fewest, result.objective().orElseThrow(), "seed " + seed);
            assertTrue(result.statistics().stream()
                    .anyMatch(line -> line.name().equals("presolve/lattice") && line.found() > 0));
        }
    }

    @Test
    void aFarVariableIsMeasuredFromItsBound() {
        ModelBuilder model = Model.builder();
        model.row("late")
                .plus(model.integer("start").between(1.7e9, 1.7e9 + 50).cost(2))
                .plus(model.binary("rush"))
                .atLeast(1.7e9 + 9);
        Presolved presolved = PresolveLoop.run(
                model.build(),
                new BitSet(),
                PresolvePropertyTest.only("presolve/far-variables"),
                WorkClock.unlimited());
        Model reduced = presolved.model();
        assertArrayEquals(
                new double[] {0, 50, 9, 3.4e9},
                new double[] {reduced.lower(0), reduced.upper(0), reduced.rowLower(0), reduced.offset()});
        assertArrayEquals(new double[] {1.7e9 + 8, 1}, presolved.postsolve(new double[] {8, 1}));
    }
}
