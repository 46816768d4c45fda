package dev.sorrel.nn.internal.gnn.weights;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.nn.internal.gnn.Samples;
import dev.sorrel.nn.internal.gnn.store.Safetensors;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class AdamTest {
    @Test
    void twoStepsWorkedOutOnPaper() {
        Network network = Network.random(1);
        float start = network.weights[0];
        float untouched = network.weights[2];
        Adam adam = new Adam();
        assertEquals(5, adam.step(network, gradient(3, 4), 0.1, 1), 1e-6);
        assertEquals(start - 0.1, network.weights[0], 1e-6);
        adam.step(network, gradient(-0.2f, 0), 0.1, 1);
        // The first gradient was clipped to 0.6, the second not at all.
        double mean = (0.9 * 0.1 * 0.6 - 0.1 * 0.2) / (1 - 0.81);
        double square = (0.999 * 0.001 * 0.36 + 0.001 * 0.04) / (1 - 0.999 * 0.999);
        assertEquals(start - 0.1 - 0.1 * mean / Math.sqrt(square), network.weights[0], 1e-6);
        assertEquals(untouched, network.weights[2]);
    }

    @Test
    void aGradientThatIsNotFiniteChangesNothing() {
        Network network = Network.random(1);
        Adam adam = new Adam();
        assertTrue(Double.isNaN(adam.step(network, gradient(1, Float.NaN), 0.1, 1)));
        assertEquals(0, adam.steps());
        assertArrayEquals(Network.random(1).weights, network.weights);
    }

    @Test
    void trainingResumesFromACheckpointBitForBit() throws IOException {
        Network network = Samples.network(1);
        Adam adam = new Adam();
        adam.step(network, gradient(3, 4), 0.1, 1);
        Safetensors file = new Safetensors();
        network.save(file, "critic.");
        adam.save(file, "adam.");
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        file.write(bytes);
        Safetensors read = Safetensors.read(new ByteArrayInputStream(bytes.toByteArray()));
        Network resumed = Network.load(read, "critic.");
        Adam.load(read, "adam.").step(resumed, gradient(-1, 2), 0.1, 1);
        adam.step(network, gradient(-1, 2), 0.1, 1);
        assertArrayEquals(network.weights, resumed.weights);
        assertArrayEquals(network.prenorms, resumed.prenorms);
    }

    private static Gradient gradient(float first, float second) {
        Gradient gradient = new Gradient();
        gradient.values()[0] = first;
        gradient.values()[1] = second;
        return gradient;
    }
}
