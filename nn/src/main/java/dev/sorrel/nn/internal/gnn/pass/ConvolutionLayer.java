package dev.sorrel.nn.internal.gnn.pass;

import static dev.sorrel.nn.internal.kernel.Kernels.WIDTH;

import dev.sorrel.nn.internal.gnn.input.Buffers;
import dev.sorrel.nn.internal.gnn.weights.Folded;
import dev.sorrel.nn.internal.kernel.Edges;
import dev.sorrel.nn.internal.kernel.Kernels;
import dev.sorrel.nn.internal.kernel.Messages;
import java.util.Arrays;

/** One half-convolution as {@link Folded.Convolution} defines it, with the activations that its gradient needs. */
final class ConvolutionLayer {
    private static final float[] ZERO = new float[WIDTH];

    final Messages messages = new Messages();
    float[] sums = {};
    float[] output = {};

    /** After {@link #backward}, the gradients of the two inputs. */
    float[] dTargets;

    float[] dSources;

    private final Kernels kernels;
    private final Edges edges;
    private final Messages dMessages = new Messages();
    private float[] degrees = {};
    private float[] ones = {};
    private float[] targets;
    private float[] sources;
    private int sourceCount;

    ConvolutionLayer(Kernels kernels, Edges edges) {
        this.kernels = kernels;
        this.edges = edges;
    }

    void forward(Folded.Convolution w, float edgeShift, float[] ofTargets, float[] ofSources, int sourceRows) {
        sources = ofSources;
        sourceCount = sourceRows;
        messages.right = Buffers.atLeast(messages.right, sourceCount * WIDTH);
        kernels.linear(sources, sourceCount, WIDTH, w.right(), ZERO, false, messages.right);
        receive(w, edgeShift, ofTargets);
    }

    /** The targets' part of {@link #forward}, once {@code messages.right} holds the sources' terms. */
    void receive(Folded.Convolution w, float edgeShift, float[] ofTargets) {
        int count = edges.targets;
        targets = ofTargets;
        messages.left = Buffers.atLeast(messages.left, count * WIDTH);
        messages.w = w.edge();
        messages.shift = edgeShift;
        sums = Buffers.atLeast(sums, count * WIDTH);
        output = Buffers.atLeast(output, count * WIDTH);
        degrees = Buffers.atLeast(degrees, count);
        for (int t = 0; t < count; t++) {
            degrees[t] = edges.end[t] - edges.begin[t];
        }
        kernels.linear(targets, count, WIDTH, w.left(), w.leftBias(), false, messages.left);
        kernels.sumMessages(edges, messages, sums);
        kernels.linear(degrees, count, 1, w.perEdge(), w.bias(), false, output);
        kernels.addProduct(sums, count, WIDTH, w.message(), false, output);
        kernels.addProduct(targets, count, WIDTH, w.self(), true, output);
    }

    /** Adds to the gradient d. Activations that are no longer needed are overwritten, to stay within the cache. */
    void backward(Folded.Convolution transposed, float[] dOutput, Folded.Convolution d) {
        int count = edges.targets;
        kernels.reluBackward(output, count, dOutput, d.bias());
        kernels.addTransposedProduct(degrees, count, 1, dOutput, d.perEdge());
        kernels.addTransposedProduct(sums, count, WIDTH, dOutput, d.message());
        kernels.addTransposedProduct(targets, count, WIDTH, dOutput, d.self());
        float[] dSums = sums;
        kernels.linear(dOutput, count, WIDTH, transposed.message(), ZERO, false, dSums);
        dTargets = output;
        kernels.linear(dOutput, count, WIDTH, transposed.self(), ZERO, false, dTargets);

        dMessages.left = dOutput;
        dMessages.right = Buffers.atLeast(dMessages.right, sourceCount * WIDTH);
        dMessages.w = d.edge();
        Arrays.fill(dMessages.right, 0, sourceCount * WIDTH, 0);
        kernels.sumMessagesBackward(edges, messages, dSums, dMessages);

        if (ones.length < count) {
            ones = Buffers.atLeast(ones, count);
            Arrays.fill(ones, 1);
        }
        kernels.addTransposedProduct(ones, count, 1, dMessages.left, d.leftBias());
        kernels.addTransposedProduct(targets, count, WIDTH, dMessages.left, d.left());
        kernels.addProduct(dMessages.left, count, WIDTH, transposed.left(), false, dTargets);
        kernels.addTransposedProduct(sources, sourceCount, WIDTH, dMessages.right, d.right());
        dSources = messages.right;
        kernels.linear(dMessages.right, sourceCount, WIDTH, transposed.right(), ZERO, false, dSources);
    }
}
