package dev.sorrel.nn.internal.data;

import dev.sorrel.nn.RowFeature;
import dev.sorrel.nn.VariableFeature;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.graph.NodeGraph;
import dev.sorrel.nn.internal.graph.StaticGraph;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Set;

/** The stored form of a node's state: what its {@link StaticGraph} does not already say, feature by feature. */
public final class StateCodec {
    private static final Set<VariableFeature> OF_VARIABLES =
            EnumSet.range(VariableFeature.HAS_LOWER_BOUND, VariableFeature.BASIS_ZERO);
    private static final Set<RowFeature> OF_SIDES = EnumSet.complementOf(EnumSet.of(RowFeature.OBJECTIVE_COSINE));

    private final NodeGraph node = new NodeGraph();
    private int[] scratch = {};

    static byte[] encode(StaticGraph staticGraph, NodeGraph node, float[] gains) {
        Encoder out = new Encoder().putCount(gains.length);
        for (float gain : gains) {
            out.putFloat(gain);
        }
        out.putSubset(node.variables, node.variableCount, staticGraph.variables());
        out.putSubset(node.sides, node.sideCount, staticGraph.sides());
        out.putSubset(node.candidates, node.candidateCount, node.variableCount);
        for (VariableFeature feature : OF_VARIABLES) {
            out.putFloats(node.variableFeatures, feature.ordinal(), InputGraph.VARIABLE_FEATURES, node.variableCount);
        }
        for (RowFeature feature : OF_SIDES) {
            out.putFloats(node.rowFeatures, feature.ordinal(), InputGraph.ROW_FEATURES, node.sideCount);
        }
        return out.toBytes();
    }

    /** Strong branching's gains, down then up for each candidate; empty if the node was not probed. */
    public static float[] gains(byte[] state) throws IOException {
        return gains(new Decoder(state));
    }

    private static float[] gains(Decoder in) throws IOException {
        float[] gains = new float[in.getLength()];
        for (int k = 0; k < gains.length; k++) {
            gains[k] = in.getFloat();
        }
        return gains;
    }

    /** The state's graph, in buffers that the next call overwrites. */
    public InputGraph decode(StaticGraph staticGraph, byte[] state) throws IOException {
        Decoder in = new Decoder(state);
        gains(in);
        if (scratch.length < Math.max(staticGraph.variables(), staticGraph.sides())) {
            scratch = new int[Math.max(staticGraph.variables(), staticGraph.sides())];
        }
        node.begin(staticGraph);
        node.variableCount = in.getSubset(node.variables, staticGraph.variables());
        node.sideCount = in.getSubset(node.sides, staticGraph.sides());
        node.candidateCount = in.getSubset(node.candidates, node.variableCount);
        Decoder.require(staticGraph.admits(node.variableCount, node.sideCount), "a state lacks part of the full graph");
        node.fillStatic();
        for (VariableFeature feature : OF_VARIABLES) {
            in.getFloats(
                    node.variableFeatures,
                    feature.ordinal(),
                    InputGraph.VARIABLE_FEATURES,
                    node.variableCount,
                    scratch);
        }
        for (RowFeature feature : OF_SIDES) {
            in.getFloats(node.rowFeatures, feature.ordinal(), InputGraph.ROW_FEATURES, node.sideCount, scratch);
        }
        node.finish();
        return node.graph();
    }
}
