package dev.sorrel.nn.internal.data;

import dev.sorrel.nn.VariableFeature;
import dev.sorrel.nn.internal.gnn.input.Topology;
import dev.sorrel.nn.internal.graph.GraphOptions;
import dev.sorrel.nn.internal.graph.StaticGraph;
import java.io.IOException;

/** The stored form of a {@link StaticGraph}. */
public final class GraphCodec {
    private GraphCodec() {}

    static byte[] encode(StaticGraph graph) {
        Encoder out = new Encoder().putCount(graph.variables()).putCount(graph.sides());
        out.putBytes(graph.types);
        out.putFloats(graph.costs, 0, 1, graph.variables());
        out.putFloats(graph.cosines, 0, 1, graph.sides());
        Topology topology = graph.topology;
        float[] features = new float[graph.variables()];
        for (int side = 0; side < graph.sides(); side++) {
            int start = topology.rowStart(side);
            int degree = topology.rowStart(side + 1) - start;
            out.putCount(degree);
            int previous = -1;
            for (int k = 0; k < degree; k++) {
                out.putCount(topology.variable(start + k) - previous - 1);
                previous = topology.variable(start + k);
                features[k] = topology.feature(start + k);
            }
            out.putFloats(features, 0, 1, degree);
        }
        return out.toBytes();
    }

    public static StaticGraph decode(byte[] bytes, GraphOptions options) throws IOException {
        Decoder in = new Decoder(bytes);
        float[] costs = new float[in.getLength()];
        float[] cosines = new float[in.getLength()];
        byte[] types = new byte[costs.length];
        for (int j = 0; j < types.length; j++) {
            types[j] = (byte) in.getByte();
            Decoder.require(
                    types[j] >= VariableFeature.IS_BINARY.ordinal()
                            && types[j] <= VariableFeature.IS_CONTINUOUS.ordinal(),
                    "a variable has an unknown type");
        }
        int[] scratch = new int[Math.max(costs.length, cosines.length)];
        in.getFloats(costs, 0, 1, costs.length, scratch);
        in.getFloats(cosines, 0, 1, cosines.length, scratch);
        Topology topology = new Topology().clear(costs.length);
        int[] variables = new int[costs.length];
        float[] features = new float[costs.length];
        for (int side = 0; side < cosines.length; side++) {
            int degree = in.getLength();
            long variable = -1;
            for (int k = 0; k < degree; k++) {
                variable += in.getCount() + 1L;
                Decoder.require(variable < costs.length, "an edge leads to no variable");
                variables[k] = (int) variable;
                features[k] = 0;
            }
            in.getFloats(features, 0, 1, degree, scratch);
            for (int k = 0; k < degree; k++) {
                topology.addEdge(variables[k], features[k]);
            }
            topology.endRow();
        }
        return new StaticGraph(costs, types, cosines, topology, options.reduced());
    }
}
