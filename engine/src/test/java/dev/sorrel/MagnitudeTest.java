package dev.sorrel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.lp.LpEngine;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Variable;
import dev.sorrel.model.Violation;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.TreeMap;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Answers hold in any unit. Set {@code magnitude.models} for a longer run. */
class MagnitudeTest {
    private static final int MODELS = Integer.getInteger("magnitude.models", 1500);

    static Stream<Arguments> solvers() {
        Solver solver = Solver.create();
        return Stream.of(
                Arguments.of(Named.of("default", solver), MODELS),
                Arguments.of(Named.of("no presolve", solver.without("presolve")), MODELS),
                Arguments.of(
                        Named.of("LP alone", solver.without("presolve", "propagation", "heuristics", "cuts")), MODELS),
                Arguments.of(Named.of("ojalgo", solver.withLpEngine(LpEngine.ojAlgo())), MODELS / 10));
    }

    @ParameterizedTest
    @MethodSource("solvers")
    void theOptimumSurvivesEveryChangeOfUnits(Solver solver, int models) {
        Map<String, Integer> tally = new TreeMap<>();
        List<String> wrong = new ArrayList<>();
        for (int seed = 0; seed < models; seed++) {
            Random random = new Random(new SplittableRandom(seed).nextLong());
            ExactModel model = ExactModel.generate(random);
            List<ExactModel> variants = List.of(
                    model,
                    model.withRowScaled(random),
                    model.withObjectiveScaled(random),
                    model.withVariableShifted(random),
                    model.withConstant(random));
            for (int k = 0; k < variants.size(); k++) {
                String verdict =
                        judge(variants.get(k), solver.solve(variants.get(k).toModel()));
                tally.merge(verdict, 1, Integer::sum);
                if (verdict.startsWith("wrong")) {
                    wrong.add("seed " + seed + " variant " + k + ": " + verdict);
                }
            }
        }
        assertEquals(List.of(), wrong.subList(0, Math.min(10, wrong.size())), tally.toString());
        assertTrue(tally.get("optimal") > 2 * models && tally.get("infeasible") > models / 4, tally.toString());
        assertTrue(tally.getOrDefault("undecided", 0) <= models / 100, tally.toString());
    }

    private static String judge(ExactModel model, Result result) {
        Optional<BigDecimal> optimum = model.optimum();
        if (result.status() == Status.INFEASIBLE) {
            return optimum.isEmpty() ? "infeasible" : "wrong: called infeasible";
        }
        if (result.status() != Status.OPTIMAL) {
            return result.status() == Status.ERROR ? "undecided" : "wrong: " + result.status();
        }
        long[] point = Arrays.stream(result.values().orElseThrow())
                .mapToLong(Math::round)
                .toArray();
        if (!model.admits(point, true)) {
            return "wrong: the solution breaks a row";
        }
        if (optimum.isPresent() && model.cost(point).compareTo(optimum.get()) > 0) {
            return result.warnings().isEmpty() ? "wrong: not the optimum" : "undecided";
        }
        return "optimal";
    }

    /** The two best projects cost a cent more than the budget. */
    private static Model budget() {
        ModelBuilder builder = Model.builder().maximize();
        builder.row("budget")
                .plus(30_000_000.01, builder.binary("a").cost(7))
                .plus(20_000_000, builder.binary("b").cost(6))
                .plus(15_000_000, builder.binary("c").cost(2))
                .atMost(50_000_000);
        return builder.build();
    }

    @Test
    void aLargeBudgetIsNotOverrunByACent() {
        assertEquals(
                Violation.Kind.ROW,
                budget().check(new double[] {1, 1, 0}).orElseThrow().kind());
        Result result = Solver.create().solve(budget());
        assertEquals(9, result.objective().orElseThrow());
        assertEquals(0, result.violation().orElseThrow());
    }

    @Test
    void aWiderToleranceAdmitsTheCentAndReportsIt() {
        Result result = Solver.create().withFeasibilityTolerance(0.05).solve(budget());
        assertEquals(13, result.objective().orElseThrow());
        assertEquals(0.01, result.violation().orElseThrow(), 1e-8);
    }

    @Test
    void theFeasibilityToleranceDecidesANearMiss() {
        for (double miss : new double[] {1e-4, 1e-7}) {
            ModelBuilder builder = Model.builder();
            Variable x = builder.continuous("x").atMost(1).cost(1);
            builder.row("need").plus(x).plus(builder.binary("y").cost(1)).atLeast(2 + miss);
            Model model = builder.build();
            assertEquals(
                    Status.OPTIMAL,
                    Solver.create()
                            .withFeasibilityTolerance(100 * miss)
                            .solve(model)
                            .status());
            assertEquals(
                    Status.INFEASIBLE,
                    Solver.create()
                            .withFeasibilityTolerance(miss / 50)
                            .solve(model)
                            .status());
        }
    }

    @Test
    void aWideIntegralityToleranceCostsNoOptimum() {
        for (int seed = 0; seed < 300; seed++) {
            Model model = SmallMilps.generate(seed);
            Result wide = Solver.create().withIntegralityTolerance(0.1).solve(model);
            Result usual = Solver.create().solve(model);
            assertEquals(usual.status(), wide.status(), "seed " + seed);
            assertEquals(usual.objective().orElse(0), wide.objective().orElse(0), 1e-5, "seed " + seed);
        }
    }

    @Test
    void anAbsoluteGapEndsTheSearchEarly() {
        Result result = Solver.create().withAbsoluteGap(40).solve(SmallMilps.knapsack(1, 60));
        assertEquals(Status.GAP_LIMIT, result.status());
        assertTrue(result.bound().orElseThrow() - result.objective().orElseThrow() <= 40);
    }

    @Test
    void aCostThatDoublesCannotSeeGetsAWarning() {
        ModelBuilder builder = SmallMilps.knapsack(1, 18).toBuilder();
        for (int j = 0; j < 17; j++) {
            builder.setCost(j, 1e12 * Math.sqrt(2 + j));
        }
        List<String> warnings =
                Solver.create().solve(builder.setCost(17, 1e-7).build()).warnings();
        assertTrue(warnings.size() == 1 && warnings.get(0).contains("item17"), warnings.toString());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e5, 1e7, 1e9})
    void jobsDoNotOverlapBehindABigM(double bigM) {
        int[] lengths = {7, 3, 9, 4, 6};
        for (boolean whole : new boolean[] {false, true}) {
            ModelBuilder builder = Model.builder();
            for (int job = 0; job < lengths.length; job++) {
                builder.addVariable(null, 0, Double.POSITIVE_INFINITY, 1, whole);
            }
            for (int a = 0; a < lengths.length; a++) {
                for (int b = 0; b < a; b++) {
                    int first = builder.addVariable(null, 0, 1, 0, true);
                    int row = builder.addRow(null, Double.NEGATIVE_INFINITY, bigM - lengths[a]);
                    builder.addTerm(row, a, 1).addTerm(row, b, -1).addTerm(row, first, bigM);
                    row = builder.addRow(null, Double.NEGATIVE_INFINITY, -lengths[b]);
                    builder.addTerm(row, b, 1).addTerm(row, a, -1).addTerm(row, first, -bigM);
                }
            }
            for (LpEngine engine : List.of(LpEngine.dual(), LpEngine.ojAlgo())) {
                Result result = Solver.create().withLpEngine(engine).solve(builder.build());
                assertEquals(Status.OPTIMAL, result.status());
                // Shortest first: the jobs start at 0, 3, 7, 13 and 20.
                assertEquals(43, result.objective().orElseThrow(), 1e-6);
            }
        }
    }
}
