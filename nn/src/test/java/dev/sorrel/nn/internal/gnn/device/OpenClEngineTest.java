package dev.sorrel.nn.internal.gnn.device;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.abort;

import dev.sorrel.nn.Device;
import dev.sorrel.nn.internal.gnn.EngineContract;
import dev.sorrel.nn.internal.gnn.Samples;
import dev.sorrel.nn.internal.gnn.batch.Engine;
import dev.sorrel.nn.internal.gnn.batch.Loss;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.input.RandomGraphs;
import dev.sorrel.nn.internal.gnn.pass.PrenormFit;
import dev.sorrel.nn.internal.gnn.weights.Adam;
import dev.sorrel.nn.internal.gnn.weights.Gradient;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.kernel.CpuKernels;
import dev.sorrel.nn.internal.kernel.opencl.OpenCl;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

/** Skipped without OpenCL, unless the system property sorrel.requireOpenCl is true. */
class OpenClEngineTest extends EngineContract {
    @Override
    protected Engine open() {
        try {
            OpenCl.devices();
        } catch (IllegalStateException e) {
            if (Boolean.getBoolean("sorrel.requireOpenCl")) {
                throw e;
            }
            System.err.println("Skipping the OpenCL tests. " + e.getMessage());
            abort(e.getMessage());
        }
        Engine engine = Engines.open(Device.OPENCL, 2, List.of());
        assertTrue(engine instanceof OpenClEngine);
        return engine;
    }

    @Test
    void aBatchThatDoesNotFitIsSplit() {
        List<InputGraph> graphs = new ArrayList<>(awkwardGraphs());
        IntStream.range(0, 70).forEach(i -> graphs.add(RandomGraphs.of(3 + i % 5, 9, 0.3, 3, i)));
        Network network = Samples.network(1);
        try (Engine small = new OpenClEngine(OpenCl.devices().get(0), 2, 60_000);
                Engine cpu = Engines.cpu(CpuKernels.plain(), 1)) {
            Gradient expected = new Gradient();
            Gradient actual = new Gradient();
            double loss = cpu.addGradient(network, graphs, Samples.SQUARES, expected);
            assertEquals(loss, small.addGradient(network, graphs, Samples.SQUARES, actual), 1e-4 * loss);
            Samples.assertClose(expected, actual, 1e-4);
            assertTrue(new EngineComparison(graphs).agree(cpu, small));
        }
    }

    @Test
    void aGraphLargerThanTheDeviceIsRefused() {
        OpenCl.Info real = OpenCl.devices().get(0);
        OpenCl.Info tiny = new OpenCl.Info(0, real.name(), real.platform(), real.gpu(), real.units(), 1 << 30, 5 << 20);
        List<InputGraph> large = List.of(RandomGraphs.of(400, 600, 0.05, 80, 1));
        try (Engine engine = new OpenClEngine(tiny, 1)) {
            String message = assertThrows(IllegalStateException.class, () -> engine.outputs(Samples.network(1), large))
                    .getMessage();
            assertTrue(message.contains("Use the CPU"), message);
        }
    }

    @Test
    void activationsLostBetweenForwardAndBackwardAreComputedAgain() {
        List<InputGraph> graphs = List.of(RandomGraphs.of(6, 9, 0.3, 4, 1));
        Network network = Samples.network(1);
        try (OpenClEngine engine = new OpenClEngine(OpenCl.devices().get(0), 1)) {
            Gradient calm = new Gradient();
            engine.addGradient(network, graphs, Samples.SQUARES, calm);
            assertTrue(calm.norm() > 0);
            // A collection may move the arena; growing it is sure to, with the same effect.
            for (Runnable upset :
                    List.<Runnable>of(System::gc, () -> engine.machine().reserve(1 << 20, 1, 1))) {
                Loss upsetting = (index, outputs, dOutputs) -> {
                    upset.run();
                    return Samples.SQUARES.evaluate(index, outputs, dOutputs);
                };
                Gradient disturbed = new Gradient();
                engine.addGradient(network, graphs, upsetting, disturbed);
                assertArrayEquals(calm.values(), disturbed.values());
            }
            assertTrue(engine.repeats() > 0);
        }
    }

    @Test
    void fiftyTrainingStepsFollowTheCpu() {
        try (Engine cpu = Engines.cpu(CpuKernels.plain(), 1);
                Engine device = open()) {
            double[] expected = train(cpu);
            assertTrue(expected[49] < 0.5 * expected[0]);
            assertArrayEquals(expected, train(device), 1e-3);
        }
    }

    private static double[] train(Engine engine) {
        List<InputGraph> graphs = IntStream.range(0, 3)
                .mapToObj(i -> RandomGraphs.of(8, 12, 0.3, 4, i))
                .toList();
        Network network = Network.random(1);
        PrenormFit.fit(network, graphs);
        Adam adam = new Adam();
        double[] losses = new double[50];
        for (int step = 0; step < losses.length; step++) {
            Gradient gradient = new Gradient();
            losses[step] = engine.addGradient(network, graphs, Samples.SQUARES, gradient) / graphs.size();
            adam.step(network, gradient, 3e-4, 1);
        }
        return losses;
    }
}
