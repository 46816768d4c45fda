package dev.sorrel.branching;

import dev.sorrel.search.NodeState;
import dev.sorrel.search.Probe;
import dev.sorrel.search.Pseudocosts;
import dev.sorrel.search.SearchProgress;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;

/**
 * Reliability branching (Achterberg, Koch and Martin, Operations Research Letters 33, 2005). Candidates are taken in
 * order of pseudocost score; those with too few observations are probed, for a bounded number of iterations, until the
 * best has not changed for a while. The reliability asked for falls as probing outgrows its share of the LP work.
 */
final class ReliabilityBranching implements BranchingRule {
    private static final int LOOK_AHEAD = 4;
    private static final int MAX_PROBES = 100;
    private static final int MIN_ITERATIONS = 10;
    private static final int MAX_ITERATIONS = 40;
    /** Probing iterations that are granted before any node has earned them. */
    private static final long FREE_ITERATIONS = 5000;

    @Override
    public int select(NodeState state) {
        int[] candidates = state.candidates();
        double[] scores = new double[candidates.length];
        int[] order = new int[candidates.length];
        Arrays.setAll(scores, k -> Scores.pseudocost(state, candidates[k]));
        Arrays.setAll(order, k -> k);
        IntArrays.mergeSort(order, (a, b) -> Double.compare(scores[b], scores[a]));
        int reliability = reliability(state.progress());
        int iterations = iterationLimit(state.progress());
        int best = candidates[order[0]];
        double bestScore = -1;
        int probes = 0;
        int sinceBest = 0;
        for (int k = 0; k < order.length && order.length > 1 && sinceBest < LOOK_AHEAD && probes < MAX_PROBES; k++) {
            int variable = candidates[order[k]];
            double score = scores[order[k]];
            Pseudocosts pseudocosts = state.pseudocosts();
            if (Math.min(pseudocosts.count(variable, false), pseudocosts.count(variable, true)) < reliability) {
                Probe probe = state.probe(variable, iterations);
                if (state.learn(probe)) {
                    return variable;
                }
                score = Scores.of(state, probe);
                probes++;
            }
            sinceBest++;
            if (score > bestScore) {
                bestScore = score;
                best = variable;
                sinceBest = 0;
            }
        }
        return best;
    }

    private static int reliability(SearchProgress progress) {
        long spent = progress.probeLpIterations();
        long earned = progress.nodeLpIterations();
        if (spent < earned / 4) {
            return 8;
        }
        if (spent <= earned / 2 + FREE_ITERATIONS) {
            return 2;
        }
        return spent <= earned + 20 * FREE_ITERATIONS ? 1 : 0;
    }

    private static int iterationLimit(SearchProgress progress) {
        // The prior of 25 iterations a node carries the first nodes.
        long perNode = (progress.nodeLpIterations() + 25) / Math.max(1, progress.nodes());
        return (int) Math.max(MIN_ITERATIONS, Math.min(MAX_ITERATIONS, 2 * perNode));
    }

    @Override
    public String name() {
        return "rpb";
    }
}
