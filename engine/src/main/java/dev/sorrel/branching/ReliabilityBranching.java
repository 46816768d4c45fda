package dev.sorrel.branching;

import dev.sorrel.branching.internal.BranchingStyle;
import dev.sorrel.internal.Sorting;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Probe;
import dev.sorrel.search.Pseudocosts;
import dev.sorrel.search.SearchProgress;

/**
 * Reliability branching (Achterberg, Koch and Martin, Operations Research Letters 33, 2005). Candidates are taken in
 * order of hybrid score; those with too few observations are probed, for a bounded number of iterations, until the
 * best has not changed for a while. The reliability asked for falls as probing outgrows its share of the LP work.
 */
final class ReliabilityBranching implements BranchingRule {
    private static final int LOOK_AHEAD = 4;
    private static final int MAX_PROBES = 100;
    private static final int THOROUGHNESS = 5;

    /** Probing iterations that are granted before any node has earned them. */
    private static final long FREE_ITERATIONS = 5000;

    @Override
    public int select(NodeState state) {
        int[] candidates = state.candidates();
        if (candidates.length == 1) {
            return candidates[0];
        }
        BranchingStyle style = BranchingStyle.at(state);
        HybridScores scores = new HybridScores(state, style);
        double[] keys = new double[candidates.length];
        for (int k = 0; k < keys.length; k++) {
            keys[k] = -scores.estimated(candidates[k]);
        }
        Sorting.byKey(candidates, keys, keys.length);
        SearchProgress progress = state.progress();
        int reliability = reliability(progress, style.probing());
        boolean thrifty = progress.probeLpIterations() > progress.nodeLpIterations() / 4;
        int iterations = style.probeIterations(progress);
        int lookAhead = style.probing() > 1 ? 2 * LOOK_AHEAD : LOOK_AHEAD;
        if (state.node().depth() < style.thoroughLevels()) {
            reliability = Math.max(reliability, 2);
            iterations *= THOROUGHNESS;
            lookAhead = THOROUGHNESS * LOOK_AHEAD;
        }
        int best = candidates[0];
        double bestScore = -1;
        int probes = 0;
        int sinceBest = 0;
        for (int k = 0; k < keys.length && sinceBest < lookAhead && probes < MAX_PROBES; k++) {
            int variable = candidates[k];
            double score = -keys[k];
            Pseudocosts pseudocosts = state.pseudocosts();
            if (Math.min(pseudocosts.count(variable, false), pseudocosts.count(variable, true)) < reliability) {
                Probe probe = state.explore(variable, iterations);
                if (state.learn(probe)) {
                    return variable;
                }
                score = scores.probed(probe);
                probes++;
                // Where branching does not move the bound, probes show little that propagation does not.
                reliability = thrifty && isFlat(state, probe) ? 0 : reliability;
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

    private static boolean isFlat(NodeState state, Probe probe) {
        double objective = state.lp().objective();
        return Math.max(probe.down().bound(), probe.up().bound()) - objective <= 1e-9 * Math.abs(objective);
    }

    private static int reliability(SearchProgress progress, double probing) {
        if (probing == 0) {
            return 0;
        }
        long spent = (long) (progress.probeLpIterations() / probing);
        long earned = progress.nodeLpIterations();
        if (spent < earned / 4) {
            return (int) (8 * probing);
        }
        if (spent <= earned / 2 + FREE_ITERATIONS) {
            return 2;
        }
        return spent <= earned + 20 * FREE_ITERATIONS ? 1 : 0;
    }

    @Override
    public boolean isConcurrent() {
        return true;
    }

    @Override
    public String name() {
        return "rpb";
    }
}
