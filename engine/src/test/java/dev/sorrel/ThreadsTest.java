package dev.sorrel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.search.Node;
import dev.sorrel.search.NodeOutcome;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Solves with several threads. They start at once here, since these models end before they otherwise would. */
class ThreadsTest {
    private static final Model KNAPSACK = SmallMilps.knapsack(1, 36);
    private static final Model HUGE = SmallMilps.knapsack(1, 240);

    private static Solver team(int threads) {
        return Solver.create().withThreads(threads).with("threads/delay", "off");
    }

    private static String fingerprint(Result result) {
        return result + ", " + result.lpIterations() + " iterations, bound " + result.bound() + ", "
                + result.solutions().stream().map(Arrays::toString).toList()
                + result.workers().stream()
                        .map(worker -> worker.busyWork() + "+" + worker.waitingWork())
                        .toList();
    }

    private static void assertNoThreadIsLeft() {
        assertEquals(
                List.of(),
                Thread.getAllStackTraces().keySet().stream()
                        .map(Thread::getName)
                        .filter(name -> name.matches("sorrel-(worker|lane)-.*"))
                        .toList());
    }

    /** Holds workers up at random, as a loaded machine does. */
    private static SearchListener stalling(long seed) {
        Random random = new Random(seed);
        return new SearchListener() {
            @Override
            public void nodeSolved(NodeState state) {
                if (random.nextInt(60) == 0) {
                    LockSupport.parkNanos(random.nextInt(1_000_000));
                }
            }
        };
    }

    @Test
    void theSameCountGivesTheSameSearch() {
        for (int threads : new int[] {2, 3, 8}) {
            Set<String> whole = new HashSet<>();
            Set<String> limited = new HashSet<>();
            for (int run = 0; run < 3; run++) {
                Solver solver = team(threads).withPool(4).withListener(stalling(run));
                Result result = solver.solve(KNAPSACK);
                assertEquals(
                        result.nodes(),
                        result.workers().stream()
                                .mapToLong(WorkerStatistics::nodes)
                                .sum());
                assertTrue(result.workers().stream().allMatch(worker -> worker.nodes() > 0), "all must take part");
                whole.add(fingerprint(result));
                limited.add(fingerprint(solver.withGap(0.004).withNodeLimit(150).solve(KNAPSACK)));
            }
            assertEquals(1, whole.size(), whole.toString());
            assertEquals(1, limited.size(), limited.toString());
        }
        assertNoThreadIsLeft();
    }

    @Test
    void noWorkerLosesTheOptimum() {
        for (int seed = 0; seed < Integer.getInteger("threads.models", 40); seed++) {
            Model model = StructuredMilps.generate(seed);
            Result expected = Solver.create().solve(model);
            Solver solver = team(2 + seed % 4).withSeed(seed);
            solver = seed % 5 < 3 ? solver.without("heuristics", "cuts/root", "presolve") : solver;
            solver = seed % 11 == 0 ? solver.withLpEngine(LpEngine.ojAlgo()) : solver;
            Result result = expected.values()
                    .map(solver::withKnownSolution)
                    .orElse(solver)
                    .solve(model);
            assertEquals(expected.status(), result.status(), "seed " + seed + ": " + result.message());
            assertEquals(expected.objective().orElse(0), result.objective().orElse(0), 1e-5, "seed " + seed);
        }
    }

    /** Fails if two threads are in it at once. Its choices depend on the order of all calls so far. */
    private static final class Lonely implements BranchingRule, SearchListener {
        private final AtomicBoolean inside = new AtomicBoolean();
        private final Set<Thread> callers = new HashSet<>();
        private final Random random = new Random(1);

        private void visit() {
            assertFalse(inside.getAndSet(true));
            callers.add(Thread.currentThread());
            Thread.yield();
            inside.set(false);
        }

        @Override
        public int select(NodeState state) {
            visit();
            return state.candidates()[random.nextInt(state.candidates().length)];
        }

        @Override
        public void nodeClosed(Node node, SearchProgress progress) {
            visit();
        }
    }

    @Test
    void aRuleWithStateIsCalledAloneAndInTheSameOrder() {
        Set<String> searches = new HashSet<>();
        for (int run = 0; run < 3; run++) {
            Lonely lonely = new Lonely();
            Result result = team(3).withBranching(lonely)
                    .withListener(lonely)
                    .withListener(stalling(run))
                    .withNodeLimit(400)
                    .solve(KNAPSACK);
            assertEquals(Status.NODE_LIMIT, result.status(), result.message().toString());
            assertEquals(3, lonely.callers.size());
            searches.add(fingerprint(result));
        }
        assertEquals(1, searches.size(), searches.toString());
    }

    /** Checks that the events make one tree, and that the figures never move back. */
    private static final class Census implements SearchListener {
        private final Map<Long, Node> nodes = new HashMap<>();
        private double primal = Double.NEGATIVE_INFINITY;
        private double dual = Double.POSITIVE_INFINITY;
        private int trees;

        @Override
        public void treeStarted(Problem problem) {
            assertWhole();
            nodes.clear();
            trees++;
        }

        @Override
        public void nodeClosed(Node node, SearchProgress progress) {
            assertTrue(progress.dualBound() <= dual);
            dual = progress.dualBound();
            nodeLeftOpen(node);
        }

        @Override
        public void nodeLeftOpen(Node node) {
            node.parent().ifPresent(parent -> assertSame(parent, nodes.get(parent.id())));
            node.parent().ifPresent(parent -> assertTrue(parent.id() < node.id()));
            assertEquals(null, nodes.put(node.id(), node));
        }

        @Override
        public void solutionFound(String source, SearchProgress progress) {
            assertTrue(progress.primalBound() > primal);
            primal = progress.primalBound();
        }

        void assertWhole() {
            long branched = nodes.values().stream()
                    .filter(node -> node.outcome() == NodeOutcome.BRANCHED)
                    .count();
            assertEquals(trees == 0 ? 0 : 2 * branched + 1, nodes.size());
        }
    }

    private static Result counted(Solver solver, Model model, Status expected, BooleanSupplier cancelled) {
        Census census = new Census();
        Result result = solver.withListener(census).solve(model, cancelled);
        assertEquals(expected, result.status(), result.message().toString());
        census.assertWhole();
        assertEquals(census.primal, result.objective().orElseThrow());
        assertNoThreadIsLeft();
        return result;
    }

    @Test
    void limitsHoldExactlyAndEveryNodeIsReported() {
        double optimum = counted(team(4), KNAPSACK, Status.OPTIMAL, () -> false)
                .objective()
                .orElseThrow();
        for (long limit : new long[] {1, 17, 200}) {
            Result result = counted(team(4).withNodeLimit(limit), KNAPSACK, Status.NODE_LIMIT, () -> false);
            assertEquals(limit, result.nodes());
            assertTrue(result.bound().orElseThrow() >= optimum);
        }
        Result near = counted(team(4).withGap(0.012), KNAPSACK, Status.GAP_LIMIT, () -> false);
        assertTrue(near.gap().orElseThrow() <= 0.012 && near.bound().orElseThrow() >= optimum);
        counted(team(3).withMemoryLimit(3000), HUGE, Status.MEMORY_LIMIT, () -> false);
        for (long limit : new long[] {60_000, 90_000}) {
            Result tight = counted(team(3).withMemoryLimit(limit), KNAPSACK, Status.OPTIMAL, () -> false);
            assertEquals(optimum, tight.objective().orElseThrow());
        }
    }

    @Test
    void aRestartRecallsEveryNode() {
        Census census = new Census();
        Result result = team(3).withListener(census).withNodeLimit(3000).solve(HUGE);
        assertEquals(Status.NODE_LIMIT, result.status(), result.message().toString());
        assertTrue(census.trees > 1, "the search must restart");
        census.assertWhole();
    }

    private static SearchListener afterNodes(int count, Runnable action) {
        return new SearchListener() {
            @Override
            public void nodeClosed(Node node, SearchProgress progress) {
                if (progress.nodes() >= count) {
                    action.run();
                }
            }
        };
    }

    @Test
    void cancellingAndInterruptingKeepEveryNodeAndTheSolution() {
        Thread caller = Thread.currentThread();
        AtomicBoolean cancelled = new AtomicBoolean();
        counted(team(4).withListener(afterNodes(300, () -> cancelled.set(true))), HUGE, Status.INTERRUPTED, () -> {
            assertSame(caller, Thread.currentThread());
            return cancelled.get();
        });
        counted(team(4).withListener(afterNodes(300, caller::interrupt)), HUGE, Status.INTERRUPTED, () -> false);
        assertTrue(Thread.interrupted());
    }

    @Test
    void aFailureInAnyWorkerEndsTheSolveWithItsSolution() {
        Thread caller = Thread.currentThread();
        double optimum = Solver.create().solve(KNAPSACK).objective().orElseThrow();
        for (boolean inCaller : new boolean[] {false, true}) {
            for (boolean ofMemory : new boolean[] {false, true}) {
                Result result = team(3).withListener(afterNodes(60, () -> {
                            if (inCaller == (Thread.currentThread() == caller) && ofMemory) {
                                throw new OutOfMemoryError();
                            } else if (inCaller == (Thread.currentThread() == caller)) {
                                throw new IllegalStateException("no ink");
                            }
                        }))
                        .solve(KNAPSACK);
                assertEquals(ofMemory ? Status.MEMORY_LIMIT : Status.ERROR, result.status());
                assertEquals(!ofMemory, result.message().orElse("").contains("no ink"));
                assertTrue(result.objective().orElseThrow() <= optimum);
                assertTrue(result.bound().orElseThrow() >= optimum);
                assertNoThreadIsLeft();
            }
        }
    }

    @Test
    void independentPartsAreSolvedSideBySide() {
        ModelBuilder builder = Model.builder().maximize();
        double total = 0;
        for (int seed = 0; seed < 6; seed++) {
            Model part = SmallMilps.knapsack(seed, 18);
            total += Solver.create().solve(part).objective().orElseThrow();
            int first = builder.variableCount();
            IntStream.range(0, 18).forEach(j -> builder.addVariable(null, 0, 1, part.cost(j), true));
            for (int i = 0; i < part.rowCount(); i++) {
                int row = builder.addRow(null, part.rowLower(i), part.rowUpper(i));
                for (int k = part.rows().start(i); k < part.rows().end(i); k++) {
                    builder.addTerm(
                            row, first + part.rows().index(k), part.rows().value(k));
                }
            }
        }
        Result result = team(3).solve(builder.build());
        assertEquals(total, result.objective().orElseThrow());
        assertTrue(result.statistics().stream()
                .anyMatch(line -> line.name().equals("presolve/components") && line.found() == 5));
        assertEquals(fingerprint(result), fingerprint(team(3).solve(builder.build())));
        assertNoThreadIsLeft();
    }

    @Test
    void aShortSolveIsThatOfOneThread() {
        Model model = SmallMilps.knapsack(1, 24);
        Result alone = Solver.create().solve(model);
        Result offered = Solver.create().withThreads(8).solve(model);
        assertEquals(alone.workers().get(0).busyWork(), offered.workers().get(0).busyWork());
        assertEquals(0, offered.workers().get(7).busyWork());
        assertThrows(IllegalArgumentException.class, () -> Solver.create().withThreads(0));
    }
}
