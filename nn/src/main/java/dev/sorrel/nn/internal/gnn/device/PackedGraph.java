package dev.sorrel.nn.internal.gnn.device;

import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.pass.ReceptiveField;
import dev.sorrel.nn.internal.gnn.weights.FrozenNetwork;
import dev.sorrel.nn.internal.kernel.Edges;
import java.util.Arrays;

/** A normalised copy of one graph's {@link ReceptiveField}, ready to be joined with others for a device. */
record PackedGraph(
        float[] rowFeatures, float[] variableFeatures, int[] candidateSlots, Links toRows, Links toCandidates) {
    /** Compressed edges, grouped by the node that gathers over them. */
    record Lists(int[] start, int[] neighbour, float[] feature) {
        int nodes() {
            return start.length - 1;
        }
    }

    /** The edges of one half-convolution by target, and for the backward pass by source too. */
    record Links(Lists byTarget, Lists bySource) {}

    static PackedGraph of(InputGraph graph, FrozenNetwork network, ReceptiveField near, boolean backward) {
        near.find(graph);
        int rows = near.toRows.targets;
        float[] rowFeatures = new float[rows * InputGraph.ROW_FEATURES];
        float[] variableFeatures = new float[near.variableCount * InputGraph.VARIABLE_FEATURES];
        network.rows.gather(graph.rowFeatures(), near.rows, 0, rows, rowFeatures);
        network.variables.gather(graph.variableFeatures(), near.variables, 0, near.variableCount, variableFeatures);
        Lists toRows = compress(near.toRows, network.edgeShift);
        Lists toCandidates = compress(near.toCandidates, network.edgeShift);
        return new PackedGraph(
                rowFeatures,
                variableFeatures,
                Arrays.copyOf(near.candidateSlots, graph.candidateCount()),
                new Links(toRows, backward ? transpose(toRows, near.variableCount) : null),
                new Links(toCandidates, backward ? transpose(toCandidates, rows) : null));
    }

    int rows() {
        return toRows.byTarget().nodes();
    }

    int variables() {
        return variableFeatures.length / InputGraph.VARIABLE_FEATURES;
    }

    int candidates() {
        return candidateSlots.length;
    }

    long edges() {
        return (long) toRows.byTarget().neighbour().length
                + toCandidates.byTarget().neighbour().length;
    }

    private static Lists compress(Edges edges, float shift) {
        int[] start = new int[edges.targets + 1];
        for (int t = 0; t < edges.targets; t++) {
            start[t + 1] = start[t] + edges.end[t] - edges.begin[t];
        }
        int[] neighbour = new int[start[edges.targets]];
        float[] feature = new float[neighbour.length];
        for (int t = 0; t < edges.targets; t++) {
            System.arraycopy(edges.source, edges.begin[t], neighbour, start[t], start[t + 1] - start[t]);
            System.arraycopy(edges.feature, edges.begin[t], feature, start[t], start[t + 1] - start[t]);
        }
        for (int e = 0; e < feature.length; e++) {
            feature[e] += shift;
        }
        return new Lists(start, neighbour, feature);
    }

    private static Lists transpose(Lists lists, int sources) {
        int[] start = new int[sources + 1];
        for (int source : lists.neighbour()) {
            start[source + 1]++;
        }
        for (int s = 0; s < sources; s++) {
            start[s + 1] += start[s];
        }
        int[] next = start.clone();
        int[] neighbour = new int[lists.neighbour().length];
        float[] feature = new float[neighbour.length];
        for (int t = 0; t < lists.nodes(); t++) {
            for (int e = lists.start()[t]; e < lists.start()[t + 1]; e++) {
                int at = next[lists.neighbour()[e]]++;
                neighbour[at] = t;
                feature[at] = lists.feature()[e];
            }
        }
        return new Lists(start, neighbour, feature);
    }
}
