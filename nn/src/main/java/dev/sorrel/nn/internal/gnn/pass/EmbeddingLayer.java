package dev.sorrel.nn.internal.gnn.pass;

import static dev.sorrel.nn.internal.kernel.Kernels.WIDTH;

import dev.sorrel.nn.internal.gnn.input.Buffers;
import dev.sorrel.nn.internal.gnn.weights.Folded;
import dev.sorrel.nn.internal.gnn.weights.Prenorm;
import dev.sorrel.nn.internal.kernel.Kernels;

/** Prenorm, Linear, ReLU, Linear, ReLU on one side of a graph, with the activations that its gradient needs. */
final class EmbeddingLayer {
    private static final float[] ZERO = new float[WIDTH];

    float[] output = {};

    private final Kernels kernels;
    private float[] input = {};
    private float[] hidden = {};
    private int count;
    private int depth;

    EmbeddingLayer(Kernels kernels) {
        this.kernels = kernels;
    }

    void forward(Prenorm prenorm, Folded.Embedding w, float[] features, int[] nodes, int first, int nodeCount) {
        count = nodeCount;
        depth = prenorm.shift().length;
        input = Buffers.atLeast(input, count * depth);
        hidden = Buffers.atLeast(hidden, Math.multiplyExact(count, WIDTH));
        output = Buffers.atLeast(output, count * WIDTH);
        prenorm.gather(features, nodes, first, count, input);
        kernels.linear(input, count, depth, w.first(), w.firstBias(), true, hidden);
        kernels.linear(hidden, count, WIDTH, w.second(), w.secondBias(), true, output);
    }

    /** Adds to the gradient d. Overwrites dOutput and this layer's output. */
    void backward(Folded.Embedding transposed, float[] dOutput, Folded.Embedding d) {
        kernels.reluBackward(output, count, dOutput, d.secondBias());
        kernels.addTransposedProduct(hidden, count, WIDTH, dOutput, d.second());
        float[] dHidden = output;
        kernels.linear(dOutput, count, WIDTH, transposed.second(), ZERO, false, dHidden);
        kernels.reluBackward(hidden, count, dHidden, d.firstBias());
        kernels.addTransposedProduct(input, count, depth, dHidden, d.first());
    }
}
