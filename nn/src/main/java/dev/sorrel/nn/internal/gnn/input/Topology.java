package dev.sorrel.nn.internal.gnn.input;

import java.util.Arrays;
import java.util.Objects;

/**
 * The edges of a bipartite graph and their features, stored by row (CSR). Fill it with {@link #clear}, then
 * {@link #addEdge} and {@link #endRow}; refilling reuses the arrays. While nobody writes, many threads may read it.
 */
public final class Topology {
    public int[] rowStart = new int[16];
    public int[] edgeVariable = new int[16];
    public float[] edgeFeature = new float[16];

    public int[] columnStart = {};
    public int[] columnRow = {};
    public float[] columnFeature = {};
    public boolean hasColumns;

    private int rows;
    private int variables;
    private int edges;

    /** A topology from edges in any order, with its columns indexed. */
    public static Topology of(int rows, int variables, int[] edgeRows, int[] edgeVariables, float[] features) {
        if (edgeVariables.length != edgeRows.length || features.length != edgeRows.length) {
            throw new IllegalArgumentException("each edge needs one row, one variable and one feature");
        }
        long[] order = new long[edgeRows.length];
        Arrays.setAll(order, e -> (long) Objects.checkIndex(edgeRows[e], rows) << 32 | e);
        Arrays.sort(order);
        Topology topology = new Topology().clear(variables);
        int next = 0;
        for (int row = 0; row < rows; row++) {
            for (; next < order.length && order[next] >> 32 == row; next++) {
                topology.addEdge(edgeVariables[(int) order[next]], features[(int) order[next]]);
            }
            topology.endRow();
        }
        return topology.indexColumns();
    }

    /** Starts again with no rows and this many variables. */
    public Topology clear(int variableCount) {
        if (variableCount < 0) {
            throw new IllegalArgumentException("a graph cannot have " + variableCount + " variables");
        }
        variables = variableCount;
        rows = 0;
        edges = 0;
        hasColumns = false;
        return this;
    }

    /** Adds an edge to the row that the next {@link #endRow} closes. */
    public void addEdge(int variable, float feature) {
        if (edges == edgeVariable.length) {
            edgeVariable = Arrays.copyOf(edgeVariable, Buffers.padded(edges + edges / 4));
            edgeFeature = Arrays.copyOf(edgeFeature, edgeVariable.length);
        }
        edgeVariable[edges] = Objects.checkIndex(variable, variables);
        edgeFeature[edges++] = feature;
    }

    /** Closes a row, which may be empty, and returns its index. */
    public int endRow() {
        if (rows + 1 == rowStart.length) {
            rowStart = Arrays.copyOf(rowStart, Buffers.padded(rowStart.length));
        }
        rowStart[rows + 1] = edges;
        hasColumns = false;
        return rows++;
    }

    /**
     * Also stores the edges by variable (CSC). This changes no result: it spares each pass one scan of all edges, so
     * it pays for a topology that many states share, and not for one that is used once.
     */
    public Topology indexColumns() {
        columnStart = Buffers.atLeast(columnStart, variables + 2);
        columnRow = Buffers.atLeast(columnRow, edges());
        columnFeature = Buffers.atLeast(columnFeature, edges());
        Arrays.fill(columnStart, 0, variables + 2, 0);
        for (int e = 0; e < edges(); e++) {
            columnStart[edgeVariable[e] + 2]++;
        }
        for (int v = 0; v < variables; v++) {
            columnStart[v + 2] += columnStart[v + 1];
        }
        for (int row = 0; row < rows; row++) {
            for (int e = rowStart[row]; e < rowStart[row + 1]; e++) {
                int at = columnStart[edgeVariable[e] + 1]++;
                columnRow[at] = row;
                columnFeature[at] = edgeFeature[e];
            }
        }
        hasColumns = true;
        return this;
    }

    /** An independent copy without spare room. */
    public Topology copy() {
        Topology copy = new Topology().clear(variables);
        copy.rows = rows;
        copy.edges = edges();
        copy.rowStart = Arrays.copyOf(rowStart, rows + 1);
        copy.edgeVariable = Arrays.copyOf(edgeVariable, edges());
        copy.edgeFeature = Arrays.copyOf(edgeFeature, edges());
        return hasColumns ? copy.indexColumns() : copy;
    }

    public int rows() {
        return rows;
    }

    public int variables() {
        return variables;
    }

    public int edges() {
        return rowStart[rows];
    }

    /** The first edge of a row; {@code rowStart(rows())} is the number of edges. */
    public int rowStart(int row) {
        return rowStart[row];
    }

    public int variable(int edge) {
        return edgeVariable[edge];
    }

    public float feature(int edge) {
        return edgeFeature[edge];
    }
}
