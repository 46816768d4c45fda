package dev.sorrel.branching;

import dev.sorrel.branching.internal.BranchingStyle;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Probe;
import dev.sorrel.search.Pseudocosts;

/**
 * Hybrid branching (Achterberg and Berthold, CPAIOR 2009): the product of gains, with conflicts, prunes and deductions
 * to decide where the gains say little. Each is measured against its mean and mapped into [0, 1).
 */
final class HybridScores {

    private static final double PRUNE_WEIGHT = 0.01;
    private static final double LEAST_GAIN = 1e-6;
    private static final double GREATEST_GAIN = 1e6;

    private final NodeState state;
    private final Pseudocosts history;
    private final BranchingStyle style;
    private final double unit;

    HybridScores(NodeState state, BranchingStyle style) {
        this.style = style;
        this.state = state;
        history = state.pseudocosts();
        unit = history.meanUnitGain() > 1e-14 ? history.meanUnitGain() : 1;
    }

    double estimated(int variable) {
        double value = state.lp().value(variable);
        return score(variable, history.gain(variable, value, false), history.gain(variable, value, true));
    }

    double probed(Probe probe) {
        double objective = state.lp().objective();
        return score(
                probe.variable(), probe.down().bound() - objective, probe.up().bound() - objective);
    }

    private double score(int j, double down, double up) {
        return gains(down / unit, up / unit)
                + style.conflictWeight() * mapped(history.conflicts(j, false), history.conflicts(j, true))
                + PRUNE_WEIGHT * mapped(history.cutoffs(j, false), history.cutoffs(j, true))
                + style.deductionWeight() * mapped(history.inferences(j, false), history.inferences(j, true));
    }

    private double gains(double down, double up) {
        if (style.balance() == 0) {
            return mapped(down, up);
        }
        // The favoured gain gets the exponent 3/4, and the other 1/4.
        double favoured = style.balance() > 0 ? Math.min(down, up) : Math.max(down, up);
        return mapped(Math.sqrt(clamped(down) * clamped(up)), favoured);
    }

    private static double mapped(double down, double up) {
        double mean = Math.sqrt(clamped(down) * clamped(up));
        return mean / (1 + mean);
    }

    private static double clamped(double value) {
        return value < LEAST_GAIN ? LEAST_GAIN : value > GREATEST_GAIN ? GREATEST_GAIN : value;
    }
}
