package dev.sorrel.nn.internal.gnn;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.input.RandomGraphs;
import dev.sorrel.nn.internal.gnn.input.Topology;
import dev.sorrel.nn.internal.gnn.pass.NetworkInference;
import dev.sorrel.nn.internal.gnn.pass.Pass;
import dev.sorrel.nn.internal.gnn.pass.PrenormFit;
import dev.sorrel.nn.internal.gnn.weights.FrozenNetwork;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.kernel.CpuKernels;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NetworkTest {
    @Test
    void fittedPrenormsStandardiseWhatReachesThem() {
        List<InputGraph> graphs = List.of(RandomGraphs.of(15, 20, 0.08, 3, 1), RandomGraphs.of(9, 12, 0.4, 2, 2));
        for (InputGraph graph : graphs) {
            for (int row = 0; row < graph.topology().rows(); row++) {
                graph.rowFeatures()[row * InputGraph.ROW_FEATURES] = 12345.678f;
                graph.rowFeatures()[row * InputGraph.ROW_FEATURES + 1] += 40;
            }
        }
        Network network = Samples.network(3);
        PrenormFit.fit(network, graphs);
        TextbookNetwork textbook = new TextbookNetwork(network);
        graphs.forEach(textbook::outputs);
        assertEquals(1, textbook.tensor("cons_embedding.0.scale")[0]);
        assertEquals(-12345.678f, textbook.tensor("cons_embedding.0.shift")[0]);
        assertEquals(7, textbook.scaled.size());
        textbook.scaled.forEach((name, seen) -> {
            if (name.startsWith("conv")) {
                assertEquals(
                        1,
                        variance(seen.stream().flatMapToDouble(Arrays::stream).toArray()),
                        1e-4,
                        name);
                return;
            }
            for (int f = name.startsWith("cons") ? 1 : 0; f < seen.get(0).length; f++) {
                int feature = f;
                double[] values = seen.stream().mapToDouble(x -> x[feature]).toArray();
                assertEquals(0, Arrays.stream(values).average().orElseThrow(), 1e-4, name);
                assertEquals(1, variance(values), 1e-4, name);
            }
        });
    }

    private static double variance(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        return Arrays.stream(values).map(x -> (x - mean) * (x - mean)).average().orElseThrow();
    }

    @Test
    void aFitToBadDataIsRefusedAndChangesNothing() {
        InputGraph graph = RandomGraphs.of(4, 5, 0.5, 2, 1);
        graph.variableFeatures()[7] = Float.NaN;
        Network network = Samples.network(1);
        assertThrows(IllegalArgumentException.class, () -> PrenormFit.fit(network, List.of(graph)));
        assertThrows(IllegalArgumentException.class, () -> PrenormFit.fit(network, List.of()));
        assertArrayEquals(Samples.network(1).prenorms, network.prenorms);
    }

    @Test
    void inferenceFollowsChangingGraphsAndIgnoresLaterTraining() {
        Network network = Samples.network(4);
        TextbookNetwork textbook = new TextbookNetwork(network);
        NetworkInference inference = new NetworkInference(network.freeze());
        network.copyFrom(Samples.network(5));
        for (InputGraph graph : EngineContract.awkwardGraphs()) {
            float[] outputs = Arrays.copyOf(inference.outputs(graph), graph.candidateCount());
            Samples.assertClose(textbook.outputs(graph), outputs, 1e-4, "outputs");
            InputGraph indexed = graph.copy();
            indexed.topology().indexColumns();
            assertArrayEquals(outputs, Arrays.copyOf(inference.outputs(indexed), outputs.length));
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.004, 0.05})
    void streamingInBlocksGivesTheBitsOfTheTrainingPass(double density) {
        InputGraph graph = RandomGraphs.of(251, 333, density, 199, 1);
        FrozenNetwork network = Samples.network(1).freeze();
        float[] whole = new Pass(CpuKernels.fastest()).forward(network, graph);
        assertArrayEquals(Arrays.copyOf(whole, 199), Arrays.copyOf(new NetworkInference(network).outputs(graph), 199));
    }

    @Test
    void aPassAllocatesNothingOnceItsBuffersHaveGrown() {
        NetworkInference inference = new NetworkInference(Samples.network(1).freeze(), CpuKernels.plain());
        InputGraph large = RandomGraphs.of(20, 30, 0.1, 10, 1);
        InputGraph small = RandomGraphs.of(10, 12, 0.2, 3, 2);
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        inference.outputs(large);
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 200; i++) {
            inference.outputs(i % 2 == 0 ? small : large);
        }
        assertEquals(0, (threads.getCurrentThreadAllocatedBytes() - before) / 200, 15);
    }

    @Test
    void badGraphsAreRefused() {
        InputGraph graph = RandomGraphs.of(4, 5, 0.5, 2, 1);
        Topology topology = graph.topology();
        NetworkInference inference = new NetworkInference(Samples.network(1).freeze());
        for (int[] candidates : new int[][] {{1, 1}, {0, 5}, {-1, 0}}) {
            InputGraph bad = new InputGraph(topology, graph.rowFeatures(), graph.variableFeatures(), candidates, 2);
            assertThrows(IllegalArgumentException.class, () -> inference.outputs(bad));
        }
        assertThrows(
                IllegalArgumentException.class,
                () -> new InputGraph(topology, new float[19], graph.variableFeatures(), new int[0], 0));
        assertThrows(IndexOutOfBoundsException.class, () -> topology.addEdge(5, 1));
    }

    @Test
    void aTargetMovesByTheGivenShare() {
        Network target = Samples.network(1);
        Network online = Samples.network(2);
        float expected = 0.75f * target.weights[99] + 0.25f * online.weights[99];
        target.moveTowards(online, 0.25);
        assertEquals(expected, target.weights[99], 1e-6);
        assertArrayEquals(online.prenorms, target.prenorms);
    }
}
