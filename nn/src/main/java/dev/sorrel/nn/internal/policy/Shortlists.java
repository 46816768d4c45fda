package dev.sorrel.nn.internal.policy;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.branching.internal.BranchingStyle;
import dev.sorrel.internal.Sorting;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Probe;
import java.util.Arrays;
import java.util.function.BiFunction;

/** Rules that let the network and a classical score each do part of a decision. Each serves one search. */
final class Shortlists {
    /** A candidate is probed only if the network finds it at least a fifth as likely as its best. */
    private static final double WIDEST_MARGIN = StrictMath.log(5);

    private Shortlists() {}

    /** Probes the network's best candidates, unless it is sure of one. */
    static BranchingRule probed(BiFunction<NodeState, int[], float[]> network, int size) {
        return state -> {
            int[] candidates = state.candidates();
            if (candidates.length == 1) {
                return candidates[0];
            }
            float[] logits = network.apply(state, candidates);
            double[] keys = new double[candidates.length];
            Arrays.setAll(keys, k -> -logits[k]);
            Sorting.byKey(candidates, keys, keys.length);
            int count = 1;
            while (count < Math.min(size, keys.length) && keys[count] - keys[0] <= WIDEST_MARGIN) {
                count++;
            }
            return count == 1 ? candidates[0] : bestProbed(state, Arrays.copyOf(candidates, count));
        };
    }

    private static int bestProbed(NodeState state, int[] shortlist) {
        int iterations = BranchingStyle.at(state).probeIterations(state.progress());
        double objective = state.lp().objective();
        int best = shortlist[0];
        double bestScore = 0;
        for (int variable : shortlist) {
            Probe probe = state.explore(variable, iterations);
            if (state.learn(probe)) {
                return variable;
            }
            double score = BranchingRules.productScore(
                    probe.down().bound() - objective, probe.up().bound() - objective);
            if (score > bestScore) {
                bestScore = score;
                best = variable;
            }
        }
        return best;
    }

    /** Shows the network only the candidates with the best pseudocosts, whose neighbourhood is a part of the graph. */
    static BranchingRule among(BiFunction<NodeState, int[], float[]> network, int size) {
        return state -> {
            int[] candidates = state.candidates();
            if (candidates.length == 1) {
                return candidates[0];
            }
            double[] keys = new double[candidates.length];
            Arrays.setAll(keys, k -> -pseudocostScore(state, candidates[k]));
            Sorting.byKey(candidates, keys, keys.length);
            int[] shortlist = Arrays.copyOf(candidates, Math.min(size, candidates.length));
            Arrays.sort(shortlist);
            float[] logits = network.apply(state, shortlist);
            int best = 0;
            for (int k = 1; k < shortlist.length; k++) {
                best = logits[k] > logits[best] ? k : best;
            }
            return shortlist[best];
        };
    }

    private static double pseudocostScore(NodeState state, int variable) {
        double value = state.lp().value(variable);
        return BranchingRules.productScore(
                state.pseudocosts().gain(variable, value, false),
                state.pseudocosts().gain(variable, value, true));
    }
}
