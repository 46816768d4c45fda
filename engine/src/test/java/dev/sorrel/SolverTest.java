package dev.sorrel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Row;
import dev.sorrel.model.Variable;
import dev.sorrel.search.BoundChange;
import dev.sorrel.search.Node;
import dev.sorrel.search.NodeOutcome;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import java.lang.reflect.Proxy;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SolverTest {
    private static final Model KNAPSACK = SmallMilps.knapsack(1, 30);
    private static final Model HARD = SmallMilps.knapsack(1, 100);
    private static final double OPTIMUM =
            Solver.create().solve(KNAPSACK).objective().orElseThrow();

    private static void assertEncloses(Result result) {
        assertTrue(result.objective().orElseThrow() <= OPTIMUM
                && OPTIMUM <= result.bound().orElseThrow() + 1e-6);
    }

    @Test
    void limitsEndTheSolveWithBoundsAroundTheOptimum() {
        Result nodes = Solver.create().withNodeLimit(5).solve(KNAPSACK);
        assertEquals(List.of(Status.NODE_LIMIT, 5L), List.of(nodes.status(), nodes.nodes()));
        assertEncloses(nodes);
        Result gap = Solver.create().withGap(0.05).solve(KNAPSACK);
        assertEquals(Status.GAP_LIMIT, gap.status());
        assertTrue(gap.gap().orElseThrow() <= 0.05);
        assertEncloses(gap);
        Result time = Solver.create().withTimeLimit(Duration.ZERO).solve(KNAPSACK);
        assertEquals(Status.TIME_LIMIT, time.status());
        assertTrue(time.objective().isEmpty() && time.bound().isEmpty());
    }

    @Test
    void cancellingAtAnyMomentLeavesTrueBounds() {
        Set<Status> seen = new HashSet<>();
        for (int polls = 1; polls < 200_000; polls += 1 + polls / 8) {
            AtomicInteger left = new AtomicInteger(polls);
            Result result = Solver.create().solve(KNAPSACK, () -> left.decrementAndGet() < 0);
            seen.add(result.status());
            assertTrue(result.objective().orElse(0) <= OPTIMUM, "after " + polls);
            assertTrue(result.bound().orElse(OPTIMUM) >= OPTIMUM - 1e-6, "after " + polls);
            assertTrue(
                    result.status() == Status.INTERRUPTED || result.objective().orElseThrow() == OPTIMUM);
        }
        assertEquals(Set.of(Status.INTERRUPTED, Status.OPTIMAL), seen);
    }

    @Test
    void theSameSeedGivesTheSameTreeOnAnyThread() {
        Solver solver = Solver.create().withBranching(BranchingRules.random());
        List<Long> work = IntStream.of(7, 7, 7, 8)
                .parallel()
                .mapToObj(seed -> solver.withSeed(seed).solve(KNAPSACK).lpIterations())
                .toList();
        assertEquals(List.of(work.get(0), work.get(0)), work.subList(1, 3));
        assertNotEquals(work.get(0), work.get(3));
    }

    @Test
    void shortOfMemoryItGoesDepthFirstOrStopsWithItsIncumbent() {
        long[] mostOpen = new long[2];
        for (int k = 0; k < 2; k++) {
            int run = k;
            SearchListener counter = new SearchListener() {
                @Override
                public void nodeClosed(Node node, SearchProgress progress) {
                    mostOpen[run] = Math.max(mostOpen[run], progress.openNodes());
                }
            };
            Solver solver = Solver.create().withListener(counter).withNodeLimit(5000);
            assertEquals(
                    Status.NODE_LIMIT,
                    solver.withMemoryLimit(k == 0 ? 1 << 30 : 300_000)
                            .solve(HARD)
                            .status());
        }
        assertTrue(2 * mostOpen[1] < mostOpen[0], Arrays.toString(mostOpen));
        Result starved = Solver.create().withMemoryLimit(500).solve(KNAPSACK);
        assertEquals(Status.MEMORY_LIMIT, starved.status());
        assertEncloses(starved);
    }

    @Test
    void anExhaustedHeapIsAStatus() {
        BranchingRule greedy = state -> {
            throw new OutOfMemoryError();
        };
        Result result = Solver.create().withBranching(greedy).solve(KNAPSACK);
        assertEquals(Status.MEMORY_LIMIT, result.status());
        assertEncloses(result);
    }

    @Test
    void listenersSeeAConsistentTree() {
        List<Node> closed = new ArrayList<>();
        SearchListener recorder = new SearchListener() {
            @Override
            public void branching(NodeState state, int variable) {
                assertFalse(Tolerances.isIntegral(state.lp().value(variable)));
                for (Node node = state.node();
                        node != null;
                        node = node.parent().orElse(null)) {
                    for (BoundChange change : node.boundChanges()) {
                        int j = change.variable();
                        assertTrue(
                                change.upper() ? state.upper(j) <= change.value() : state.lower(j) >= change.value());
                    }
                }
            }

            @Override
            public void nodeClosed(Node node, SearchProgress progress) {
                closed.add(node);
            }
        };
        Solver.create().withListener(recorder).solve(KNAPSACK);
        long branched = closed.stream()
                .filter(node -> node.outcome() == NodeOutcome.BRANCHED)
                .count();
        assertTrue(branched > 10);
        assertEquals(2 * branched + 1, closed.stream().map(Node::id).distinct().count());
        for (Node node : closed.subList(1, closed.size())) {
            Node parent = node.parent().orElseThrow();
            assertEquals(parent.depth() + 1, node.depth());
            assertTrue(node.dualBound() >= parent.dualBound());
        }
    }

    @Test
    void steppingGivesTheTreeOfTheRule() {
        BranchingRule rule = BranchingRules.pseudocost();
        SteppedSolve solve = Solver.create().start(KNAPSACK);
        assertThrows(IllegalStateException.class, solve::result);
        while (solve.advance()) {
            assertThrows(IllegalArgumentException.class, () -> solve.branch(-1));
            solve.branch(rule.select(solve.state()));
        }
        assertEquals(
                Solver.create().withBranching(rule).solve(KNAPSACK).nodes(),
                solve.result().nodes());
    }

    @Test
    void probesLeaveTheTreeAsItWas() {
        BranchingRule plain = BranchingRules.pseudocost();
        BranchingRule once = state -> {
            state.probe(state.candidates()[0], 100);
            return plain.select(state);
        };
        BranchingRule all = state -> {
            BranchingRules.fullStrong().select(state);
            return once.select(state);
        };
        Solver solver = Solver.create().without("heuristics");
        assertEquals(
                solver.withBranching(once).solve(KNAPSACK).nodes(),
                solver.withBranching(all).solve(KNAPSACK).nodes());
    }

    @Test
    void aStartSolutionIsUsedOrRefusedWithItsCause() {
        double[] best = Solver.create().solve(KNAPSACK).values().orElseThrow();
        assertEquals(
                OPTIMUM,
                Solver.create()
                        .withStart(best)
                        .withNodeLimit(0)
                        .solve(KNAPSACK)
                        .objective()
                        .orElseThrow());
        Arrays.fill(best, 1);
        Exception e = assertThrows(
                IllegalArgumentException.class,
                () -> Solver.create().withStart(best).solve(KNAPSACK));
        assertTrue(e.getMessage().contains("row r0"), e.getMessage());
    }

    @Test
    void anOptimumThatLeansOnTheToleranceIsPolished() {
        ModelBuilder builder = Model.builder();
        builder.row("demand")
                .plus(builder.binary("open").cost(900))
                .plus(builder.continuous("flow").cost(1))
                .atLeast(700);
        Result result = Solver.create().withStart(new double[] {0, 700 - 5e-7}).solve(builder.build());
        assertEquals(700, result.objective().orElseThrow(), 1e-10);
    }

    @Test
    void bigMRowsDoNotLeakIntoTheOptimum() {
        ModelBuilder builder = Model.builder();
        List<Variable> start = List.of(
                builder.continuous("a").between(-1, 58).cost(9),
                builder.continuous("b").between(-5, 72).cost(9),
                builder.continuous("c").between(-2, 23).cost(8));
        int[] duration = {6, 6, 3};
        for (int i = 0; i < 3; i++) {
            for (int k = i + 1; k < 3; k++) {
                Variable before = builder.binary(null);
                builder.row(null)
                        .plus(start.get(i))
                        .plus(-1, start.get(k))
                        .plus(1e4, before)
                        .atMost(1e4 - duration[i]);
                builder.row(null)
                        .plus(start.get(k))
                        .plus(-1, start.get(i))
                        .plus(-1e4, before)
                        .atMost(-duration[k]);
            }
        }
        assertEquals(-1, Solver.create().solve(builder.build()).objective().orElseThrow(), 1e-9);
    }

    @Test
    void anObjectiveLimitHidesWorseSolutions() {
        assertEquals(
                Status.INFEASIBLE,
                Solver.create().withObjectiveLimit(OPTIMUM).solve(KNAPSACK).status());
        assertEquals(
                OPTIMUM,
                Solver.create()
                        .withObjectiveLimit(OPTIMUM - 0.5)
                        .solve(KNAPSACK)
                        .objective()
                        .orElseThrow());
    }

    @ParameterizedTest
    @ValueSource(doubles = {1e6, 1e7, 1e8, 1e9, 1e11})
    void aSwitchBehindABigMIsPaidFor(double bigM) {
        ModelBuilder builder = Model.builder();
        Variable open = builder.binary("open").cost(40);
        Variable made = builder.continuous("made").cost(1);
        Variable bought = builder.continuous("bought").cost(30);
        builder.row("demand").plus(made).plus(bought).atLeast(2);
        builder.row("link").plus(made).plus(-bigM, open).atMost(0);
        for (Solver solver : List.of(Solver.create(), Solver.create().without("presolve", "cuts", "propagation"))) {
            assertEquals(42, solver.solve(builder.build()).objective().orElseThrow(), 1e-6);
        }
    }

    @Test
    void anUnboundedModelWithFreeIntegersIsRecognised() {
        for (int seed = 0; seed < 40; seed++) {
            Random random = new Random(seed);
            ModelBuilder builder = Model.builder();
            builder.continuous("ray").cost(-1);
            int[] point = random.ints(8, -4, 5).toArray();
            List<Variable> x = IntStream.range(0, 8)
                    .mapToObj(j -> builder.integer(null).free())
                    .toList();
            for (int i = 0; i < 2; i++) {
                int[] a = random.ints(8, -40, 41).toArray();
                Row row = builder.row(null)
                        .equalTo(IntStream.range(0, 8).map(j -> a[j] * point[j]).sum());
                IntStream.range(0, 8).forEach(j -> row.plus(a[j], x.get(j)));
            }
            assertEquals(
                    Status.UNBOUNDED,
                    Solver.create()
                            .withNodeLimit(200_000)
                            .solve(builder.build())
                            .status());
        }
    }

    @Test
    void aFailedLpNeverPrunesANode() {
        AtomicInteger solves = new AtomicInteger();
        Result sometimes = Solver.create()
                .without("cuts", "heuristics")
                .withLpEngine(failing(() -> solves.incrementAndGet() % 40 == 0))
                .solve(KNAPSACK);
        assertEquals(OPTIMUM, sometimes.objective().orElseThrow());
        Result always = Solver.create().withLpEngine(failing(() -> true)).solve(KNAPSACK);
        assertEquals(Status.ERROR, always.status());
        assertTrue(always.message().orElseThrow().contains("root LP"));
    }

    private static LpEngine failing(BooleanSupplier fails) {
        return model -> {
            LpSolver real = LpEngine.dual().load(model);
            return (LpSolver) Proxy.newProxyInstance(
                    LpSolver.class.getClassLoader(),
                    new Class<?>[] {LpSolver.class},
                    (proxy, method, arguments) -> method.getName().equals("solve") && fails.getAsBoolean()
                            ? LpStatus.FAILED
                            : method.invoke(real, arguments));
        };
    }

    @Test
    void theLogShowsBoundsAndWhereTheTimeWent() {
        List<String> lines = new ArrayList<>();
        Solver.create().withListener(new SolverLog(lines::add)).solve(KNAPSACK);
        assertEquals("Model: 5 rows, 30 columns (30 integer), 150 nonzeros", lines.get(0));
        assertTrue(lines.stream().anyMatch(line -> line.matches(" *Time +Nodes +Open .*Gap")));
        assertTrue(lines.stream().anyMatch(line -> line.contains(String.valueOf((int) OPTIMUM)) && line.contains("*")));
        assertTrue(lines.stream().anyMatch(line -> line.startsWith("cuts/gomory")));
    }

    @Test
    void unknownComponentsAreRefused() {
        Exception e = assertThrows(
                IllegalArgumentException.class, () -> Solver.create().without("cuts/magic"));
        assertTrue(e.getMessage().contains("cuts/gomory"));
    }

    @Test
    void probesThatPushAnIntegerAlongForEverStillReachTheNodeLimit() {
        ModelBuilder builder = Model.builder();
        builder.row("odd")
                .plus(2, builder.integer("x").cost(1))
                .plus(-2, builder.integer("y").cost(1))
                .equalTo(1);
        BranchingRule eager = state -> {
            state.learn(state.explore(state.candidates()[0], 100));
            return state.candidates()[0];
        };
        AtomicInteger polls = new AtomicInteger();
        Result result = Solver.create()
                .without("presolve", "propagation", "cuts", "conflicts", "heuristics")
                .withBranching(eager)
                .withNodeLimit(10)
                .solve(builder.build(), () -> polls.incrementAndGet() > 100_000);
        assertEquals(Status.NODE_LIMIT, result.status());
    }
}
