package dev.sorrel.nn.internal.policy;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Hint;
import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.model.Model;
import dev.sorrel.nn.Fixtures;
import dev.sorrel.nn.Policy;
import dev.sorrel.nn.internal.graph.GraphOptions;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import org.junit.jupiter.api.Test;

class PolicyFileTest {
    private static final List<Hint> HINTS = List.of(
            new Hint("item0", new Hint.Branch(2.5, 1, 3), Hint.Branch.UNKNOWN, 1, 0.75),
            new Hint("größe[\"a b\"],\n", Hint.Branch.UNKNOWN, new Hint.Branch(0.5, 0, 1), -4, 1));
    private static final PolicyContents WITHOUT_NETWORK = PolicyContents.EMPTY
            .withSolver(Map.of("cuts", "off", "search/plunges", "high"), HINTS)
            .withNotes(Map.of("seed", "3"));

    private static PolicyContents whole(String use) {
        return WITHOUT_NETWORK.withNetwork(Fixtures.randomActor(GraphOptions.REDUCED, "none"), NetworkUse.parse(use));
    }

    @Test
    void everyPartComesBack() throws IOException {
        assertEquals(
                WITHOUT_NETWORK.hints(),
                PolicyFile.read(PolicyFile.toBytes(WITHOUT_NETWORK)).hints());
        byte[] bytes = PolicyFile.toBytes(whole("shortlist:3 after 7M"));
        PolicyContents read = PolicyFile.read(bytes);
        assertEquals(
                List.of(WITHOUT_NETWORK.settings(), HINTS, "shortlist:3 after 7M"),
                List.of(read.settings(), read.hints(), read.use().toString()));
        assertArrayEquals(bytes, PolicyFile.toBytes(read));
        assertEquals("2", Policy.fromBytes(bytes).metadata().get("version"));
    }

    @Test
    void aBareNetworkKeepsTheBytesOfVersionOne() throws IOException {
        byte[] released = Fixtures.randomActor(GraphOptions.REDUCED, "depth:3").toBytes();
        assertArrayEquals(released, Policy.fromBytes(released).toBytes());
        assertEquals("1", Policy.fromBytes(released).metadata().get("version"));
    }

    @Test
    void theLauncherCanTellThatNoNetworkRuns() throws IOException {
        String mark = "\"solver.network\":\"none\"";
        assertTrue(Files.readString(Path.of("../cli/src/dist/bin/sorrel")).contains(mark));
        assertTrue(new String(PolicyFile.toBytes(whole("none")), StandardCharsets.ISO_8859_1).contains(mark));
        assertFalse(new String(PolicyFile.toBytes(whole("alone")), StandardCharsets.ISO_8859_1).contains(mark));
    }

    @Test
    void whatNoSolverTakesIsRefusedWithTheCause() {
        Fixtures.assertRefused(
                "no setting 'cuts/magic'",
                () -> PolicyFile.read(
                        PolicyFile.toBytes(PolicyContents.EMPTY.withSolver(Map.of("cuts/magic", "off"), List.of()))));
        Policy bare = assertDoesNotThrow(() -> Policy.fromBytes(PolicyFile.toBytes(WITHOUT_NETWORK)));
        assertEquals(
                "the policy has no network",
                assertThrows(IllegalArgumentException.class, () -> bare.withHandover("depth:3"))
                        .getMessage());
    }

    @Test
    void aMutatedFileIsRefusedOrSetsTheSame() {
        byte[] bytes = PolicyFile.toBytes(WITHOUT_NETWORK);
        Random random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 500; trial++) {
            try {
                PolicyContents read = PolicyFile.read(Fixtures.mutate(bytes, bytes.length, random));
                assertEquals(List.of(WITHOUT_NETWORK.settings(), HINTS), List.of(read.settings(), read.hints()));
            } catch (IOException e) {
                refused++;
            }
        }
        assertTrue(refused > 400, refused + " refused");
    }

    @Test
    void eachUseOfTheNetworkBuildsItsOwnTreeToTheSameOptimum() {
        Model model = Fixtures.packing(3, 30);
        Result usual = WITHOUT_NETWORK.applyTo(Fixtures.BARE.solver()).solve(model);
        Set<Long> iterations = new HashSet<>();
        for (String use : List.of("none", "alone", "shortlist:2", "among:2")) {
            Result result = whole(use).applyTo(Fixtures.BARE.solver()).solve(model);
            assertEquals(usual.objective(), result.objective(), use);
            iterations.add(result.lpIterations());
        }
        assertEquals(4, iterations.size());
    }

    @Test
    void aHeldBackNetworkTakesOverALongSolveInANewTree() {
        Model model = Fixtures.packing(3, 45);
        Solver solver = Solver.create().without("cuts", "heuristics");
        Result usual = WITHOUT_NETWORK.applyTo(solver).solve(model);
        assertEquals(
                usual.lpIterations(),
                whole("alone after 99999M").applyTo(solver).solve(model).lpIterations());

        List<String> events = new ArrayList<>();
        BranchingRule network = state -> {
            events.add(state.node().depth() == 0 ? "top" : "below");
            return BranchingRules.pseudocost().select(state);
        };
        long delay = usual.workers().get(0).busyWork() / 3;
        Result result = solver.withBranching(new BranchingRule() {
                    @Override
                    public int select(NodeState state) {
                        throw new AssertionError("each search has its own rule");
                    }

                    @Override
                    public BranchingRule forSearch(Problem problem) {
                        return new DelayedNetworkRule(() -> network, () -> events.add("warm"), delay);
                    }
                })
                .withKnownSolution(usual.values().orElseThrow())
                .solve(model);
        assertEquals(usual.objective(), result.objective());
        assertTrue(String.join(" ", events).startsWith("warm warm"), events.toString());
        assertTrue(String.join(" ", events).contains("warm below warm top"), events.toString());
    }
}
