package dev.sorrel.nn.internal.gnn.pass;

import static dev.sorrel.nn.internal.kernel.Kernels.WIDTH;

import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.weights.FrozenNetwork;
import dev.sorrel.nn.internal.gnn.weights.Layout;
import dev.sorrel.nn.internal.gnn.weights.Layout.Slot;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.kernel.CpuKernels;
import dev.sorrel.nn.internal.kernel.Edges;
import dev.sorrel.nn.internal.kernel.Kernels;
import dev.sorrel.nn.internal.kernel.Messages;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Sets each prenorm to standardise what reaches it (Gasse et al. 2019), over all nodes and edges of the graphs. The
 * scalar prenorms inside the convolutions pool all channels and do not shift.
 */
public final class PrenormFit {
    private static final double LEAST_VARIANCE = 1e-8;

    private final Network network;
    private final List<InputGraph> graphs;
    private final Kernels kernels = CpuKernels.fastest();
    private final Pass pass = new Pass(kernels);

    private PrenormFit(Network network, List<InputGraph> graphs) {
        this.network = network;
        this.graphs = graphs;
    }

    /** Fits every prenorm to these graphs, in forward order. The list is read five times, on this thread. */
    public static void fit(Network network, List<InputGraph> graphs) {
        if (graphs.isEmpty()) {
            throw new IllegalArgumentException("prenorms cannot be fitted to no graphs");
        }
        PrenormFit fit = new PrenormFit(network.copy(), graphs);
        fit.network.resetPrenorms();
        fit.inputs();
        fit.convolution(Layout.TO_ROWS, fit.pass.toRows, fit.pass.near.toRows);
        fit.convolution(Layout.TO_VARIABLES, fit.pass.toCandidates, fit.pass.near.toCandidates);
        network.copyPrenormsFrom(fit.network);
    }

    private void inputs() {
        Moments[] rows = moments(InputGraph.ROW_FEATURES);
        Moments[] variables = moments(InputGraph.VARIABLE_FEATURES);
        Moments[] edges = moments(1);
        for (InputGraph graph : graphs) {
            add(rows, graph.rowFeatures(), graph.topology().rows());
            add(variables, graph.variableFeatures(), graph.topology().variables());
            add(edges, graph.topology().edgeFeature, graph.topology().edges());
        }
        set(rows, Layout.ROWS.shift(), Layout.ROWS.scale());
        set(variables, Layout.VARIABLES.shift(), Layout.VARIABLES.scale());
        set(edges, Layout.EDGE_SHIFT, Layout.EDGE_SCALE);
    }

    private void convolution(Layout.Convolution slots, ConvolutionLayer layer, Edges edges) {
        Moments inner = new Moments();
        forEachPass(graph -> addMessages(inner, edges, layer.messages));
        network.prenorms[slots.innerScale().offset()] = inner.scale(slots.innerScale());

        float[] stored = network.get(slots.message().weight());
        float[] weight = new float[stored.length];
        for (int i = 0; i < weight.length; i++) {
            weight[i] = stored[i % WIDTH * WIDTH + i / WIDTH];
        }
        float[] bias = network.get(slots.message().bias());
        Moments outer = new Moments();
        forEachPass(graph -> {
            // Rows without edges are not in the pass; their messages are the zeros left at the end.
            int targets = slots == Layout.TO_ROWS ? graph.topology().rows() : edges.targets;
            float[] received = new float[targets * WIDTH];
            for (int i = 0; i < edges.targets * WIDTH; i++) {
                received[i] = (edges.end[i / WIDTH] - edges.begin[i / WIDTH]) * bias[i % WIDTH];
            }
            kernels.addProduct(layer.sums, edges.targets, WIDTH, weight, false, received);
            for (float value : received) {
                outer.add(value);
            }
        });
        network.prenorms[slots.outerScale().offset()] = outer.scale(slots.outerScale());
    }

    private void forEachPass(Consumer<InputGraph> after) {
        FrozenNetwork frozen = network.freeze();
        for (InputGraph graph : graphs) {
            int[] all = IntStream.range(0, graph.topology().variables()).toArray();
            pass.forward(
                    frozen,
                    new InputGraph(graph.topology(), graph.rowFeatures(), graph.variableFeatures(), all, all.length));
            after.accept(graph);
        }
    }

    private static void addMessages(Moments moments, Edges edges, Messages in) {
        for (int t = 0; t < edges.targets; t++) {
            for (int e = edges.begin[t]; e < edges.end[t]; e++) {
                float feature = edges.feature[e] + in.shift;
                int source = edges.source[e] * WIDTH;
                for (int c = 0; c < WIDTH; c++) {
                    moments.add(feature * in.w[c] + in.left[t * WIDTH + c] + in.right[source + c]);
                }
            }
        }
    }

    private static Moments[] moments(int count) {
        return Stream.generate(Moments::new).limit(count).toArray(Moments[]::new);
    }

    private static void add(Moments[] moments, float[] values, int count) {
        for (int i = 0; i < count * moments.length; i++) {
            moments[i % moments.length].add(values[i]);
        }
    }

    private void set(Moments[] moments, Slot shift, Slot scale) {
        for (int f = 0; f < moments.length; f++) {
            network.prenorms[scale.offset() + f] = moments[f].scale(scale);
            network.prenorms[shift.offset() + f] = (float) -moments[f].mean();
        }
    }

    /** Sums are taken about the first value, so that a large constant feature has a variance of exactly zero. */
    private static final class Moments {
        private long count;
        private double origin;
        private double sum;
        private double squares;

        void add(double value) {
            if (count++ == 0) {
                origin = value;
            }
            sum += value - origin;
            squares += (value - origin) * (value - origin);
        }

        double mean() {
            return count == 0 ? 0 : origin + sum / count;
        }

        float scale(Slot slot) {
            double variance = count == 0 ? 0 : (squares - sum * sum / count) / count;
            if (!Double.isFinite(variance)) {
                throw new IllegalArgumentException("a value that reaches " + slot.name() + " is not finite");
            }
            return variance < LEAST_VARIANCE ? 1 : (float) (1 / Math.sqrt(variance));
        }
    }
}
