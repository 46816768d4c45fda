package dev.sorrel.nn;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.internal.AtomicFile;
import dev.sorrel.model.Model;
import dev.sorrel.nn.internal.gnn.store.Safetensors;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.graph.GraphOptions;
import dev.sorrel.nn.internal.graph.Handover;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class PolicyTest {
    @TempDir
    Path folder;

    private Policy saved(Actor actor) throws IOException {
        actor.save(folder.resolve("policy"));
        return Policy.load(folder.resolve("policy"));
    }

    private static Result solve(BranchingRule rule, int model) {
        return Fixtures.BARE.solver().withBranching(rule).solve(Fixtures.packing(model));
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "depth:2", "gap:0.5", "reliable:1"})
    void findsTheOptimumWithEitherGraph(String handover) throws IOException {
        for (GraphOptions graph : List.of(GraphOptions.FULL, GraphOptions.REDUCED)) {
            Policy policy = saved(Fixtures.randomActor(graph, handover));
            assertEquals(handover, policy.metadata().get("handover"));
            for (int model = 0; model < 3; model++) {
                Result result = solve(policy, model);
                assertTrue(result.nodes() > 1);
                assertEquals(solve(BranchingRules.reliability(), model).objective(), result.objective());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"none", "reliable:1"})
    void aSolveOnThreeThreadsRepeatsExactly(String handover) throws IOException {
        Policy policy = saved(Fixtures.randomActor(GraphOptions.REDUCED, handover));
        assertTrue(policy.isConcurrent());
        Model model = Fixtures.packing(3, 30);
        Set<Thread> threads = ConcurrentHashMap.newKeySet();
        BranchingRule watched = new BranchingRule() {
            @Override
            public int select(NodeState state) {
                return policy.select(state);
            }

            @Override
            public BranchingRule forSearch(Problem problem) {
                BranchingRule own = policy.forSearch(problem);
                return state -> {
                    threads.add(Thread.currentThread());
                    return own.select(state);
                };
            }

            @Override
            public boolean isConcurrent() {
                return true;
            }
        };
        Solver solver = Fixtures.BARE.solver().withThreads(3).without("threads/delay");
        Result first = solver.withBranching(watched).solve(model);
        assertTrue(threads.size() > 1, "the tree of " + first.nodes() + " nodes was not shared");
        assertEquals(Solver.create().solve(model).objective(), first.objective());
        for (int repeat = 0; repeat < 2; repeat++) {
            Result again = solver.withBranching(policy).solve(model);
            assertEquals(List.of(first.nodes(), first.lpIterations()), List.of(again.nodes(), again.lpIterations()));
        }
    }

    @Test
    void aHandoverAsksThePolicyOnlyAtTheNodesThatItKeeps() {
        Map<String, Predicate<NodeState>> kept = Map.of(
                "depth:3", state -> state.node().depth() < 3,
                "gap:1", state -> state.node().depth() == 0 || Double.isInfinite(state.cutoff()),
                "reliable:1",
                        state -> {
                            int best = BranchingRules.pseudocost().select(state);
                            return state.pseudocosts().count(best, true) == 0
                                    || state.pseudocosts().count(best, false) == 0;
                        });
        kept.forEach((handover, test) -> {
            List<Boolean> asked = new ArrayList<>();
            BranchingRule rule = Handover.parse(handover).around(state -> {
                asked.add(test.test(state));
                return state.candidates()[0];
            });
            solve(rule, 1);
            assertEquals(Set.of(true), new HashSet<>(asked), handover);
        });
    }

    @Test
    void servesManyThreadsWithTheSameTrees() throws IOException {
        Policy policy = saved(Fixtures.randomActor(GraphOptions.REDUCED, "none"));
        assertArrayEquals(
                IntStream.range(0, 8)
                        .mapToLong(model -> solve(policy::select, model).nodes())
                        .toArray(),
                IntStream.range(0, 8)
                        .parallel()
                        .mapToLong(model -> solve(policy, model).nodes())
                        .toArray());
    }

    @Test
    void savesWhatItLoaded() throws IOException {
        Policy policy = saved(Fixtures.randomActor(new GraphOptions(true, true), "gap:0.25"));
        policy.save(folder.resolve("copy"));
        assertEquals(-1, Files.mismatch(folder.resolve("policy"), folder.resolve("copy")));
        assertEquals("raw", policy.metadata().get("edge_scaling"));
        assertEquals("<a & b>", policy.metadata().get("note"));
    }

    @Test
    void readsVersionOne() throws IOException {
        try (InputStream in = new GZIPInputStream(getClass().getResourceAsStream("policy-v1.safetensors.gz"))) {
            Actor actor = Actor.read(in);
            assertEquals(GraphOptions.REDUCED, actor.graph());
            assertEquals("depth:7", actor.metadata().get("handover"));
            assertEquals(-3 / 32f, actor.network().weights()[0]);
            assertEquals(
                    solve(BranchingRules.reliability(), 0).objective(),
                    solve(actor, 0).objective());
        }
    }

    private Policy withMetadata(String... pairs) throws IOException {
        Safetensors file = new Safetensors();
        Network.random(1).save(file, "actor.");
        for (int k = 0; k < pairs.length; k += 2) {
            file.metadata().put(pairs[k], pairs[k + 1]);
        }
        AtomicFile.write(folder.resolve("bare"), file::write);
        return Policy.load(folder.resolve("bare"));
    }

    @Test
    void readsABareExportAsThePapersMethod() throws IOException {
        Map<String, String> metadata = withMetadata("edge_scaling", "raw").metadata();
        assertEquals(
                List.of("full", "none", "raw"),
                Stream.of("graph", "handover", "edge_scaling")
                        .map(metadata::get)
                        .toList());
    }

    @Test
    void refusesWithTheCause() {
        Fixtures.assertRefused("version 3", () -> withMetadata("version", "3"));
        Fixtures.assertRefused("checksum", () -> withMetadata("checksum", "00000000"));
        Fixtures.assertRefused("'half'", () -> withMetadata("graph", "half"));
        Fixtures.assertRefused("'gap:2'", () -> withMetadata("handover", "gap:2"));
        Fixtures.assertRefused("'other'", () -> withMetadata("format", "other"));
        Fixtures.assertRefused("missing: no such file", () -> Policy.load(folder.resolve("missing")));
        assertTrue(assertThrows(IllegalArgumentException.class, () -> Policy.bundled("../x"))
                .getMessage()
                .contains("'../x'"));
    }

    @Test
    void aMutatedFileIsRefusedOrHasTheSameWeights() throws IOException {
        Actor original = Fixtures.randomActor(GraphOptions.REDUCED, "gap:0.2");
        byte[] bytes = original.toBytes();
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 300; trial++) {
            int span = new int[] {250, 6000, bytes.length}[trial % 3];
            try {
                Actor read = Actor.read(new ByteArrayInputStream(Fixtures.mutate(bytes, span, random)));
                assertArrayEquals(original.network().weights(), read.network().weights());
            } catch (IOException e) {
                assertFalse(e.getMessage().isBlank());
                refused++;
            }
        }
        assertTrue(refused > 200, refused + " refused");
    }
}
