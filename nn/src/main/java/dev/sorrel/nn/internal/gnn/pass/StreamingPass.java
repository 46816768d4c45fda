package dev.sorrel.nn.internal.gnn.pass;

import static dev.sorrel.nn.internal.kernel.Kernels.WIDTH;

import dev.sorrel.nn.internal.gnn.input.Buffers;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.weights.Folded;
import dev.sorrel.nn.internal.gnn.weights.FrozenNetwork;
import dev.sorrel.nn.internal.kernel.Edges;
import dev.sorrel.nn.internal.kernel.Kernels;

/**
 * The forward pass when no gradient follows, with the same bits as {@link Pass}. Nodes go through all their layers a
 * block at a time, and only the term that each sends on is kept. So large graphs stay near the cache, and a decision
 * evicts less of the simplex's data.
 */
public final class StreamingPass {
    private static final int BLOCK = 96;
    private static final float[] ZERO = new float[WIDTH];

    private final Kernels kernels;
    private final ReceptiveField near = new ReceptiveField();
    private final Edges block = new Edges();
    private final EmbeddingLayer embedding;
    private final ConvolutionLayer convolution;
    private final float[] scratch = new float[BLOCK * WIDTH];
    private float[] fromVariables = {};
    private float[] fromRows = {};
    private float[] candidates = {};
    private float[] outputs = {};

    public StreamingPass(Kernels kernels) {
        this.kernels = kernels;
        embedding = new EmbeddingLayer(kernels);
        convolution = new ConvolutionLayer(kernels, block);
        block.begin = new int[BLOCK];
        block.end = new int[BLOCK];
    }

    /** The outputs at the candidates, in a buffer that may be longer and that the next call overwrites. */
    public float[] forward(FrozenNetwork network, InputGraph graph) {
        near.find(graph);
        fromVariables = Buffers.atLeast(fromVariables, Math.multiplyExact(near.variableCount, WIDTH));
        fromRows = Buffers.atLeast(fromRows, Math.multiplyExact(near.toRows.targets, WIDTH));
        candidates = Buffers.atLeast(candidates, graph.candidateCount() * WIDTH);
        outputs = Buffers.atLeast(outputs, graph.candidateCount());
        for (int first = 0; first < near.variableCount; first += BLOCK) {
            variables(network, graph, first);
        }
        for (int first = 0; first < near.toRows.targets; first += BLOCK) {
            rows(network, graph, first);
        }
        for (int first = 0; first < graph.candidateCount(); first += BLOCK) {
            candidates(network, first);
        }
        return outputs;
    }

    private void variables(FrozenNetwork network, InputGraph graph, int first) {
        Folded w = network.weights;
        int count = Math.min(BLOCK, near.variableCount - first);
        embedding.forward(network.variables, w.variables, graph.variableFeatures(), near.variables, first, count);
        for (int i = 0; i < count; i++) {
            int position = near.candidateAt(first + i);
            if (position >= 0) {
                System.arraycopy(embedding.output, i * WIDTH, candidates, position * WIDTH, WIDTH);
            }
        }
        send(embedding.output, count, w.toRows, fromVariables, first);
    }

    private void rows(FrozenNetwork network, InputGraph graph, int first) {
        Folded w = network.weights;
        int count = select(near.toRows, first, fromVariables);
        embedding.forward(network.rows, w.rows, graph.rowFeatures(), near.rows, first, count);
        convolution.receive(w.toRows, network.edgeShift, embedding.output);
        send(convolution.output, count, w.toCandidates, fromRows, first);
    }

    private void candidates(FrozenNetwork network, int first) {
        Folded w = network.weights;
        int count = select(near.toCandidates, first, fromRows);
        System.arraycopy(candidates, first * WIDTH, scratch, 0, count * WIDTH);
        convolution.receive(w.toCandidates, network.edgeShift, scratch);
        kernels.linear(convolution.output, count, WIDTH, w.head, w.headBias, true, scratch);
        Pass.readOut(scratch, count, w.output, outputs, first);
    }

    private void send(float[] nodes, int count, Folded.Convolution w, float[] terms, int first) {
        kernels.linear(nodes, count, WIDTH, w.right(), ZERO, false, scratch);
        System.arraycopy(scratch, 0, terms, first * WIDTH, count * WIDTH);
    }

    /** Points the convolution at the next block of targets and returns its size. */
    private int select(Edges edges, int first, float[] terms) {
        block.targets = Math.min(BLOCK, edges.targets - first);
        System.arraycopy(edges.begin, first, block.begin, 0, block.targets);
        System.arraycopy(edges.end, first, block.end, 0, block.targets);
        block.source = edges.source;
        block.feature = edges.feature;
        convolution.messages.right = terms;
        return block.targets;
    }
}
