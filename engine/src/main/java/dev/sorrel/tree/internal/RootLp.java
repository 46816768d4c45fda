package dev.sorrel.tree.internal;

import dev.sorrel.relaxation.internal.PooledCut;
import dev.sorrel.relaxation.internal.SavedBasis;
import dev.sorrel.search.Problem;
import java.util.List;
import java.util.Optional;

/**
 * The root's LP as one worker has solved it, for others to start from.
 *
 * @param basis empty if the LP has no optimum
 * @param lpWork the work of the first root LP
 * @param rootWork the work of the root so far
 * @param skippedHeuristics whether the heuristics that follow the cuts were left to another worker
 * @param tree the problem that users see, once the tree has started
 */
public record RootLp(
        List<PooledCut> cuts,
        Optional<SavedBasis> basis,
        long lpWork,
        long rootWork,
        boolean cutsPay,
        boolean skippedHeuristics,
        Optional<Problem> tree) {}
