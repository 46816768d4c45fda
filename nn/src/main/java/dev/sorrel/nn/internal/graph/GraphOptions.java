package dev.sorrel.nn.internal.graph;

import java.io.IOException;
import java.io.Serializable;
import java.util.Map;

/**
 * How a node becomes a graph.
 *
 * @param reduced whether locally fixed variables, and the sides that the local bounds make redundant, are left out
 * @param rawEdges whether an edge carries its coefficient as it is, and not over its row's norm
 */
public record GraphOptions(boolean reduced, boolean rawEdges) implements Serializable {
    /** The paper's graph. */
    public static final GraphOptions FULL = new GraphOptions(false, false);

    public static final GraphOptions REDUCED = new GraphOptions(true, false);

    /** Reads a stored file's metadata; what it leaves out is as in the paper. */
    public static GraphOptions from(Map<String, String> metadata) throws IOException {
        return new GraphOptions(
                isSecond(metadata, "graph", "full", "reduced"), isSecond(metadata, "edge_scaling", "row_norm", "raw"));
    }

    private static boolean isSecond(Map<String, String> metadata, String key, String first, String second)
            throws IOException {
        String value = metadata.getOrDefault(key, first);
        if (!value.equals(first) && !value.equals(second)) {
            throw new IOException("its " + key + " is '" + value + "', not " + first + " or " + second);
        }
        return value.equals(second);
    }

    public Map<String, String> metadata() {
        return Map.of("graph", reduced ? "reduced" : "full", "edge_scaling", rawEdges ? "raw" : "row_norm");
    }
}
