package dev.sorrel.lp.internal.cholesky;

/**
 * The pattern of a symmetric matrix without its diagonal. The neighbours of vertex v are at {@code start[v]} up to
 * {@code start[v + 1]}, in any order, and each edge is listed from both ends.
 */
public record AdjacencyGraph(int[] start, int[] neighbours) {
    private static final double DENSE_OVER_MEAN = 20;

    public int size() {
        return start.length - 1;
    }

    /** Twice the number of edges. */
    public int entries() {
        return start[size()];
    }

    int degree(int vertex) {
        return start[vertex + 1] - start[vertex];
    }

    /** Whether a vertex has so many neighbours that the orderings put it last without looking at them. */
    boolean isDense(int vertex) {
        return degree(vertex) > Math.max(64, Math.min(10 * Math.sqrt(size()), DENSE_OVER_MEAN * entries() / size()));
    }
}
