package dev.sorrel.lp.internal.cholesky;

import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * Orders a graph by nested dissection: a separator comes after the two sides that it keeps apart, and so on within each
 * side. Separators are found on a coarsened graph and refined on the way back (Karypis and Kumar, SIAM Journal on
 * Scientific Computing 20, 1998). Minimum degree then orders the vertices, level by level.
 */
final class NestedDissection {
    private static final int SMALLEST_PART = 200;
    private static final int COARSEST_SIZE = 400;
    private static final int SEEDS = 5;

    private final AdjacencyGraph graph;
    private final int levels;
    private final WorkCounter counter;
    private final SplittableRandom random;
    private final int[] stage;
    private final int[] local;

    private NestedDissection(AdjacencyGraph graph, int levels, long seed, WorkCounter counter) {
        this.graph = graph;
        this.levels = levels;
        this.counter = counter;
        random = new SplittableRandom(seed);
        stage = new int[graph.size()];
        local = new int[graph.size()];
        Arrays.fill(local, -1);
    }

    /** The vertices in the order of their elimination. The result is meaningless if the counter stopped. */
    static int[] order(AdjacencyGraph graph, int levels, long seed, WorkCounter counter) {
        NestedDissection run = new NestedDissection(graph, levels, seed, counter);
        int[] sparse = new int[graph.size()];
        int count = 0;
        for (int v = 0; v < graph.size(); v++) {
            if (!graph.isDense(v)) {
                sparse[count++] = v;
            }
        }
        run.dissect(Arrays.copyOf(sparse, count), 0);
        return MinimumDegree.order(graph, run.stage, counter);
    }

    private void dissect(int[] vertices, int level) {
        if (vertices.length < SMALLEST_PART || level == levels || counter.isStopped()) {
            return;
        }
        VertexSeparator separator = bisect(WeightedGraph.induced(graph, vertices, local));
        if (separator.weight(0) == 0 || separator.weight(1) == 0) {
            return;
        }
        int[][] parts = {new int[separator.weight(0)], new int[separator.weight(1)]};
        int[] counts = new int[2];
        for (int v = 0; v < vertices.length; v++) {
            int side = separator.side[v];
            if (side == VertexSeparator.SEPARATOR) {
                stage[vertices[v]] = levels - level;
            } else {
                parts[side][counts[side]++] = vertices[v];
            }
        }
        dissect(parts[0], level + 1);
        dissect(parts[1], level + 1);
    }

    private VertexSeparator bisect(WeightedGraph fine) {
        counter.spend(8L * fine.entries() + 40L * fine.size);
        if (fine.size > COARSEST_SIZE && !counter.isStopped()) {
            WeightedGraph coarse = fine.coarsen(Math.max(2, 3 * fine.totalWeight / (2 * COARSEST_SIZE)), random);
            if (coarse.size < 0.9 * fine.size) {
                VertexSeparator separator = bisect(coarse).projectTo(fine);
                separator.refine(counter);
                return separator;
            }
        }
        VertexSeparator best = grow(fine);
        for (int seed = 1; seed < SEEDS && !counter.isStopped(); seed++) {
            VertexSeparator other = grow(fine);
            best = other.cost() < best.cost() ? other : best;
        }
        return best;
    }

    private VertexSeparator grow(WeightedGraph coarsest) {
        VertexSeparator separator = VertexSeparator.grownFrom(coarsest, random.nextInt(coarsest.size));
        separator.refine(counter);
        return separator;
    }
}
