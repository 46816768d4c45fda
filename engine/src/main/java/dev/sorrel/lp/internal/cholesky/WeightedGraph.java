package dev.sorrel.lp.internal.cholesky;

import java.util.Arrays;
import java.util.SplittableRandom;

/** One level of a multilevel bisection: each vertex and edge weighs as much as the original ones merged into it. */
final class WeightedGraph {
    final int size;
    final int[] start;
    final int[] neighbours;
    final int[] vertexWeight;
    final int totalWeight;

    /** After {@link #coarsen}, the coarse vertex of each of these. */
    final int[] coarseVertex;

    private final int[] edgeWeight;

    private WeightedGraph(int[] start, int[] neighbours, int[] vertexWeight, int[] edgeWeight, int totalWeight) {
        size = vertexWeight.length;
        this.start = start;
        this.neighbours = neighbours;
        this.vertexWeight = vertexWeight;
        this.edgeWeight = edgeWeight;
        this.totalWeight = totalWeight;
        coarseVertex = new int[size];
    }

    /** The subgraph on these vertices. {@code local} is scratch space that holds -1 for every vertex of the graph. */
    static WeightedGraph induced(AdjacencyGraph graph, int[] vertices, int[] local) {
        int entries = 0;
        for (int v = 0; v < vertices.length; v++) {
            local[vertices[v]] = v;
            entries += graph.degree(vertices[v]);
        }
        int[] start = new int[vertices.length + 1];
        int[] neighbours = new int[entries + 1];
        int[] source = graph.neighbours();
        int count = 0;
        for (int v = 0; v < vertices.length; v++) {
            for (int k = graph.start()[vertices[v]], end = graph.start()[vertices[v] + 1]; k < end; k++) {
                int other = local[source[k]];
                neighbours[count] = other;
                count += ~other >>> 31;
            }
            start[v + 1] = count;
        }
        for (int vertex : vertices) {
            local[vertex] = -1;
        }
        return new WeightedGraph(start, neighbours, ones(vertices.length), ones(count), vertices.length);
    }

    private static int[] ones(int count) {
        int[] ones = new int[count];
        Arrays.fill(ones, 1);
        return ones;
    }

    int entries() {
        return start[size];
    }

    /** Merges pairs of vertices along heavy edges, to no more than the given weight. */
    WeightedGraph coarsen(int heaviest, SplittableRandom random) {
        int[] mate = match(heaviest, random);
        int count = 0;
        for (int v = 0; v < size; v++) {
            if (mate[v] >= v) {
                coarseVertex[v] = count;
                coarseVertex[mate[v]] = count++;
            }
        }
        WeightedGraph coarse = new WeightedGraph(
                new int[count + 1], new int[entries()], new int[count], new int[entries()], totalWeight);
        int[] place = new int[count];
        Arrays.fill(place, -1);
        for (int v = 0; v < size; v++) {
            if (mate[v] >= v) {
                int merged = coarseVertex[v];
                coarse.start[merged + 1] = coarse.start[merged];
                mergeInto(coarse, v, place);
                if (mate[v] > v) {
                    mergeInto(coarse, mate[v], place);
                }
            }
        }
        return coarse;
    }

    private void mergeInto(WeightedGraph coarse, int v, int[] place) {
        int merged = coarseVertex[v];
        int first = coarse.start[merged];
        int next = coarse.start[merged + 1];
        coarse.vertexWeight[merged] += vertexWeight[v];
        for (int k = start[v], end = start[v + 1]; k < end; k++) {
            int other = coarseVertex[neighbours[k]];
            if (place[other] >= first) {
                coarse.edgeWeight[place[other]] += edgeWeight[k];
            } else if (other != merged) {
                place[other] = next;
                coarse.neighbours[next] = other;
                coarse.edgeWeight[next++] = edgeWeight[k];
            }
        }
        coarse.start[merged + 1] = next;
    }

    private int[] match(int heaviest, SplittableRandom random) {
        int[] mate = new int[size];
        Arrays.fill(mate, -1);
        // Vertices that find no free neighbour pair up through a common one, or else stars would hardly shrink.
        int[] waitingAt = new int[size + 1];
        Arrays.fill(waitingAt, -1);
        for (int v : byDegree(random)) {
            if (mate[v] < 0) {
                int other = heaviestFreeNeighbour(v, mate, heaviest - vertexWeight[v]);
                if (other == v && start[v + 1] - start[v] <= 2 && 2 * vertexWeight[v] <= heaviest) {
                    int common = start[v + 1] > start[v] ? neighbours[start[v]] : size;
                    other = waitingAt[common] >= 0 ? waitingAt[common] : v;
                    waitingAt[common] = other == v ? v : -1;
                }
                mate[v] = other;
                mate[other] = v;
            }
        }
        return mate;
    }

    private int heaviestFreeNeighbour(int v, int[] mate, int room) {
        int best = v;
        int bestWeight = 0;
        for (int k = start[v], end = start[v + 1]; k < end; k++) {
            if (edgeWeight[k] > bestWeight && mate[neighbours[k]] < 0 && vertexWeight[neighbours[k]] <= room) {
                best = neighbours[k];
                bestWeight = edgeWeight[k];
            }
        }
        return best;
    }

    /** The vertices at random, except that those of low degree, which have few choices, come first. */
    private int[] byDegree(SplittableRandom random) {
        int[] shuffled = new int[size];
        int cap = 1 + (int) (0.7 * entries() / size);
        int[] next = new int[cap + 2];
        for (int v = 0; v < size; v++) {
            int other = random.nextInt(v + 1);
            shuffled[v] = shuffled[other];
            shuffled[other] = v;
            next[Math.min(cap, start[v + 1] - start[v]) + 1]++;
        }
        for (int degree = 0; degree < cap; degree++) {
            next[degree + 1] += next[degree];
        }
        int[] sorted = new int[size];
        for (int v : shuffled) {
            sorted[next[Math.min(cap, start[v + 1] - start[v])]++] = v;
        }
        return sorted;
    }
}
