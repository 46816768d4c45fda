package dev.sorrel.nn.internal.gnn;

import static org.junit.jupiter.api.Assertions.assertEquals;

import dev.sorrel.nn.internal.gnn.batch.Loss;
import dev.sorrel.nn.internal.gnn.weights.Gradient;
import dev.sorrel.nn.internal.gnn.weights.Layout;
import dev.sorrel.nn.internal.gnn.weights.Network;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/** Networks, losses and comparisons that several tests share. */
public final class Samples {
    /** A different weight on each output of each graph, so that no mix-up cancels. */
    public static final Loss SQUARES = (index, outputs, dOutputs) -> {
        double loss = 0;
        for (int c = 0; c < outputs.length; c++) {
            dOutputs[c] = outputs[c] - target(index, c);
            loss += 0.5 * dOutputs[c] * dOutputs[c];
        }
        return loss;
    };

    private Samples() {}

    static float target(int graph, int candidate) {
        return (float) Math.cos(graph + 2.0 * candidate);
    }

    /** A network in which no prenorm is the identity and each layer passes on a signal of order one. */
    public static Network network(long seed) {
        Network network = Network.random(seed);
        SplittableRandom random = new SplittableRandom(seed);
        for (int i = 0; i < network.weights.length; i++) {
            network.weights[i] *= 1.8f;
        }
        for (int i = 0; i < network.prenorms.length; i++) {
            network.prenorms[i] = (float) random.nextDouble(0.3, 0.9);
        }
        return network;
    }

    public static void assertClose(double[] expected, float[] actual, double relative, String what) {
        assertEquals(expected.length, actual.length, what);
        double allowed = Math.max(
                1e-6, relative * Arrays.stream(expected).map(Math::abs).max().orElse(0));
        for (int i = 0; i < expected.length; i++) {
            assertEquals(expected[i], actual[i], allowed, what);
        }
    }

    public static void assertClose(Gradient expected, Gradient actual, double relative) {
        for (Layout.Slot slot : Layout.TRAINED) {
            int end = slot.offset() + slot.size();
            double[] values = IntStream.range(slot.offset(), end)
                    .mapToDouble(i -> expected.values()[i])
                    .toArray();
            assertClose(values, Arrays.copyOfRange(actual.values(), slot.offset(), end), relative, slot.name());
        }
    }
}
