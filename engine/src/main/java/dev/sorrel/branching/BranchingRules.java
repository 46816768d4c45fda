package dev.sorrel.branching;

import dev.sorrel.search.NodeState;
import dev.sorrel.search.Probe;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.ToDoubleBiFunction;

/** The classical branching rules. */
public final class BranchingRules {
    private BranchingRules() {}

    /** RPB, the default: pseudocosts, with strong branching for variables whose pseudocosts are not yet reliable. */
    public static BranchingRule reliability() {
        return new ReliabilityBranching();
    }

    /** PB: the best product of pseudocost gains. */
    public static BranchingRule pseudocost() {
        return StatelessRule.of(highest(Scores::pseudocost));
    }

    /** FSB: solves both children of every candidate and takes the best product of gains, with no side effects. */
    public static BranchingRule fullStrong() {
        return StatelessRule.of(fullStrong(probe -> {}));
    }

    private static BranchingRule fullStrong(Consumer<Probe> probes) {
        return highest((state, variable) -> {
            Probe probe = state.probe(variable, Integer.MAX_VALUE);
            probes.accept(probe);
            return Scores.of(state, probe);
        });
    }

    /** VHB: at each node FSB with the given probability, else PB. The paper's teacher uses 0.05. */
    public static BranchingRule vanillaHybrid(double probability) {
        return StatelessRule.of(vanillaHybrid(probability, probe -> {}));
    }

    /** The same rule, which also hands each probe of its strong branching to {@code probes}, in candidate order. */
    public static BranchingRule vanillaHybrid(double probability, Consumer<Probe> probes) {
        Objects.requireNonNull(probes, "probes");
        if (!(probability >= 0 && probability <= 1)) {
            throw new IllegalArgumentException("the probability must lie between 0 and 1, not " + probability);
        }
        BranchingRule strong = fullStrong(probes);
        BranchingRule pseudocost = pseudocost();
        return state -> (state.random().nextDouble() < probability ? strong : pseudocost).select(state);
    }

    /** The candidate whose value is furthest from an integer. */
    public static BranchingRule mostInfeasible() {
        return StatelessRule.of(highest((state, variable) -> {
            double value = state.lp().value(variable);
            return Math.abs(value - Math.rint(value));
        }));
    }

    /** Any candidate, with equal chances. */
    public static BranchingRule random() {
        return StatelessRule.of(state -> {
            int[] candidates = state.candidates();
            return candidates[state.random().nextInt(candidates.length)];
        });
    }

    /** The score by which PB, FSB and VHB rank a candidate: the product of its children's gains, each kept positive. */
    public static double productScore(double downGain, double upGain) {
        return Scores.product(downGain, upGain);
    }

    /** The rule that takes the candidate with the highest score, and the first of equals. */
    public static BranchingRule highest(ToDoubleBiFunction<NodeState, Integer> score) {
        return state -> {
            int[] candidates = state.candidates();
            int best = candidates[0];
            double bestScore = Double.NEGATIVE_INFINITY;
            for (int k = 0; k < candidates.length && candidates.length > 1; k++) {
                double value = score.applyAsDouble(state, candidates[k]);
                if (value > bestScore) {
                    bestScore = value;
                    best = candidates[k];
                }
            }
            return best;
        };
    }
}
