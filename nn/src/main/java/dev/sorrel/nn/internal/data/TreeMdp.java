package dev.sorrel.nn.internal.data;

import java.util.List;
import java.util.function.IntToDoubleFunction;

/**
 * Rewards and returns on a search tree (Feng and Yang 2025). The return is that of a random walk down the tree which
 * takes the child with the lower dual bound with probability κ: R = κ·q(lower) + (1 − κ)·q(other), with
 * q = r + γ·R(child) and R = 0 at a terminal child.
 *
 * @param sharedReward true if both children get the smaller of their gains in the dual bound, as in the paper's
 *     Definition 1; false if each gets its own, as in its authors' code
 */
public record TreeMdp(boolean sharedReward, double kappa, double gamma) {
    /** The unscaled reward on the way to one of the decision's children. */
    public double reward(Decision decision, Decision.Child child) {
        double bound =
                sharedReward ? Math.min(decision.down().bound(), decision.up().bound()) : child.bound();
        return Math.max(0, bound - decision.bound());
    }

    /**
     * The tree Bellman operator.
     *
     * @param unit rewards are divided by this
     * @param valueOf the value, in such units, of a later decision of the episode
     */
    public double backup(Decision decision, double unit, IntToDoubleFunction valueOf) {
        double down = q(decision, decision.down(), unit, valueOf);
        double up = q(decision, decision.up(), unit, valueOf);
        boolean downIsLower = decision.down().bound() <= decision.up().bound();
        return downIsLower ? kappa * down + (1 - kappa) * up : kappa * up + (1 - kappa) * down;
    }

    private double q(Decision decision, Decision.Child child, double unit, IntToDoubleFunction valueOf) {
        double future = child.decision() == Decision.Child.TERMINAL ? 0 : valueOf.applyAsDouble(child.decision());
        return reward(decision, child) / unit + gamma * future;
    }

    /** The return of each decision of an episode; {@code estimate} stands in at a decision with an open child. */
    public double[] returns(List<Decision> decisions, double unit, IntToDoubleFunction estimate) {
        double[] returns = new double[decisions.size()];
        for (int i = returns.length - 1; i >= 0; i--) {
            Decision decision = decisions.get(i);
            returns[i] = decision.isComplete() ? backup(decision, unit, c -> returns[c]) : estimate.applyAsDouble(i);
        }
        return returns;
    }
}
