package dev.sorrel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.branching.BranchingRules;
import dev.sorrel.constraints.LazyRow;
import dev.sorrel.constraints.internal.DisjunctiveModels;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Start;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Starts, the pool, and solving from an earlier result. */
class StartsTest {
    private static final Model KNAPSACK = SmallMilps.knapsack(3, 30);

    /** Stops before the root, so that any solution comes from the start. */
    private static final Solver NO_SEARCH = Solver.create().withNodeLimit(0);

    @Test
    void aPartialStartIsCompletedWithItsValuesKept() {
        Result result = NO_SEARCH
                .withStart(Start.of(KNAPSACK, Map.of("item0", 1, "item1", 0)))
                .solve(KNAPSACK);
        Model fixed = KNAPSACK.toBuilder().setLower(0, 1).setUpper(1, 0).build();
        assertEquals(Optional.empty(), fixed.check(result.values().orElseThrow()));
        assertTrue(result.objective().orElseThrow()
                > 0.98 * Solver.create().solve(fixed).objective().orElseThrow());
        assertEquals(List.of(), result.warnings());
    }

    @Test
    void anInfeasibleStartIsRepairedOrSetAsideAndItsRowIsNamed() {
        double[] all = new double[KNAPSACK.variableCount()];
        Arrays.fill(all, 1);
        for (Start start : List.of(Start.of(all), Start.of(Arrays.copyOf(all, 27)))) {
            Result result = NO_SEARCH.withStart(start).solve(KNAPSACK);
            assertTrue(Arrays.stream(result.values().orElseThrow()).sum() >= 10, "the repair must stay near");
            assertTrue(
                    result.warnings().get(0).matches(".*row r0.*; it was repaired"),
                    result.warnings().get(0));
        }
        Model hopeless = KNAPSACK.toBuilder().setRowUpper(1, -1).build();
        Result result = Solver.create().withStart(Start.of(all)).solve(hopeless);
        assertEquals(Status.INFEASIBLE, result.status());
        assertTrue(result.warnings().get(0).endsWith("; it was set aside"));
        assertThrows(
                IllegalArgumentException.class,
                () -> NO_SEARCH.withStart(Start.of(new double[31])).solve(KNAPSACK));
    }

    @Test
    void theLogShowsTheStartBeforePresolve() {
        List<String> log = new ArrayList<>();
        NO_SEARCH
                .withStart(Start.of(new double[30]))
                .withListener(new SolverLog(log::add))
                .solve(KNAPSACK);
        assertTrue(log.get(2).endsWith("* start") && log.get(3).startsWith("Presolved:"), log.toString());
    }

    @Test
    void aStartMustPassTheLazyConstraints() {
        Solver solver = NO_SEARCH.withLazyConstraints(
                (values, add) -> add.accept(LazyRow.atLeast(new int[] {4}, new double[] {1}, 1)));
        Result repaired = solver.withStart(Start.of(new double[30])).solve(KNAPSACK);
        assertEquals(1, repaired.values().orElseThrow()[4]);
        assertEquals(List.of("the start breaks a lazy constraint; it was repaired"), repaired.warnings());
        assertTrue(solver.withStart(new double[30]).solve(KNAPSACK).values().isEmpty());
    }

    @Test
    void noStartChangesTheAnswer() {
        for (int seed = 0; seed < Integer.getInteger("starts.models", 100); seed++) {
            Model model = seed % 2 == 0 ? SmallMilps.generate(seed) : DisjunctiveModels.random(seed);
            Random random = new Random(seed);
            int[] given = IntStream.range(0, model.variableCount())
                    .filter(j -> random.nextInt(4) > 0)
                    .toArray();
            Start start = Start.of(
                    given,
                    random.ints(given.length, -1, 5)
                            .mapToDouble(value -> value / 2.0)
                            .toArray());
            assertSameAnswer(
                    Solver.create().solve(model),
                    Solver.create().withStart(start).solve(model),
                    seed);
        }
    }

    private static void assertSameAnswer(Result expected, Result result, int seed) {
        assertEquals(expected.status(), result.status(), "seed " + seed);
        double optimum = expected.objective().orElse(0);
        assertEquals(optimum, result.objective().orElse(0), 1e-5 + 1e-9 * Math.abs(optimum), "seed " + seed);
    }

    @Test
    void thePoolHoldsTheBestDistinctSolutions() {
        List<double[]> many = Solver.create().withPool(100).solve(KNAPSACK).solutions();
        assertTrue(many.size() > 3);
        assertEquals(many.size(), many.stream().map(Arrays::toString).distinct().count());
        for (int k = 0; k < many.size(); k++) {
            assertEquals(Optional.empty(), KNAPSACK.check(many.get(k)));
            assertTrue(k == 0 || KNAPSACK.objective(many.get(k)) <= KNAPSACK.objective(many.get(k - 1)));
        }
        Result few = Solver.create().withPool(3).solve(KNAPSACK);
        assertArrayEquals(many.subList(0, 3).toArray(), few.solutions().toArray());
        assertEquals(KNAPSACK.objective(many.get(0)), few.objective().orElseThrow());
        assertEquals(1, Solver.create().solve(KNAPSACK).solutions().size());
    }

    private static Model changed(Model model, Random random) {
        ModelBuilder next = model.toBuilder();
        int j = random.nextInt(model.variableCount());
        next.setCost(j, model.cost(j) + random.nextInt(9) - 4);
        if (model.rowCount() > 0) {
            int i = random.nextInt(model.rowCount());
            next.setRowUpper(i, model.rowUpper(i) + random.nextInt(5) - 2);
            next.addTerm(i, next.addVariable(null, 0, 2, random.nextInt(9) - 4, random.nextBoolean()), 1);
        }
        next.addTerm(next.addRow(null, -3, random.nextInt(4)), random.nextInt(model.variableCount()), 1);
        return next.build();
    }

    @Test
    void solvingAgainGivesTheAnswerOfAFreshSolve() {
        for (int seed = 0; seed < Integer.getInteger("starts.models", 100) / 2; seed++) {
            Model model = seed % 10 == 0
                    ? StructuredMilps.generate(seed / 10)
                    : seed % 2 == 0 ? SmallMilps.generate(seed) : DisjunctiveModels.random(seed);
            Solver solver = seed % 7 == 0
                    ? Solver.create().withLpEngine(LpEngine.ojAlgo())
                    : Solver.create().withPool(3);
            Random random = new Random(seed);
            Result last = solver.solve(model);
            for (int step = 0; step < 2; step++) {
                model = changed(model, random);
                last = solver.solve(model, last);
                assertSameAnswer(Solver.create().solve(model), last, seed);
            }
        }
    }

    @Test
    void aMilpStartsFromTheSolutionsBasisAndPseudocosts() {
        Solver solver = Solver.create().without("presolve", "cuts");
        Result first = solver.solve(KNAPSACK);
        Model next =
                KNAPSACK.toBuilder().setRowUpper(0, KNAPSACK.rowUpper(0) + 1).build();
        assertEquals(first.objective(), NO_SEARCH.solve(next, first).objective());
        long[] seen = {-1, 0};
        solver.withNodeLimit(1)
                .withListener(new SearchListener() {
                    @Override
                    public void rootLpSolved(Problem problem, SearchProgress progress) {
                        seen[0] = seen[0] < 0 ? progress.lpIterations() : seen[0];
                    }

                    @Override
                    public void nodeSolved(NodeState state) {
                        seen[1] = IntStream.range(0, 30)
                                .filter(j -> state.pseudocosts().count(j, true) > 0)
                                .count();
                    }
                })
                .withBranching(BranchingRules.pseudocost())
                .solve(next, first);
        assertEquals(0, seen[0], "the old basis is still optimal");
        assertTrue(seen[1] > 5, "pseudocosts must be known before any branching");
    }
}
