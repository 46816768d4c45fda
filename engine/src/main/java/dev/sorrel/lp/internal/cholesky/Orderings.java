package dev.sorrel.lp.internal.cholesky;

import java.util.Optional;

/** Finds orderings that keep a Cholesky factor sparse. */
public final class Orderings {
    /** Below the first few separators, minimum degree does as well as further ones. */
    private static final int LEVELS = 4;

    private Orderings() {}

    /** Empty if the counter stopped. */
    public static Optional<EliminationTree> minimumDegree(AdjacencyGraph graph, WorkCounter counter) {
        return treeOf(graph, MinimumDegree.order(graph, new int[graph.size()], counter), counter);
    }

    /** Empty if the counter stopped. Each seed gives other separators. */
    public static Optional<EliminationTree> nestedDissection(AdjacencyGraph graph, long seed, WorkCounter counter) {
        return treeOf(graph, NestedDissection.order(graph, LEVELS, seed, counter), counter);
    }

    /** About what {@link #nestedDissection} costs. */
    public static long dissectionWork(AdjacencyGraph graph) {
        return LEVELS * (60L * graph.entries() + 300L * graph.size());
    }

    private static Optional<EliminationTree> treeOf(AdjacencyGraph graph, int[] order, WorkCounter counter) {
        return counter.isStopped() ? Optional.empty() : Optional.of(new EliminationTree(graph, order, counter));
    }
}
