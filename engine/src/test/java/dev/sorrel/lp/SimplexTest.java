package dev.sorrel.lp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.lp.internal.ChangingRows;
import dev.sorrel.lp.internal.SparseSolution;
import dev.sorrel.lp.internal.simplex.SimplexSolver;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Sorrel's own simplex methods, each optimum judged by its duality gap in the model's terms. */
class SimplexTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;

    private static void assertProvenOptimal(Model model, LpSolver lp) {
        int n = model.variableCount();
        double[] values = new double[n];
        double[] reducedCosts = new double[n];
        SparseSolution.read(lp, values, reducedCosts, new int[n]);
        double[] duals =
                IntStream.range(0, model.rowCount()).mapToDouble(lp::dual).toArray();
        double objective = model.offset();
        for (int j = 0; j < n; j++) {
            assertEquals(model.cost(j) - model.columns().dot(j, duals), reducedCosts[j], 1e-6);
            assertComplementary(values[j], model.lower(j), model.upper(j), reducedCosts[j]);
            objective += model.cost(j) * values[j];
        }
        for (int i = 0; i < duals.length; i++) {
            assertComplementary(model.rows().dot(i, values), model.rowLower(i), model.rowUpper(i), duals[i]);
        }
        assertEquals(objective, lp.objective(), 1e-7 * (1 + Math.abs(objective)));
    }

    private static void assertComplementary(double value, double lower, double upper, double multiplier) {
        assertTrue(value >= lower - 1e-6 && value <= upper + 1e-6);
        assertTrue(Math.abs(multiplier) < 1e-6 || Math.abs(value - (multiplier > 0 ? lower : upper)) < 1e-6);
    }

    /** A feasible and bounded LP whose columns each touch a few neighbouring rows. */
    private static Model banded(Random random, int columns, int rows, double costedShare) {
        ModelBuilder builder = Model.builder();
        double[] activity = new double[rows];
        IntStream.range(0, rows).forEach(i -> builder.addRow(null, 0, 0));
        for (int j = 0; j < columns; j++) {
            double value = random.nextInt(columns) < 2 * rows ? random.nextInt(3) : 0;
            double cost = random.nextDouble() < costedShare ? random.nextInt(20) - 3 : 0;
            builder.addVariable(null, 0, cost > 0 && random.nextBoolean() ? INFINITY : 3, cost, false);
            for (int k = 0, i = random.nextInt(rows); k < 3; k++, i = (i + 1 + random.nextInt(3)) % rows) {
                double coefficient = random.nextInt(4) == 0 ? -1 : 1 + random.nextInt(2);
                builder.addTerm(i, j, coefficient);
                activity[i] += coefficient * value;
            }
        }
        for (int i = 0; i < rows; i++) {
            int kind = random.nextInt(4);
            builder.setRowLower(i, kind == 0 ? -INFINITY : activity[i]);
            builder.setRowUpper(i, kind <= 1 ? activity[i] + random.nextInt(3) : kind == 2 ? activity[i] : INFINITY);
        }
        return builder.build();
    }

    @Test
    void thePrimalAgreesWithTheDualOnEveryStatus() {
        Map<LpStatus, Integer> seen = new EnumMap<>(LpStatus.class);
        for (int seed = 0; seed < 400; seed++) {
            Random random = new Random(seed);
            ModelBuilder builder =
                    RandomLps.generate(random, 2 + random.nextInt(40), 1 + random.nextInt(30)).toBuilder();
            Model model = (seed % 3 == 0 ? builder.setLower(0, 9).setUpper(0, 12) : builder).build();
            SimplexSolver primal = new SimplexSolver(model);
            LpStatus status = primal.solvePrimal(LpLimits.NONE);
            assertEquals(new SimplexSolver(model).solve(LpLimits.NONE), status, "seed " + seed);
            seen.merge(status, 1, Integer::sum);
            if (status == LpStatus.OPTIMAL) {
                assertProvenOptimal(model, primal);
            }
        }
        assertEquals(3, seen.values().stream().filter(count -> count > 20).count(), seen.toString());
    }

    @Test
    void bothMethodsSolveLargeAndWideLpsInSlices() {
        for (int[] shape : new int[][] {{6000, 4000}, {8000, 60}}) {
            Model model = banded(new Random(1), shape[0], shape[1], 1);
            SimplexSolver dual = new SimplexSolver(model);
            SimplexSolver primal = new SimplexSolver(model);
            solveInSlices(dual, dual::solve);
            solveInSlices(primal, primal::solvePrimal);
            assertProvenOptimal(model, dual);
            assertProvenOptimal(model, primal);
        }
    }

    private static void solveInSlices(LpSolver lp, Function<LpLimits, LpStatus> method) {
        LpStatus status = LpStatus.STOPPED;
        int slices = 0;
        for (long slice = 20; status == LpStatus.STOPPED; slice *= 2, slices++) {
            long last = lp.iterations() + slice;
            status = method.apply(new LpLimits(INFINITY, Integer.MAX_VALUE, () -> lp.iterations() >= last));
        }
        assertEquals(LpStatus.OPTIMAL, status);
        assertTrue(slices > 1);
    }

    /** Half of the LPs have few costs, so that most variables are never priced. */
    @Test
    void rowsBoundsCostsProbesAndJumpsInAnyOrderMatchFreshSolves() {
        int optima = 0;
        for (int seed = 0; seed < 24; seed++) {
            Random random = new Random(seed);
            Model first = banded(random, 150, 90, seed % 2 == 0 ? 1 : 0.03);
            ChangingRows rows = new ChangingRows(first);
            ModelBuilder columns = first.toBuilder();
            SimplexSolver lp = new SimplexSolver(first);
            List<Basis> bases = new ArrayList<>();
            for (int step = 0; step < 50; step++) {
                int j = random.nextInt(150);
                switch (random.nextInt(5)) {
                    case 0 -> {
                        changeRows(random, lp, rows);
                        bases.clear();
                    }
                    case 1 -> {
                        double cost = random.nextInt(9);
                        lp.setCost(j, cost);
                        columns.setCost(j, cost);
                    }
                    case 2 -> probe(random, lp, columns.build());
                    case 3 -> lp.restore(bases.isEmpty() ? lp.basis() : bases.get(random.nextInt(bases.size())));
                    default -> {
                        int lower = random.nextInt(8) / 7;
                        int upper = 1 + random.nextInt(3);
                        lp.setBounds(j, lower, upper);
                        columns.setLower(j, lower).setUpper(j, upper);
                    }
                }
                if (random.nextInt(4) > 0) {
                    optima += solveAndCheck(lp, withColumnsOf(columns.build(), rows.model()));
                    bases.add(lp.basis());
                }
            }
        }
        assertTrue(optima > 400, optima + " optima");
    }

    private static int solveAndCheck(LpSolver lp, Model model) {
        LpStatus status = lp.solve(LpLimits.NONE);
        if (status == LpStatus.OPTIMAL) {
            assertProvenOptimal(model, lp);
            return 1;
        }
        assertEquals(new SimplexSolver(model).solve(LpLimits.NONE), status);
        return 0;
    }

    private static Model withColumnsOf(Model columns, Model rows) {
        ModelBuilder builder = rows.toBuilder();
        for (int j = 0; j < columns.variableCount(); j++) {
            builder.setLower(j, columns.lower(j)).setUpper(j, columns.upper(j)).setCost(j, columns.cost(j));
        }
        return builder.build();
    }

    private static void changeRows(Random random, LpSolver lp, ChangingRows rows) {
        int[] removed = IntStream.range(0, rows.model().rowCount())
                .filter(i -> random.nextInt(25) == 0)
                .toArray();
        List<LpRow> added = new ArrayList<>();
        for (int count = random.nextInt(20); count > 0; count--) {
            int[] variables = random.ints(0, 150).distinct().limit(8).toArray();
            added.add(new LpRow(variables, random.doubles(8, -1, 2).toArray(), -INFINITY, 6 + random.nextInt(9)));
        }
        assertTrue(lp.changeRows(removed, added));
        rows.change(removed, added);
    }

    private static void probe(Random random, LpSolver lp, Model bounds) {
        lp.mark();
        for (int probe = 0; probe < 3; probe++) {
            int[] fixed = random.ints(6, 0, 150).toArray();
            IntStream.of(fixed).forEach(j -> lp.setBounds(j, 1, 1));
            lp.solve(new LpLimits(INFINITY, 2 + random.nextInt(30), () -> false));
            IntStream.of(fixed).forEach(j -> lp.setBounds(j, bounds.lower(j), bounds.upper(j)));
            lp.rewind();
        }
    }

    @Test
    void idleColumnsCostAResolveNoWork() {
        Model model = banded(new Random(1), 150, 90, 1);
        ModelBuilder padded = model.toBuilder();
        IntStream.range(0, 100_000).forEach(j -> padded.addVariable(null, 0, 1, 0, false));
        assertTrue(workOfBranching(padded.build()) < 1.5 * workOfBranching(model));
    }

    private static long workOfBranching(Model model) {
        LpSolver lp = new SimplexSolver(model);
        lp.solve(LpLimits.NONE);
        long before = lp.work();
        lp.mark();
        for (int j = 0; j < 150; j++) {
            lp.setBounds(j, 1, 1);
            lp.solve(LpLimits.NONE);
            lp.setBounds(j, model.lower(j), model.upper(j));
            lp.rewind();
        }
        return lp.work() - before;
    }
}
