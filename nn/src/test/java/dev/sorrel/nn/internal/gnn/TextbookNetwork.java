package dev.sorrel.nn.internal.gnn;

import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.input.Topology;
import dev.sorrel.nn.internal.gnn.weights.Layout;
import dev.sorrel.nn.internal.gnn.weights.Network;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** The network as the paper writes it, in double precision, edge by edge, with nothing folded or left out. */
final class TextbookNetwork {
    /** What reached each scalar prenorm in the passes so far, after scaling, by the prenorm's name. */
    final Map<String, List<double[]>> scaled = new HashMap<>();

    private final Map<String, double[]> tensors = new HashMap<>();

    TextbookNetwork(Network network) {
        for (Layout.Slot slot : Layout.ALL) {
            tensors.put(slot.name(), slice(network.get(slot), 0, slot.size()));
        }
    }

    /** The live values of a tensor. */
    double[] tensor(String name) {
        return tensors.get(name);
    }

    double[] outputs(InputGraph graph) {
        Topology topology = graph.topology();
        int[] edgeRows = new int[topology.edges()];
        for (int row = 0; row < topology.rows(); row++) {
            Arrays.fill(edgeRows, topology.rowStart(row), topology.rowStart(row + 1), row);
        }
        int[] edgeVariables =
                IntStream.range(0, topology.edges()).map(topology::variable).toArray();
        double[][] rows = embed("cons_embedding", graph.rowFeatures(), topology.rows(), InputGraph.ROW_FEATURES);
        double[][] variables =
                embed("var_embedding", graph.variableFeatures(), topology.variables(), InputGraph.VARIABLE_FEATURES);
        rows = convolve("conv_v_to_c", topology, rows, edgeRows, variables, edgeVariables);
        double[][] last = convolve("conv_c_to_v", topology, variables, edgeVariables, rows, edgeRows);
        return Arrays.stream(graph.candidates(), 0, graph.candidateCount())
                .mapToDouble(v -> linear("output_module.2", relu(linear("output_module.0", last[v])))[0])
                .toArray();
    }

    private double[][] embed(String name, float[] features, int count, int depth) {
        double[][] embedded = new double[count][];
        Arrays.setAll(
                embedded,
                i -> relu(linear(
                        name + ".3", relu(linear(name + ".1", prenorm(name, slice(features, i * depth, depth)))))));
        return embedded;
    }

    private double[][] convolve(
            String name, Topology topology, double[][] targets, int[] to, double[][] sources, int[] from) {
        double[][] received = new double[targets.length][64];
        for (int e = 0; e < to.length; e++) {
            double[] z = linear(name + ".feature_module_left.0", targets[to[e]]);
            add(z, linear(name + ".feature_module_edge.0", prenorm("edge_embedding", new double[] {topology.feature(e)
            })));
            add(z, linear(name + ".feature_module_right.0", sources[from[e]]));
            add(
                    received[to[e]],
                    linear(name + ".feature_module_final.2", relu(scale(name + ".feature_module_final.0.scale", z))));
        }
        double[][] result = new double[targets.length][];
        for (int t = 0; t < targets.length; t++) {
            double[] joint = Arrays.copyOf(scale(name + ".post_conv_module.0.scale", received[t]), 128);
            System.arraycopy(targets[t], 0, joint, 64, 64);
            result[t] = linear(name + ".output_module.2", relu(linear(name + ".output_module.0", joint)));
        }
        return result;
    }

    private double[] prenorm(String name, double[] x) {
        Arrays.setAll(x, i -> (x[i] + tensor(name + ".0.shift")[i]) * tensor(name + ".0.scale")[i]);
        scaled.computeIfAbsent(name, key -> new ArrayList<>()).add(x);
        return x;
    }

    private double[] scale(String name, double[] x) {
        double factor = tensor(name)[0];
        Arrays.setAll(x, i -> factor * x[i]);
        scaled.computeIfAbsent(name, key -> new ArrayList<>()).add(x);
        return x;
    }

    private double[] linear(String name, double[] x) {
        double[] weight = tensor(name + ".weight");
        double[] y = tensors.getOrDefault(name + ".bias", new double[weight.length / x.length])
                .clone();
        for (int out = 0; out < y.length; out++) {
            for (int in = 0; in < x.length; in++) {
                y[out] += weight[out * x.length + in] * x[in];
            }
        }
        return y;
    }

    private static double[] relu(double[] x) {
        double[] y = new double[x.length];
        Arrays.setAll(y, i -> Math.max(x[i], 0));
        return y;
    }

    private static void add(double[] sum, double[] x) {
        Arrays.setAll(sum, i -> sum[i] + x[i]);
    }

    private static double[] slice(float[] values, int from, int count) {
        return IntStream.range(from, from + count).mapToDouble(i -> values[i]).toArray();
    }
}
