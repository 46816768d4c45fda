package dev.sorrel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.cuts.Cut;
import dev.sorrel.cuts.CutBuilder;
import dev.sorrel.cuts.Separator;
import dev.sorrel.cuts.SeparatorContext;
import dev.sorrel.heuristics.Heuristic;
import dev.sorrel.heuristics.Heuristic.Timing;
import dev.sorrel.heuristics.HeuristicContext;
import dev.sorrel.heuristics.SubMipResult;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Row;
import dev.sorrel.model.SparseMatrix;
import dev.sorrel.model.Start;
import dev.sorrel.model.Variable;
import dev.sorrel.plugin.Plugin;
import dev.sorrel.plugin.VariableImage;
import dev.sorrel.propagation.Propagator;
import dev.sorrel.propagation.PropagatorContext;
import dev.sorrel.search.BoundChange;
import dev.sorrel.search.Node;
import dev.sorrel.search.NodeSelector;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** What a user's plug-in can do, and what it is told when it does something wrong. */
class PluginsTest {
    private static final Solver BARE = PluginFixtures.BARE;
    private static final Model KNAPSACK = SmallMilps.knapsack(1, 24);
    private static final Result OPTIMUM = BARE.solve(KNAPSACK);
    private static final SolverSetting DEPTH = SolverSetting.graded("probe/depth", "For the test");

    /** A heuristic that runs on one occasion. */
    private record At(Timing timing, Consumer<HeuristicContext> body) implements Heuristic {
        @Override
        public String name() {
            return "at";
        }

        @Override
        public double share(Timing occasion) {
            return occasion == timing ? 20 : 0;
        }

        @Override
        public List<SolverSetting> declaredSettings() {
            return List.of(DEPTH);
        }

        @Override
        public void search(HeuristicContext context) {
            body.accept(context);
        }
    }

    private record NamedSeparator(String name, Timing timing, Consumer<SeparatorContext> body) implements Separator {
        @Override
        public void separate(SeparatorContext context) {
            body.accept(context);
        }
    }

    private record NamedPropagator(Timing timing, Consumer<PropagatorContext> body) implements Propagator {
        @Override
        public boolean runsAt(Timing occasion) {
            return occasion == timing;
        }

        @Override
        public void propagate(PropagatorContext context) {
            body.accept(context);
        }
    }

    private static void assertOptimum(Result result) {
        assertEquals(Status.OPTIMAL, result.status(), result::toString);
        assertEquals(OPTIMUM.objective(), result.objective());
    }

    private static void assertRefused(String fault, Solver solver) {
        Exception e = assertThrows(RuntimeException.class, () -> solver.solve(KNAPSACK));
        assertTrue(e.getMessage().contains(fault), e::toString);
    }

    @Test
    void aPluginHasSettingsAndOnlyItsOwnSwitchStopsIt() {
        List<String> seen = new ArrayList<>();
        Solver solver = Solver.create()
                .withPlugin(new At(
                        Timing.BEFORE_LP, context -> seen.add(context.settings().value(DEPTH))))
                .without("presolve", "symmetry");
        assertEquals(
                List.of("heuristics/at", "probe/depth"),
                solver.pluginSettings().stream().map(SolverSetting::name).toList());
        solver.solve(KNAPSACK);
        solver.with("probe/depth", "high").without("heuristics").solve(KNAPSACK);
        solver.without("heuristics/at").solve(KNAPSACK);
        assertEquals(List.of("default", "high"), seen);
        assertThrows(IllegalArgumentException.class, () -> Solver.create().with("probe/depth", "high"));
    }

    @Test
    void takenAndMalformedNamesAreRefused() {
        for (String name : List.of("gomory", "a,b", "a b", "")) {
            Plugin plugin = new NamedSeparator(name, Separator.Timing.ADAPTIVE, context -> {});
            Exception e = assertThrows(IllegalArgumentException.class, () -> BARE.withPlugin(plugin));
            assertTrue(e.getMessage().contains("'cuts/" + name + "'"), e.getMessage());
        }
        assertThrows(IllegalArgumentException.class, () -> BARE.withPlugin(new Plugin() {}));
    }

    @Test
    void aSeparatorRunsInTheTreeAndAfterEachRestart() {
        Set<Model> searches = Collections.newSetFromMap(new IdentityHashMap<>());
        int[] counts = new int[2];
        Solver solver = Solver.create()
                .with("preset", "stress")
                .withPlugin(new NamedSeparator("idle", Separator.Timing.EVERY_NODE, context -> {
                    searches.add(context.model());
                    counts[0] = Math.max(counts[0], context.node().node().depth());
                }))
                .withListener(new SearchListener() {
                    @Override
                    public void treeStarted(Problem problem) {
                        counts[1]++;
                    }
                });
        assertOptimum(solver.solve(KNAPSACK));
        assertTrue(counts[0] > 1, "it must have run below the root");
        assertTrue(counts[1] > 1 && searches.size() >= counts[1], searches.size() + " of " + counts[1]);
    }

    @Test
    void imagesAgreeWithPostsolve() {
        Set<VariableImage.Fate> fates = EnumSet.noneOf(VariableImage.Fate.class);
        Solver solver = Solver.create().with("preset", "stress").withPlugin(new At(Timing.NEW_SOLUTION, context -> {
            double[] point = context.startPoint();
            double[] original = context.variables().toOriginal(point);
            assertEquals(Optional.empty(), context.variables().original().check(original, 1e-5, 1e-5));
            for (int j = 0; j < original.length; j++) {
                VariableImage image = context.variables().image(j);
                fates.add(image.fate());
                if (image.fate() != VariableImage.Fate.REMOVED) {
                    assertEquals(original[j], image.valueAt(k -> point[k]), 1e-5);
                }
            }
        }));
        PluginFixtures.MODELS.forEach(solver::solve);
        assertTrue(
                fates.containsAll(
                        List.of(VariableImage.Fate.KEPT, VariableImage.Fate.FIXED, VariableImage.Fate.SUBSTITUTED)),
                fates::toString);
    }

    /** Presolve fixes the first item, so the numbers of the others move. */
    @Test
    void aCutCanBeGivenInTheUsersVariables() {
        ModelBuilder builder = Model.builder().maximize();
        Row capacity = builder.row("capacity").atMost(9);
        for (int j = 0; j < 7; j++) {
            capacity.plus(2, builder.binary("item" + j).cost(3 + 0.01 * j));
        }
        Model model = builder.setLower(0, 1).build();
        Solver solver = BARE.with("presolve/fixed-columns", "default")
                .withPlugin(new NamedSeparator("count", Separator.Timing.ADAPTIVE, context -> {
                    assertEquals(6, context.variableCount());
                    CutBuilder cut = context.newCut().addToSide(4);
                    IntStream.range(0, 7).forEach(j -> cut.addOriginal(j, 1));
                    cut.offer();
                }));
        Result result = solver.solve(model);
        assertEquals(12.15, result.objective().orElseThrow(), 1e-9);
        assertEquals(1, result.nodes());
        assertTrue(BARE.solve(model).nodes() > 1);
    }

    @Test
    void partialPointsAreCompleted() {
        double[] best = OPTIMUM.values().orElseThrow();
        int[] given = IntStream.range(0, 16).toArray();
        Start partial = Start.of(given, Arrays.copyOf(best, given.length));
        List<Consumer<HeuristicContext>> offers = List.of(
                context -> assertTrue(context.offerPartial(partial)),
                context -> assertTrue(context.offerOriginal(partial)));
        for (Consumer<HeuristicContext> offer : offers) {
            Result result = BARE.withPlugin(new At(Timing.BEFORE_LP, offer))
                    .withNodeLimit(1)
                    .solve(KNAPSACK);
            assertEquals(OPTIMUM.objective(), result.objective());
        }
    }

    @Test
    void aSubMipKeepsToItsFurtherRows() {
        double[] ones = new double[24];
        Arrays.fill(ones, 1);
        Cut atMostTwo = new Cut(IntStream.range(0, 24).toArray(), ones, 2);
        Solver solver = BARE.withPlugin(new At(Timing.BEFORE_LP, context -> {
            assertEquals(new SubMipResult(true, true), context.solveSubMip(List.of(atMostTwo), context.budget()));
            assertEquals(2, Arrays.stream(context.solution(0)).sum());
        }));
        assertEquals(1, PluginFixtures.found(solver.solve(KNAPSACK), "heuristics/at"));
    }

    @Test
    void whatAHeuristicLeavesChangedIsUndone() {
        Solver solver = BARE.withPlugin(new At(Timing.EVERY_NODE, context -> {
            context.beginLpProbing();
            Arrays.stream(context.fractional()).forEach(j -> context.fix(j, 1));
            context.propagate();
            context.solveLp(context.budget());
        }));
        assertOptimum(solver.withKnownSolution(OPTIMUM.values().orElseThrow()).solve(KNAPSACK));
    }

    /** It does the work of the first row, which the search is otherwise not allowed to propagate. */
    private static void propagateFirstRow(PropagatorContext context) {
        SparseMatrix rows = context.model().rows();
        List<BoundChange> taken = new ArrayList<>();
        double room = context.model().rowUpper(0);
        for (int k = rows.start(0); k < rows.end(0); k++) {
            if (context.lower(rows.index(k)) == 1) {
                taken.add(new BoundChange(rows.index(k), false, 1));
                room -= rows.value(k);
            }
        }
        if (room < 0) {
            context.fail(taken);
        }
        for (int k = rows.start(0); k < rows.end(0); k++) {
            if (context.lower(rows.index(k)) == 0 && rows.value(k) > room) {
                context.tighten(new BoundChange(rows.index(k), true, 0), taken);
            }
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"BOUND_CHANGE", "BEFORE_LP", "AFTER_LP"})
    void conflictsThroughAPropagatorsReasonsKeepTheOptimum(Propagator.Timing timing) {
        Solver solver = BARE.without("propagation/bounds")
                .with("conflicts", "high")
                .withPlugin(new NamedPropagator(timing, PluginsTest::propagateFirstRow));
        long tightened = 0;
        for (int seed = 0; seed < 5; seed++) {
            Model model = SmallMilps.knapsack(seed, 18);
            Result expected = BARE.solve(model);
            Result result =
                    solver.withKnownSolution(expected.values().orElseThrow()).solve(model);
            assertEquals(expected.objective(), result.objective());
            assertTrue(PluginFixtures.found(result, "conflicts/proofs") > 0);
            tightened += PluginFixtures.found(result, "propagation/NamedPropagator");
        }
        assertTrue(tightened > 0);
    }

    @Test
    void aPropagatorHearsOfEachBranching() {
        Set<Integer> heard = new HashSet<>();
        Set<Integer> branched = new HashSet<>();
        int[] calls = {0};
        Solver solver = BARE.without("propagation")
                .withPlugin(new NamedPropagator(Propagator.Timing.BOUND_CHANGE, context -> {
                    if (calls[0]++ > 0) {
                        Arrays.stream(context.changedVariables()).forEach(heard::add);
                    }
                }))
                .withListener(new SearchListener() {
                    @Override
                    public void nodeSolved(NodeState state) {
                        state.node().branching().ifPresent(change -> branched.add(change.variable()));
                    }
                });
        solver.withNodeLimit(12).solve(KNAPSACK);
        assertTrue(heard.containsAll(branched) && branched.size() > 2 && heard.size() < 24, heard + " " + branched);
    }

    @Test
    void misuseNamesThePlugin() {
        BoundChange first = new BoundChange(0, false, 1);
        assertRefused(
                "propagation/NamedPropagator gave a reason that does not hold",
                BARE.withPlugin(
                        new NamedPropagator(Propagator.Timing.SEARCH_START, context -> context.fail(List.of(first)))));
        assertRefused(
                "heuristics/at must call beginLpProbing",
                BARE.withPlugin(new At(Timing.AFTER_CUTS, context -> context.solveLp(1))));
        assertRefused(
                "heuristics/at asked for the LP solution before",
                BARE.withPlugin(new At(Timing.BEFORE_LP, HeuristicContext::lpValues)));
        assertRefused(
                "cuts/wide named variable 99",
                BARE.withPlugin(new NamedSeparator(
                        "wide",
                        Separator.Timing.ADAPTIVE,
                        context -> context.newCut().add(99, 1))));
    }

    /** Splits the domain in the middle, and goes up first. */
    private record Bisection(double shift) implements BranchingRule {
        @Override
        public int select(NodeState state) {
            return state.candidates()[0];
        }

        @Override
        public double splitValue(NodeState state, int variable) {
            return (state.lower(variable) + state.upper(variable)) / 2 + shift;
        }

        @Override
        public FirstChild firstChild(NodeState state, int variable) {
            return FirstChild.UP;
        }
    }

    @Test
    void aRuleChoosesTheSplitAndTheFirstChild() {
        ModelBuilder builder = Model.builder().maximize();
        Variable x = builder.integer("x").atMost(16).cost(3);
        Variable y = builder.integer("y").atMost(16).cost(2);
        builder.row("first").plus(2, x).plus(1, y).atMost(31.5);
        builder.row("second").plus(2, x).plus(7, y).atMost(41);
        List<BoundChange> branchings = new ArrayList<>();
        Solver solver = BARE.without("propagation")
                .with("search/first-child", "down")
                .withListener(new SearchListener() {
                    @Override
                    public void nodeSolved(NodeState state) {
                        state.node().branching().ifPresent(branchings::add);
                    }
                });
        assertEquals(
                47,
                solver.withPlugin(new Bisection(0))
                        .solve(builder.build())
                        .objective()
                        .orElseThrow());
        assertEquals(new BoundChange(0, false, 9), branchings.get(0));
        for (int seed = 0; seed < 100; seed++) {
            Model model = SmallMilps.generate(seed);
            assertEquals(
                    BARE.solve(model).objective().orElse(0),
                    BARE.withPlugin(new Bisection(0)).solve(model).objective().orElse(0),
                    1e-6);
        }
        assertRefused("leaves one child no value", BARE.withPlugin(new Bisection(1)));
    }

    /** Takes the oldest node, and once eight are open the newest. */
    private static final class Reversing implements NodeSelector {
        private final List<Long> expected;
        private int sign = 1;

        Reversing(List<Long> expected) {
            this.expected = expected;
        }

        @Override
        public int compare(Node a, Node b) {
            return sign * Long.compare(a.id(), b.id());
        }

        @Override
        public boolean reranks(List<? extends Node> open, SearchProgress progress) {
            boolean turns = sign > 0 && open.size() >= 8;
            sign = turns ? -1 : sign;
            expected.add(open.stream().min(this::compare).orElseThrow().id());
            return turns;
        }

        @Override
        public NodeSelector forSearch(Problem problem) {
            return new Reversing(expected);
        }
    }

    @Test
    void aSelectorRanksTheOpenNodesAnew() {
        List<Long> expected = new ArrayList<>();
        Solver solver = BARE.withPlugin(new Reversing(expected)).withListener(new SearchListener() {
            @Override
            public void nodeSolved(NodeState state) {
                assertEquals(
                        expected.isEmpty() ? 0 : expected.get(expected.size() - 1),
                        state.node().id());
            }
        });
        Result result = solver.solve(KNAPSACK);
        assertOptimum(result);
        assertEquals(8, PluginFixtures.found(result, "search/reranking"));
    }

    @Test
    void aWrappedNodeKeepsTheBranchingSettings() {
        Class<?>[] types = {NodeState.class};
        BranchingRule wrapping = state -> BranchingRules.reliability().select((NodeState) Proxy.newProxyInstance(
                NodeState.class.getClassLoader(),
                types,
                (proxy, method, arguments) -> method.invoke(state, arguments)));
        Solver solver = BARE.with("branching/probes", "off");
        Result plain = solver.withBranching(BranchingRules.reliability()).solve(KNAPSACK);
        PluginFixtures.assertSameSearch(plain, solver.withBranching(wrapping).solve(KNAPSACK));
        assertNotEquals(
                plain.lpIterations(),
                BARE.withBranching(wrapping).solve(KNAPSACK).lpIterations());
    }

    @Test
    void threadsTakeTurnsInPluginsThatHaveNotOptedIn() {
        AtomicInteger inside = new AtomicInteger();
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        Runnable alone = () -> {
            threads.add(Thread.currentThread());
            assertEquals(1, inside.incrementAndGet());
            Thread.yield();
            inside.decrementAndGet();
        };
        Solver solver = BARE.withThreads(3)
                .with("threads/delay", "off")
                .withPlugin(new At(Timing.EVERY_NODE, context -> alone.run()))
                .withPlugin(new NamedSeparator("alone", Separator.Timing.EVERY_NODE, context -> alone.run()))
                .withPlugin(new NamedPropagator(Propagator.Timing.BOUND_CHANGE, context -> alone.run()));
        Result first = solver.solve(KNAPSACK);
        assertOptimum(first);
        assertEquals(3, threads.size());
        PluginFixtures.assertSameSearch(first, solver.solve(KNAPSACK));
    }
}
