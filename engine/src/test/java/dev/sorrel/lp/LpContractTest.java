package dev.sorrel.lp;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.lp.internal.simplex.SimplexSolver;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Variable;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Named;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class LpContractTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    static Stream<Named<LpEngine>> engines() {
        return Stream.of(Named.of("dual", SimplexSolver::new), Named.of("ojalgo", LpEngine.ojAlgo()));
    }

    /** min 1 - 3x - 2y with x + y <= 4, x + 3y <= 9, x <= 3: the optimum is at (3, 1). */
    private static Model textbook() {
        ModelBuilder builder = Model.builder().offset(1);
        Variable x = builder.continuous("x").atMost(3).cost(-3);
        Variable y = builder.continuous("y").cost(-2);
        builder.row("a").plus(x).plus(y).atMost(4);
        builder.row("b").plus(x).plus(3, y).atMost(9);
        return builder.build();
    }

    @ParameterizedTest
    @MethodSource("engines")
    void reportsValuesDualsAndStatuses(LpEngine engine) {
        LpSolver lp = engine.load(textbook());
        assertEquals(LpStatus.OPTIMAL, lp.solve(LpLimits.NONE));
        assertArrayEquals(
                new double[] {-10, 3, 1, -1, 0, 6, -2, 0},
                new double[] {
                    lp.objective(),
                    lp.value(0),
                    lp.value(1),
                    lp.reducedCost(0),
                    lp.reducedCost(1),
                    lp.activity(1),
                    lp.dual(0),
                    lp.dual(1)
                },
                1e-9);
        Basis basis = lp.basis();
        assertEquals(
                List.of(BasisStatus.UPPER, BasisStatus.BASIC, BasisStatus.UPPER, BasisStatus.BASIC),
                List.of(basis.variable(0), basis.variable(1), basis.row(0), basis.row(1)));
    }

    @ParameterizedTest
    @MethodSource("engines")
    void tellsInfeasibleFromUnbounded(LpEngine engine) {
        ModelBuilder builder = textbook().toBuilder();
        builder.continuous("ray").cost(-1);
        LpSolver lp = engine.load(builder.build());
        assertEquals(LpStatus.UNBOUNDED, lp.solve(LpLimits.NONE));
        lp.setBounds(1, 5, INFINITY);
        assertEquals(LpStatus.INFEASIBLE, lp.solve(LpLimits.NONE));
        lp.setBounds(1, 2, 1);
        assertEquals(LpStatus.INFEASIBLE, lp.solve(LpLimits.NONE));
    }

    @ParameterizedTest
    @MethodSource("engines")
    void solvesModelsWithoutRowsOrVariables(LpEngine engine) {
        ModelBuilder builder = Model.builder().offset(2);
        LpSolver empty = engine.load(builder.build());
        assertEquals(LpStatus.OPTIMAL, empty.solve(LpLimits.NONE));
        assertEquals(2, empty.objective());
        builder.continuous("x").atMost(5).cost(-1);
        LpSolver boxed = engine.load(builder.build());
        assertEquals(LpStatus.OPTIMAL, boxed.solve(LpLimits.NONE));
        assertEquals(-3, boxed.objective(), 1e-9);
    }

    @ParameterizedTest
    @MethodSource("engines")
    void followsChangedCostsAndStops(LpEngine engine) {
        LpSolver lp = engine.load(textbook());
        assertEquals(LpStatus.STOPPED, lp.solve(new LpLimits(INFINITY, 100, () -> true)));
        lp.solve(LpLimits.NONE);
        lp.setCost(0, 1);
        assertEquals(LpStatus.OPTIMAL, lp.solve(LpLimits.NONE));
        assertEquals(-5, lp.objective(), 1e-9);
    }

    @ParameterizedTest
    @MethodSource("engines")
    void findsTheOnePointBetweenNearlyParallelRows(LpEngine engine) {
        ModelBuilder builder = Model.builder();
        double side = 5.200000000000003;
        Variable x = builder.continuous("x").atLeast(-side).atMost(4.199999976997738);
        Variable y = builder.continuous("y").atMost(1);
        builder.row("a").plus(x).plus(-9.40000000000002, y).atLeast(-side);
        builder.row("b").plus(-1, x).plus(9.39999997699774, y).atLeast(side);
        assertEquals(LpStatus.OPTIMAL, engine.load(builder.build()).solve(LpLimits.NONE));
    }

    @Test
    void ojAlgoCountsARebuildAsFarMoreWorkThanAWarmSolve() {
        Model model = RandomLps.generate(new Random(1), 60, 50).toBuilder()
                .setLower(0, -9)
                .build();
        LpSolver lp = LpEngine.ojAlgo().load(model);
        assertEquals(LpStatus.OPTIMAL, lp.solve(LpLimits.NONE));
        long cold = lp.work();
        lp.setBounds(0, -8, model.upper(0));
        assertEquals(LpStatus.OPTIMAL, lp.solve(LpLimits.NONE));
        assertTrue(lp.work() > cold && 2 * (lp.work() - cold) < cold);
    }

    @Test
    void enginesAgreeThroughLongRunsOfBoundChanges() {
        Map<LpStatus, Integer> seen = new EnumMap<>(LpStatus.class);
        for (int seed = 0; seed < 120; seed++) {
            Random random = new Random(seed);
            Model model = RandomLps.generate(random, 2 + random.nextInt(30), 1 + random.nextInt(25));
            LpSolver ours = new SimplexSolver(model);
            LpSolver theirs = LpEngine.ojAlgo().load(model);
            List<Basis> bases = new ArrayList<>();
            Deque<Integer> changed = new ArrayDeque<>();
            for (int step = 0; step < 80; step++) {
                LpStatus status = ours.solve(LpLimits.NONE);
                LpStatus reference = theirs.solve(LpLimits.NONE);
                seen.merge(reference, 1, Integer::sum);
                if (reference != LpStatus.FAILED) {
                    assertEquals(reference, status, "seed " + seed + " step " + step);
                }
                if (reference == LpStatus.OPTIMAL) {
                    assertEquals(theirs.objective(), ours.objective(), 1e-6 * (1 + Math.abs(ours.objective())));
                    bases.add(ours.basis());
                }
                boolean widen = !changed.isEmpty() && (status == LpStatus.INFEASIBLE || random.nextInt(3) == 0);
                int j = widen ? changed.pop() : random.nextInt(model.variableCount());
                double lower = widen ? model.lower(j) : random.nextInt(7) - 4;
                double upper = widen ? model.upper(j) : lower + random.nextInt(3);
                if (!widen) {
                    changed.push(j);
                }
                ours.setBounds(j, lower, upper);
                theirs.setBounds(j, lower, upper);
                if (!bases.isEmpty() && random.nextInt(5) == 0) {
                    ours.restore(bases.get(random.nextInt(bases.size())));
                }
            }
        }
        assertTrue(seen.get(LpStatus.OPTIMAL) > 3000 && seen.get(LpStatus.INFEASIBLE) > 500, seen.toString());
        assertTrue(seen.get(LpStatus.UNBOUNDED) > 50 && seen.getOrDefault(LpStatus.FAILED, 0) < 100, seen.toString());
    }

    @Test
    void probesFromAMarkMatchFreshSolvesAndCutoffsAreTrue() {
        int cutoffs = 0;
        for (int seed = 0; seed < 30; seed++) {
            Model model = RandomLps.generate(new Random(seed), 90, 70);
            LpSolver lp = new SimplexSolver(model);
            if (lp.solve(LpLimits.NONE) != LpStatus.OPTIMAL) {
                continue;
            }
            double cutoff = lp.objective() + 1;
            double[] values = IntStream.range(0, 15).mapToDouble(lp::value).toArray();
            lp.mark();
            for (int j = 0; j < values.length; j++) {
                double upper = Math.ceil(values[j] - 1);
                lp.setBounds(j, model.lower(j), upper);
                LpStatus status = lp.solve(new LpLimits(cutoff, 10_000, () -> false));
                LpSolver fresh =
                        new SimplexSolver(model.toBuilder().setUpper(j, upper).build());
                double truth = fresh.solve(LpLimits.NONE) == LpStatus.OPTIMAL ? fresh.objective() : INFINITY;
                if (status == LpStatus.OPTIMAL) {
                    assertEquals(truth, lp.objective(), 1e-6);
                } else {
                    assertTrue(status.prunes() && truth >= cutoff - 1e-6, "seed " + seed);
                    cutoffs += status == LpStatus.CUTOFF ? 1 : 0;
                }
                lp.setBounds(j, model.lower(j), model.upper(j));
                lp.rewind();
            }
        }
        assertTrue(cutoffs > 20);
    }

    @Test
    void repairsBasesThatAreNone() {
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            Model model = RandomLps.generate(random, 25, 20);
            LpSolver cold = new SimplexSolver(model);
            LpSolver misled = new SimplexSolver(model);
            int oneIn = 1 + seed % 4;
            misled.restore(new Basis(25, 20, k -> random.nextInt(oneIn) == 0 ? BasisStatus.BASIC : BasisStatus.UPPER));
            LpStatus status = cold.solve(LpLimits.NONE);
            assertEquals(status, misled.solve(LpLimits.NONE));
            if (status == LpStatus.OPTIMAL) {
                assertEquals(cold.objective(), misled.objective(), 1e-6);
            }
        }
    }

    @Test
    void addedRowsStartFromTheOldBasis() {
        LpSolver before = new SimplexSolver(textbook());
        before.solve(LpLimits.NONE);
        ModelBuilder builder = textbook().toBuilder();
        builder.addTerm(builder.addRow("cut", -INFINITY, 0.5), 1, 1);
        LpSolver after = new SimplexSolver(builder.build());
        after.restore(before.basis().select(new int[] {0, 1}, new int[] {0, 1, -1}));
        assertEquals(LpStatus.OPTIMAL, after.solve(LpLimits.NONE));
        assertEquals(-9, after.objective(), 1e-9);
        assertEquals(1, after.iterations());
    }

    @ParameterizedTest
    @MethodSource("engines")
    void rowsComeAndGoInPlace(LpEngine engine) {
        LpSolver lp = engine.load(textbook());
        lp.solve(LpLimits.NONE);
        // The terms need not be in order.
        assertTrue(lp.changeRows(
                new int[] {1}, List.of(new LpRow(new int[] {1, 0}, new double[] {4, 1}, -INFINITY, 5))));
        assertEquals(LpStatus.OPTIMAL, lp.solve(LpLimits.NONE));
        assertArrayEquals(new double[] {-9, 5, -0.5}, new double[] {lp.objective(), lp.activity(1), lp.dual(1)}, 1e-9);
        assertTrue(lp.changeRows(new int[] {1}, List.of()));
        assertEquals(LpStatus.OPTIMAL, lp.solve(LpLimits.NONE));
        assertEquals(-10, lp.objective(), 1e-9);
    }

    @ParameterizedTest
    @MethodSource("engines")
    void anInfeasibleLpGivesRowsThatProveIt(LpEngine engine) {
        int proofs = 0;
        for (int seed = 0; seed < 200; seed++) {
            Random random = new Random(seed);
            ModelBuilder builder = RandomLps.generate(random, 12, 10).toBuilder();
            for (int j = 0; j < 12; j++) {
                double lower = random.nextInt(7) - 5;
                builder.setLower(j, lower).setUpper(j, lower + 4);
            }
            Model model = builder.build();
            LpSolver lp = engine.load(model);
            Optional<RowCombination> proof =
                    lp.solve(LpLimits.NONE) == LpStatus.INFEASIBLE ? lp.proof() : Optional.empty();
            if (proof.isPresent()) {
                assertTrue(shortfall(model, proof.get()) > 0, "seed " + seed);
                proofs++;
            }
        }
        assertTrue(proofs > 50, proofs + " proofs");
    }

    /** By how much the combined row's greatest activity within the bounds stays below its side. */
    private static double shortfall(Model model, RowCombination proof) {
        double[] multipliers = new double[model.rowCount()];
        double shortfall = 0;
        for (int k = 0; k < proof.rows().length; k++) {
            int row = proof.rows()[k];
            double side = proof.multipliers()[k] > 0 ? model.rowLower(row) : model.rowUpper(row);
            multipliers[row] = Double.isFinite(side) ? proof.multipliers()[k] : 0;
            shortfall += Double.isFinite(side) ? multipliers[row] * side : 0;
        }
        for (int j = 0; j < model.variableCount(); j++) {
            double coefficient = model.columns().dot(j, multipliers);
            shortfall -= coefficient * (coefficient > 0 ? model.upper(j) : model.lower(j));
        }
        return shortfall;
    }
}
