package dev.sorrel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.sorrel.constraints.LazyConstraints;
import dev.sorrel.constraints.LazyRow;
import dev.sorrel.constraints.internal.DisjunctiveModels;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.SparseMatrix;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Rows that are hidden from the solver must give the answer of the model that shows them. */
class LazyConstraintsTest {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final List<Solver> SOLVERS = List.of(
            Solver.create(),
            Solver.create().without("heuristics"),
            Solver.create().withThreads(3).with("threads/delay", "off"),
            Solver.create().without("presolve", "propagation"),
            Solver.create().withLpEngine(LpEngine.ojAlgo()));

    /** Gives one broken row at a time, and none twice. */
    private static LazyConstraints revealing(Model whole, Model shown, BitSet hidden) {
        BitSet left = (BitSet) hidden.clone();
        SparseMatrix rows = whole.rows();
        return (values, add) -> {
            assertEquals(Optional.empty(), shown.check(values));
            for (int i = hidden.nextSetBit(0); i >= 0; i = hidden.nextSetBit(i + 1)) {
                double activity = rows.dot(i, values);
                if (left.get(i) && Math.max(activity - whole.rowUpper(i), whole.rowLower(i) - activity) > 1e-6) {
                    left.clear(i);
                    add.accept(LazyRow.between(
                            IntStream.range(rows.start(i), rows.end(i))
                                    .map(rows::index)
                                    .toArray(),
                            IntStream.range(rows.start(i), rows.end(i))
                                    .mapToDouble(rows::value)
                                    .toArray(),
                            whole.rowLower(i),
                            whole.rowUpper(i)));
                    return;
                }
            }
        };
    }

    private static void assertSameAnswer(Result expected, Result result, Model model, String name) {
        assertEquals(expected.status(), result.status(), name + " " + result.message());
        double optimum = expected.objective().orElse(0);
        assertEquals(optimum, result.objective().orElse(0), 1e-5 + 1e-9 * Math.abs(optimum), name);
        assertEquals(Optional.empty(), result.values().flatMap(model::check), name);
    }

    private static void check(Model whole, Solver solver, int seed) {
        Random random = new Random(seed);
        BitSet hidden = new BitSet();
        ModelBuilder marked = whole.toBuilder();
        ModelBuilder without = whole.toBuilder();
        for (int i = 0; i < whole.rowCount(); i++) {
            if (random.nextInt(3) == 0) {
                hidden.set(i);
                marked.setLazy(i, true);
                without.setRowLower(i, -INFINITY).setRowUpper(i, INFINITY);
            }
        }
        Result expected = Solver.create().solve(whole);
        Solver guarded = expected.values().map(solver::withKnownSolution).orElse(solver);
        assertSameAnswer(expected, guarded.solve(marked.build()), whole, "marked, seed " + seed);
        Model shown = without.build();
        Result asked =
                guarded.withLazyConstraints(revealing(whole, shown, hidden)).solve(shown);
        boolean beyondTheBox =
                expected.values().stream().flatMapToDouble(Arrays::stream).anyMatch(value -> Math.abs(value) > 1e7);
        if (!beyondTheBox) {
            assertSameAnswer(expected, asked, whole, "by callback, seed " + seed);
        }
    }

    @Test
    void hiddenRowsAreEnforced() {
        for (int seed = Integer.getInteger("lazy.first", 0); seed < Integer.getInteger("lazy.models", 120); seed++) {
            check(SmallMilps.generate(seed), SOLVERS.get(seed % 5), seed);
            check(DisjunctiveModels.random(seed), SOLVERS.get(seed % 5), seed);
            if (seed % 5 == 0) {
                check(StructuredMilps.generate(seed / 5), SOLVERS.get(seed / 5 % 4), seed);
            }
        }
    }

    @Test
    void tangentsBoundAnLpThatHasNoRows() {
        ModelBuilder builder = Model.builder().maximize();
        builder.addVariable("x", -INFINITY, INFINITY, 3, false);
        builder.addVariable("y", -INFINITY, INFINITY, 4, false);
        Result disc = Solver.create()
                .withLazyConstraints((values, add) -> {
                    double norm = Math.hypot(values[0], values[1]);
                    add.accept(LazyRow.atMost(new int[] {0, 1}, new double[] {values[0] / norm, values[1] / norm}, 2));
                })
                .solve(builder.build());
        assertEquals(10, disc.objective().orElseThrow(), 1e-4);
        Result plane = Solver.create().withLazyConstraints((values, add) -> {}).solve(builder.build());
        assertEquals(Status.UNBOUNDED, plane.status());
        assertEquals(1, plane.warnings().size());
    }

    @Test
    void aBadRowIsNamed() {
        Solver solver = Solver.create()
                .withLazyConstraints((values, add) -> add.accept(LazyRow.atMost(new int[] {12}, new double[] {1}, 0)));
        Exception e = assertThrows(IllegalArgumentException.class, () -> solver.solve(SmallMilps.knapsack(1, 12)));
        assertEquals("a lazy row names variable 12, but the model has 12", e.getMessage());
        assertThrows(IllegalArgumentException.class, () -> LazyRow.atMost(new int[1], new double[2], 0));
        assertThrows(IllegalArgumentException.class, () -> LazyRow.atLeast(new int[1], new double[1], Double.NaN));
    }
}
