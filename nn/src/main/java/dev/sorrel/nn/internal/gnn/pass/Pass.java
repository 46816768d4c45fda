package dev.sorrel.nn.internal.gnn.pass;

import static dev.sorrel.nn.internal.kernel.Kernels.WIDTH;

import dev.sorrel.nn.internal.gnn.input.Buffers;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.weights.Folded;
import dev.sorrel.nn.internal.gnn.weights.FrozenNetwork;
import dev.sorrel.nn.internal.kernel.Kernels;

/** The forward and backward pass over one graph on one thread. It owns the activations and no weights. */
public final class Pass {
    private static final float[] ZERO = new float[WIDTH];

    final ReceptiveField near = new ReceptiveField();
    final ConvolutionLayer toRows;
    final ConvolutionLayer toCandidates;

    private final Kernels kernels;
    private final EmbeddingLayer rows;
    private final EmbeddingLayer variables;
    private float[] candidates = {};
    private float[] hidden = {};
    private float[] dHidden = {};
    private float[] outputs = {};

    public Pass(Kernels kernels) {
        this.kernels = kernels;
        rows = new EmbeddingLayer(kernels);
        variables = new EmbeddingLayer(kernels);
        toRows = new ConvolutionLayer(kernels, near.toRows);
        toCandidates = new ConvolutionLayer(kernels, near.toCandidates);
    }

    /** The outputs at the candidates, in a buffer that may be longer and that the next call overwrites. */
    public float[] forward(FrozenNetwork network, InputGraph graph) {
        Folded w = network.weights;
        near.find(graph);
        int count = graph.candidateCount();
        int rowCount = near.toRows.targets;
        rows.forward(network.rows, w.rows, graph.rowFeatures(), near.rows, 0, rowCount);
        variables.forward(
                network.variables, w.variables, graph.variableFeatures(), near.variables, 0, near.variableCount);
        candidates = Buffers.atLeast(candidates, count * WIDTH);
        for (int c = 0; c < count; c++) {
            System.arraycopy(variables.output, near.candidateSlots[c] * WIDTH, candidates, c * WIDTH, WIDTH);
        }
        toRows.forward(w.toRows, network.edgeShift, rows.output, variables.output, near.variableCount);
        toCandidates.forward(w.toCandidates, network.edgeShift, candidates, toRows.output, rowCount);
        hidden = Buffers.atLeast(hidden, count * WIDTH);
        kernels.linear(toCandidates.output, count, WIDTH, w.head, w.headBias, true, hidden);
        outputs = Buffers.atLeast(outputs, count);
        readOut(hidden, count, w.output, outputs, 0);
        return outputs;
    }

    /** The head's last layer, which has one output. */
    static void readOut(float[] hidden, int count, float[] w, float[] outputs, int at) {
        for (int c = 0; c < count; c++) {
            float even = 0;
            float odd = 0;
            for (int i = 0; i < WIDTH; i += 2) {
                even += hidden[c * WIDTH + i] * w[i];
                odd += hidden[c * WIDTH + i + 1] * w[i + 1];
            }
            outputs[at + c] = even + odd;
        }
    }

    /** Adds the gradient of the last forward pass to d. It uses up the activations, so it can follow only once. */
    public void backward(Folded w, Folded transposed, float[] dOutputs, Folded d) {
        int count = near.toCandidates.targets;
        dHidden = Buffers.atLeast(dHidden, count * WIDTH);
        kernels.addTransposedProduct(dOutputs, count, 1, hidden, d.output);
        kernels.linear(dOutputs, count, 1, w.output, ZERO, false, dHidden);
        kernels.reluBackward(hidden, count, dHidden, d.headBias);
        kernels.addTransposedProduct(toCandidates.output, count, WIDTH, dHidden, d.head);
        float[] dConvolved = hidden;
        kernels.linear(dHidden, count, WIDTH, transposed.head, ZERO, false, dConvolved);
        toCandidates.backward(transposed.toCandidates, dConvolved, d.toCandidates);
        toRows.backward(transposed.toRows, toCandidates.dSources, d.toRows);
        float[] dVariables = toRows.dSources;
        for (int c = 0; c < count; c++) {
            int at = near.candidateSlots[c] * WIDTH;
            for (int i = 0; i < WIDTH; i++) {
                dVariables[at + i] += toCandidates.dTargets[c * WIDTH + i];
            }
        }
        variables.backward(transposed.variables, dVariables, d.variables);
        rows.backward(transposed.rows, toRows.dTargets, d.rows);
    }
}
