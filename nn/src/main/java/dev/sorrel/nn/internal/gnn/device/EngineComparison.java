package dev.sorrel.nn.internal.gnn.device;

import dev.sorrel.nn.internal.gnn.batch.Engine;
import dev.sorrel.nn.internal.gnn.batch.Loss;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.weights.Gradient;
import dev.sorrel.nn.internal.gnn.weights.Network;
import java.util.List;

/** A short comparison between two engines on one batch. */
final class EngineComparison {
    private static final double TOLERANCE = 1e-3;
    private static final int MOST_ROUNDS = 30;
    private static final long NANOS_FOR_EACH = 1_000_000_000;

    /** Different for each output, so that a mix-up shows, and bounded, whatever the scale of the features. */
    private static final Loss LOSS = (index, outputs, dOutputs) -> {
        for (int c = 0; c < outputs.length; c++) {
            dOutputs[c] = 1 + (index + c) % 3;
        }
        return 0;
    };

    private final Network network = Network.random(0);
    private final List<InputGraph> graphs;

    EngineComparison(List<InputGraph> graphs) {
        this.graphs = graphs;
    }

    /** Whether outputs and gradient both agree, relative to their Euclidean norms. */
    boolean agree(Engine trusted, Engine other) {
        return close(trusted.outputs(network, graphs), other.outputs(network, graphs))
                && close(new float[][] {gradient(trusted)}, new float[][] {gradient(other)});
    }

    /** The best time of a training step; the first rounds of either engine are spent compiling. */
    long nanos(Engine engine) {
        long best = Long.MAX_VALUE;
        long spent = 0;
        for (int round = 0; round < MOST_ROUNDS && spent < NANOS_FOR_EACH; round++) {
            long start = System.nanoTime();
            gradient(engine);
            long taken = System.nanoTime() - start;
            best = Math.min(best, taken);
            spent += taken;
        }
        return best;
    }

    private float[] gradient(Engine engine) {
        Gradient gradient = new Gradient();
        engine.addGradient(network, graphs, LOSS, gradient);
        return gradient.values();
    }

    private static boolean close(float[][] expected, float[][] actual) {
        double size = 0;
        double error = 0;
        for (int i = 0; i < expected.length; i++) {
            for (int j = 0; j < expected[i].length; j++) {
                size += Math.pow(expected[i][j], 2);
                error += Math.pow(expected[i][j] - actual[i][j], 2);
            }
        }
        return error <= TOLERANCE * TOLERANCE * size;
    }
}
