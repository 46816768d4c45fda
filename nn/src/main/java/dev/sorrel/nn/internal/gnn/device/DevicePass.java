package dev.sorrel.nn.internal.gnn.device;

import static dev.sorrel.nn.internal.kernel.Kernels.WIDTH;
import static dev.sorrel.nn.internal.kernel.opencl.Program.NONE;

import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.weights.Folded;
import dev.sorrel.nn.internal.kernel.opencl.Program;
import java.util.IdentityHashMap;
import java.util.Map;

/**
 * Writes the steps of {@code Pass} as a device program for one joined graph. The arena holds the graph's floats, the
 * folded weights, their transposes and the activations. The gradient buffer is laid out like the weights.
 */
final class DevicePass {
    private record Embedding(Folded.Embedding w, int input, int count, int depth, int hidden, int output) {}

    private record Convolution(
            Folded.Convolution w,
            JoinedGraph.Links links,
            int targets,
            int sources,
            Program.Terms terms,
            int sums,
            int output) {}

    final Program program = new Program();
    final int forwardSteps;

    /** The floats in the weights; the gradient has one more, which is 1 if the activations lasted until then. */
    final int weightCount;

    /** The floats of the arena in use. */
    int used;

    private final Map<float[], Integer> places = new IdentityHashMap<>();
    private final int weights;
    private int scratch;

    DevicePass(Folded w, JoinedGraph graph, boolean backward) {
        int count = 0;
        for (float[] array : w.arrays) {
            places.put(array, count);
            count += array.length;
        }
        weightCount = count;
        program.loadInputs(graph.floats.size(), allocate(graph.floats.size()));
        weights = allocate(2 * weightCount);
        program.loadWeights(2 * weightCount, weights);

        int candidates = graph.toCandidates.byTarget().nodes();
        Embedding rows = embed(w.rows, graph.rowFeatures, graph.toCandidates.sources(), InputGraph.ROW_FEATURES);
        Embedding variables =
                embed(w.variables, graph.variableFeatures, graph.toRows.sources(), InputGraph.VARIABLE_FEATURES);
        int chosen = matrix(candidates);
        program.gather(variables.output(), graph.candidateSlots, candidates, chosen);
        Convolution toRows = convolve(w.toRows, graph.toRows, rows.output(), variables.output());
        Convolution toCandidates = convolve(w.toCandidates, graph.toCandidates, chosen, toRows.output());
        int hidden = matrix(candidates);
        program.linear(toCandidates.output(), candidates, WIDTH, at(w.head), at(w.headBias), true, hidden);
        program.output(hidden, candidates, at(w.output));
        forwardSteps = program.steps();
        if (!backward) {
            return;
        }

        program.report(JoinedGraph.ONE, weightCount);
        scratch = allocate(Program.scratch(Math.max(rows.count(), variables.count())));
        int seeds = allocate(candidates);
        int dHidden = matrix(candidates);
        program.loadSeeds(candidates, seeds);
        weightGradient(seeds, candidates, 1, hidden, w.output);
        program.linear(seeds, candidates, 1, at(w.output), NONE, false, dHidden);
        reluBackward(hidden, candidates, dHidden, w.headBias);
        weightGradient(toCandidates.output(), candidates, WIDTH, dHidden, w.head);
        program.linear(dHidden, candidates, WIDTH, transposed(w.head), NONE, false, hidden);
        backward(toCandidates, hidden);
        backward(toRows, toCandidates.terms().right());
        program.scatter(
                toCandidates.output(),
                graph.candidateSlots,
                candidates,
                toRows.terms().right());
        backward(variables, toRows.terms().right());
        backward(rows, toRows.output());
    }

    /** At least the floats that a graph adds to the arena and the input buffers together. */
    static long cost(PackedGraph graph) {
        return (8L * graph.rows() + 5L * graph.variables() + 8L * graph.candidates()) * WIDTH + 6 * graph.edges();
    }

    private Embedding embed(Folded.Embedding w, int input, int count, int depth) {
        Embedding layer = new Embedding(w, input, count, depth, matrix(count), matrix(count));
        program.linear(input, count, depth, at(w.first()), at(w.firstBias()), true, layer.hidden());
        program.linear(layer.hidden(), count, WIDTH, at(w.second()), at(w.secondBias()), true, layer.output());
        return layer;
    }

    private void backward(Embedding layer, int dOutput) {
        Folded.Embedding w = layer.w();
        int count = layer.count();
        reluBackward(layer.output(), count, dOutput, w.secondBias());
        weightGradient(layer.hidden(), count, WIDTH, dOutput, w.second());
        int dHidden = layer.output();
        program.linear(dOutput, count, WIDTH, transposed(w.second()), NONE, false, dHidden);
        reluBackward(layer.hidden(), count, dHidden, w.firstBias());
        weightGradient(layer.input(), count, layer.depth(), dHidden, w.first());
    }

    private Convolution convolve(Folded.Convolution w, JoinedGraph.Links links, int targets, int sources) {
        int count = links.byTarget().nodes();
        Program.Terms terms = new Program.Terms(matrix(count), matrix(links.sources()), at(w.edge()));
        int sums = matrix(count);
        int output = matrix(count);
        program.linear(targets, count, WIDTH, at(w.left()), at(w.leftBias()), false, terms.left());
        program.linear(sources, links.sources(), WIDTH, at(w.right()), NONE, false, terms.right());
        program.sumMessages(links.byTarget(), terms, sums);
        program.linear(links.degrees(), count, 1, at(w.perEdge()), at(w.bias()), false, output);
        program.addProduct(sums, count, at(w.message()), false, output);
        program.addProduct(targets, count, at(w.self()), true, output);
        return new Convolution(w, links, targets, sources, terms, sums, output);
    }

    /** Leaves the targets' gradient in place of the output, and the sources' in place of the right term. */
    private void backward(Convolution layer, int dOutput) {
        Folded.Convolution w = layer.w();
        JoinedGraph.Links links = layer.links();
        int count = links.byTarget().nodes();
        reluBackward(layer.output(), count, dOutput, w.bias());
        weightGradient(links.degrees(), count, 1, dOutput, w.perEdge());
        weightGradient(layer.sums(), count, WIDTH, dOutput, w.message());
        weightGradient(layer.targets(), count, WIDTH, dOutput, w.self());
        int dSums = layer.sums();
        int dTargets = layer.output();
        program.linear(dOutput, count, WIDTH, transposed(w.message()), NONE, false, dSums);
        program.linear(dOutput, count, WIDTH, transposed(w.self()), NONE, false, dTargets);

        int dLeft = dOutput;
        int dRight = matrix(links.sources());
        // Each item reads its own float of dSums before it writes that float.
        int dEdge = dSums;
        program.sourceGradients(links.bySource(), layer.terms(), dSums, dRight);
        program.targetGradients(links.byTarget(), layer.terms(), dSums, dLeft, dEdge);
        biasGradient(count, dEdge, w.edge());
        biasGradient(count, dLeft, w.leftBias());
        weightGradient(layer.targets(), count, WIDTH, dLeft, w.left());
        program.addProduct(dLeft, count, transposed(w.left()), false, dTargets);
        weightGradient(layer.sources(), links.sources(), WIDTH, dRight, w.right());
        program.linear(
                dRight,
                links.sources(),
                WIDTH,
                transposed(w.right()),
                NONE,
                false,
                layer.terms().right());
    }

    private void reluBackward(int y, int rows, int dy, float[] bias) {
        program.reluBackward(y, rows, dy);
        biasGradient(rows, dy, bias);
    }

    private void biasGradient(int rows, int dy, float[] bias) {
        program.biasGradient(JoinedGraph.ONE, rows, dy, scratch, places.get(bias));
    }

    private void weightGradient(int x, int rows, int depth, int dy, float[] weight) {
        program.weightGradient(x, rows, depth, dy, scratch, places.get(weight));
    }

    private int at(float[] weight) {
        return weights + places.get(weight);
    }

    private int transposed(float[] weight) {
        return at(weight) + weightCount;
    }

    private int matrix(int rows) {
        return allocate(rows * WIDTH);
    }

    /** Each block starts on a whole row, so that a group's reads are aligned. */
    private int allocate(int floats) {
        int start = used;
        used = Math.addExact(used, (floats + WIDTH - 1) / WIDTH * WIDTH);
        return start;
    }
}
