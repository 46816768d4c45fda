package dev.sorrel.branching;

import dev.sorrel.search.NodeState;
import dev.sorrel.search.Probe;
import dev.sorrel.search.Pseudocosts;

/** The product score of a branching, from pseudocosts or from a probe. */
final class Scores {
    private static final double MIN_GAIN = 1e-6;
    /** Stands for the gain of an infeasible child while there is no cutoff to cap it. */
    private static final double MAX_GAIN = 1e15;

    private Scores() {}

    static double pseudocost(NodeState state, int variable) {
        double value = state.lp().value(variable);
        Pseudocosts pseudocosts = state.pseudocosts();
        return product(pseudocosts.gain(variable, value, false), pseudocosts.gain(variable, value, true));
    }

    static double of(NodeState state, Probe probe) {
        double objective = state.lp().objective();
        return product(probe.down().bound() - objective, probe.up().bound() - objective);
    }

    static double product(double down, double up) {
        return Math.min(MAX_GAIN, Math.max(down, MIN_GAIN)) * Math.min(MAX_GAIN, Math.max(up, MIN_GAIN));
    }
}
