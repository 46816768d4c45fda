package dev.sorrel.nn.internal.gnn;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.nn.internal.gnn.batch.Engine;
import dev.sorrel.nn.internal.gnn.batch.Loss;
import dev.sorrel.nn.internal.gnn.device.Engines;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.input.RandomGraphs;
import dev.sorrel.nn.internal.gnn.input.Topology;
import dev.sorrel.nn.internal.gnn.weights.Gradient;
import dev.sorrel.nn.internal.gnn.weights.Layout;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.kernel.CpuKernels;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;

/** What every back end must do. */
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
public abstract class EngineContract {
    private final Network network = Samples.network(1);
    private Engine engine;

    protected abstract Engine open();

    @BeforeAll
    void start() {
        engine = open();
    }

    @AfterAll
    void stop() {
        if (engine != null) {
            engine.close();
        }
    }

    /** Odd sizes, empty rows and columns, one candidate and none, no rows, no nodes, and a row with every variable. */
    protected static List<InputGraph> awkwardGraphs() {
        Topology dense = new Topology().clear(301);
        dense.endRow();
        IntStream.range(0, 301).forEach(v -> dense.addEdge(v, v % 7 * 0.01f));
        dense.endRow();
        dense.addEdge(5, -1);
        dense.addEdge(5, 0.5f);
        dense.endRow();
        dense.endRow();
        return List.of(
                RandomGraphs.of(23, 37, 0.05, 9, 1),
                RandomGraphs.of(53, 17, 0.4, 17, 2),
                RandomGraphs.of(31, 67, 0.06, 1, 3),
                RandomGraphs.of(5, 7, 0.5, 0, 4),
                RandomGraphs.of(0, 3, 0.5, 2, 5),
                RandomGraphs.of(1, 1, 1, 1, 6),
                new InputGraph(),
                RandomGraphs.on(dense, 70, 7),
                RandomGraphs.on(RandomGraphs.of(19, 29, 0.1, 0, 8).topology().indexColumns(), 6, 9));
    }

    @Test
    void outputsAreThoseOfTheTextbookNetwork() {
        List<InputGraph> graphs = awkwardGraphs();
        float[][] outputs = engine.outputs(network, graphs);
        assertEquals(graphs.size(), outputs.length);
        for (int i = 0; i < graphs.size(); i++) {
            Samples.assertClose(new TextbookNetwork(network).outputs(graphs.get(i)), outputs[i], 1e-4, "graph " + i);
        }
    }

    @Test
    void eachTensorsGradientMatchesFiniteDifferences() {
        InputGraph graph = RandomGraphs.of(5, 7, 0.3, 4, 11);
        Gradient gradient = new Gradient();
        engine.addGradient(network, List.of(graph), Samples.SQUARES, gradient);
        SplittableRandom random = new SplittableRandom(2);
        for (Layout.Slot slot : Layout.TRAINED) {
            float[] direction = RandomGraphs.uniform(slot.size(), random);
            double slope = 0;
            double norm = 0;
            for (int i = 0; i < direction.length; i++) {
                slope += direction[i] * gradient.values()[slot.offset() + i];
                norm = Math.hypot(norm, gradient.values()[slot.offset() + i]);
            }
            double difference = (loss(graph, slot, direction, 1e-8) - loss(graph, slot, direction, -1e-8)) / 2e-8;
            assertTrue(norm > 1e-3, slot.name());
            assertEquals(difference, slope, 1e-4 * norm, slot.name());
        }
    }

    private double loss(InputGraph graph, Layout.Slot slot, float[] direction, double step) {
        TextbookNetwork moved = new TextbookNetwork(network);
        double[] tensor = moved.tensor(slot.name());
        Arrays.setAll(tensor, i -> tensor[i] + step * direction[i]);
        double[] outputs = moved.outputs(graph);
        return IntStream.range(0, outputs.length)
                .mapToDouble(c -> 0.5 * Math.pow(outputs[c] - Samples.target(0, c), 2))
                .sum();
    }

    @Test
    void aBatchsGradientIsTheSumOverItsGraphsOnThePlainKernels() {
        List<InputGraph> graphs = new ArrayList<>(awkwardGraphs());
        IntStream.range(0, 30).forEach(i -> graphs.add(RandomGraphs.of(3 + i % 5, 9, 0.3, 3, i)));
        Gradient expected = new Gradient();
        double loss = 0;
        try (Engine plain = Engines.cpu(CpuKernels.plain(), 1)) {
            for (int i = 0; i < graphs.size(); i++) {
                int index = i;
                loss += plain.addGradient(
                        network,
                        List.of(graphs.get(i)),
                        (k, y, dy) -> Samples.SQUARES.evaluate(index, y, dy),
                        expected);
            }
        }
        Gradient actual = new Gradient();
        assertEquals(loss, engine.addGradient(network, graphs, Samples.SQUARES, actual), 1e-4 * loss);
        Samples.assertClose(expected, actual, 1e-4);
    }

    @Test
    void oneCandidateAloneGivesTheSameOutputAndGradient() {
        InputGraph graph = RandomGraphs.of(20, 30, 0.1, 10, 12);
        Gradient whole = new Gradient();
        Gradient alone = new Gradient();
        double expected = engine.addGradient(network, List.of(graph), only(3), whole);
        assertEquals(expected, engine.addGradient(network, List.of(graph.withCandidate(3)), only(0), alone), 1e-5);
        Samples.assertClose(whole, alone, 1e-4);
    }

    private static Loss only(int candidate) {
        return (index, outputs, dOutputs) -> {
            dOutputs[candidate] = 1;
            return outputs[candidate];
        };
    }

    @Test
    void networksTakeTurnsAndChangedWeightsAreSeen() {
        List<InputGraph> graphs = List.of(RandomGraphs.of(6, 9, 0.3, 4, 13));
        Network other = Samples.network(2);
        Gradient first = new Gradient();
        Gradient again = new Gradient();
        engine.addGradient(network, graphs, Samples.SQUARES, first);
        engine.addGradient(other, awkwardGraphs(), Samples.SQUARES, new Gradient());
        other.moveTowards(network, 0.5);
        Samples.assertClose(
                new TextbookNetwork(other).outputs(graphs.get(0)), engine.outputs(other, graphs)[0], 1e-4, "moved");
        engine.addGradient(network, graphs, Samples.SQUARES, again);
        assertArrayEquals(first.values(), again.values());
    }

    @Test
    void lazyGraphsAreFetchedOnceAndMayReuseTheThreadsBuffers() {
        List<InputGraph> graphs = IntStream.range(0, 7)
                .mapToObj(i -> RandomGraphs.of(6, 9, 0.3, 4, i))
                .toList();
        AtomicIntegerArray fetches = new AtomicIntegerArray(graphs.size());
        ThreadLocal<InputGraph> buffers = ThreadLocal.withInitial(InputGraph::new);
        List<InputGraph> lazy = Engine.lazy(graphs.size(), i -> {
            fetches.incrementAndGet(i);
            InputGraph from = graphs.get(i);
            Topology topology = buffers.get().topology().clear(9);
            for (int row = 0; row < 6; row++) {
                for (int e = from.topology().rowStart(row); e < from.topology().rowStart(row + 1); e++) {
                    topology.addEdge(
                            from.topology().variable(e), from.topology().feature(e));
                }
                topology.endRow();
            }
            return buffers.get().set(topology, from.rowFeatures(), from.variableFeatures(), from.candidates(), 4);
        });
        Gradient expected = new Gradient();
        Gradient actual = new Gradient();
        engine.addGradient(network, graphs, Samples.SQUARES, expected);
        engine.addGradient(network, lazy, Samples.SQUARES, actual);
        assertArrayEquals(expected.values(), actual.values());
        assertEquals("[1, 1, 1, 1, 1, 1, 1]", fetches.toString());
    }

    @Test
    void aFailedOrEmptyBatchLeavesTheGradientAndTheEngineAsTheyWere() {
        List<InputGraph> graphs = awkwardGraphs();
        float[][] before = engine.outputs(network, graphs);
        Gradient gradient = new Gradient();
        Loss failing =
                (index, outputs, dOutputs) -> Samples.SQUARES.evaluate(index, outputs, dOutputs) + 1 / (8 - index);
        assertThrows(ArithmeticException.class, () -> engine.addGradient(network, graphs, failing, gradient));
        assertEquals(0, engine.addGradient(network, List.of(), Samples.SQUARES, gradient));
        assertEquals(0, engine.addGradient(network, List.of(new InputGraph()), Samples.SQUARES, gradient));
        assertEquals(0, gradient.norm());
        assertArrayEquals(before, engine.outputs(network, graphs));
    }
}
