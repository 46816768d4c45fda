package dev.sorrel.nn.internal.data;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.SteppedSolve;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.model.Model;
import dev.sorrel.nn.Fixtures;
import dev.sorrel.nn.VariableFeature;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.pass.NetworkInference;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.graph.GraphOptions;
import dev.sorrel.nn.internal.graph.Observer;
import dev.sorrel.search.NodeState;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class DatasetTest {
    private static final Map<String, String> SETTINGS = GraphOptions.REDUCED.metadata();

    @TempDir
    Path folder;

    private Path write(String name, GraphOptions graph, int... models) throws IOException {
        Path file = folder.resolve(name);
        try (DatasetWriter writer = DatasetWriter.open(file, graph.metadata())) {
            for (int model : models) {
                writer.append(
                        "m" + model,
                        writer.episodes(),
                        Fixtures.record(model, graph, 5).trace());
            }
        }
        return file;
    }

    private static int readAll(Path file) throws IOException {
        try (Dataset dataset = Dataset.open(file)) {
            int states = 0;
            for (Episode episode : dataset.episodes()) {
                for (int i = 0; i < episode.decisions().size(); i++, states++) {
                    dataset.graph(episode, i);
                    if (episode.decisions().get(i).probed()) {
                        dataset.gains(episode, i);
                    }
                }
            }
            return states;
        } catch (UncheckedIOException e) {
            throw e.getCause();
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void storedStatesAreThoseThatAPolicySees(boolean reduced) throws IOException {
        GraphOptions options = new GraphOptions(reduced, false);
        SteppedSolve solve = Fixtures.BARE.solver().start(Fixtures.packing(1));
        try (Dataset dataset = Dataset.open(write("data", options, 1))) {
            Episode episode = dataset.episodes().get(0);
            assertEquals(5, episode.decisions().size());
            BranchingRule teacher = BranchingRules.vanillaHybrid(0.5);
            for (int i = 0; i < 5 && solve.advance(); i++) {
                NodeState state = solve.state();
                InputGraph seen = new Observer(state.problem(), options)
                        .observe(state, state.candidates())
                        .graph()
                        .copy();
                InputGraph stored = dataset.graph(episode, i).copy();
                assertArrayEquals(seen.variableFeatures(), stored.variableFeatures(), 1e-30f);
                assertArrayEquals(seen.rowFeatures(), stored.rowFeatures(), 1e-30f);
                NetworkInference network =
                        new NetworkInference(Network.random(1).freeze());
                assertArrayEquals(network.outputs(seen).clone(), network.outputs(stored));
                int variable = teacher.select(state);
                assertEquals(
                        variable, state.candidates()[episode.decisions().get(i).action()]);
                solve.branch(variable);
            }
        }
    }

    @Test
    void aGraphIsStoredOnce() throws IOException {
        try (Dataset dataset = Dataset.open(write("data", GraphOptions.FULL, 1, 2, 1))) {
            assertEquals(
                    List.of(0, 1, 0),
                    dataset.episodes().stream().map(Episode::graph).toList());
        }
    }

    @Test
    void aKillInMidAppendLosesOnlyThatEpisode() throws IOException {
        byte[] before = Files.readAllBytes(write("one", GraphOptions.REDUCED, 1));
        byte[] after = Files.readAllBytes(write("two", GraphOptions.REDUCED, 1, 2));
        for (int length : new int[] {before.length + 3, after.length - 9, after.length}) {
            byte[] torn = Arrays.copyOf(after, length);
            System.arraycopy(before, 0, torn, 0, before.length);
            Files.write(folder.resolve("torn"), torn);
            assertEquals(5, readAll(folder.resolve("torn")));
            assertArrayEquals(after, Files.readAllBytes(write("torn", GraphOptions.REDUCED, 2)));
        }
    }

    @Test
    void refusesWithTheCauseAndChangesNothing() throws IOException {
        Path file = write("data", GraphOptions.REDUCED, 1);
        byte[] good = Files.readAllBytes(file);
        Fixtures.assertRefused(
                "graph 'reduced', not 'full'", () -> DatasetWriter.open(file, GraphOptions.FULL.metadata()));
        try (DatasetWriter first = DatasetWriter.open(file, SETTINGS)) {
            assertTrue(first.contains("m1", 0));
            Fixtures.assertRefused("another run", () -> DatasetWriter.open(file, SETTINGS));
        }
        byte[] newer = good.clone();
        newer[8] = 2;
        byte[] flipped = good.clone();
        flipped[good.length - 5] ^= 1;
        Map<String, byte[]> faults = Map.of(
                "version 2",
                newer,
                "checksum",
                flipped,
                "truncated",
                Arrays.copyOf(good, good.length - 1),
                "not a Sorrel dataset",
                "my notes".getBytes(StandardCharsets.UTF_8));
        for (Map.Entry<String, byte[]> fault : faults.entrySet()) {
            Files.write(file, fault.getValue());
            Fixtures.assertRefused(fault.getKey(), () -> Dataset.open(file));
            Fixtures.assertRefused(fault.getKey(), () -> DatasetWriter.open(file, SETTINGS));
            assertArrayEquals(fault.getValue(), Files.readAllBytes(file));
        }
    }

    @Test
    void everyMutationOfTheFileIsRefused() throws IOException {
        Path file = write("data", GraphOptions.REDUCED, 1);
        byte[] good = Files.readAllBytes(file);
        Random random = new Random(1);
        for (int trial = 0; trial < 400; trial++) {
            Files.write(file, Fixtures.mutate(good, trial % 2 == 0 ? 100 : good.length, random));
            Fixtures.assertRefused("cannot read the dataset", () -> readAll(file));
        }
    }

    /** Behind the checksums, the decoders must stand on their own. Any other exception fails this. */
    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void mutatedRecordsAreRefusedOrUsable(boolean reduced) {
        GraphOptions options = new GraphOptions(reduced, false);
        Trace trace = Fixtures.record(1, options, 5).trace();
        NetworkInference network = new NetworkInference(Network.random(1).freeze());
        Random random = new Random(2);
        int refused = 0;
        for (int trial = 0; trial < 1500; trial++) {
            byte[][] parts = {trace.graph(), trace.states().get(3), Episode.encode("m", 0, 0, trace)};
            parts[trial % 3] = Fixtures.mutate(parts[trial % 3], 250, random);
            try {
                InputGraph graph = new StateCodec().decode(GraphCodec.decode(parts[0], options), parts[1]);
                new TreeMdp(TreeMdp.OWN_GAIN, 0.8, 0.9)
                        .returns(Episode.decode(parts[2], 0, 1).decisions(), 1, i -> 0);
                network.outputs(graph);
            } catch (IOException e) {
                refused++;
            }
        }
        assertTrue(refused > 300 && refused < 1500, refused + " refused");
    }

    @Test
    void readsVersionOne() throws IOException {
        Path file = folder.resolve("v1");
        try (InputStream in = getClass().getResourceAsStream("dataset-v1.dataset")) {
            Files.copy(in, file);
        }
        assertEquals(5, readAll(file));
        try (Dataset dataset = Dataset.open(file)) {
            Episode episode = dataset.episodes().get(0);
            assertEquals("packing-1", episode.instance());
            InputGraph root = dataset.graph(episode, 0);
            assertEquals(3 * 14, root.topology().edges());
            Model model = Fixtures.packing(1);
            double objective = IntStream.range(0, 14)
                    .mapToDouble(j -> model.cost(j)
                            * root.variableFeatures()[
                                    j * InputGraph.VARIABLE_FEATURES + VariableFeature.VALUE.ordinal()])
                    .sum();
            assertEquals(-objective, episode.decisions().get(0).bound(), 1e-3);
        }
    }
}
