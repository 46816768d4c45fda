package dev.sorrel.nn.internal.data;

import dev.sorrel.nn.Reward;
import java.util.function.IntToDoubleFunction;

/**
 * Rewards and returns on a search tree (Feng and Yang 2025). The return is that of a random walk down the tree which
 * takes the child with the lower dual bound with probability κ: R = κ·q(lower) + (1 − κ)·q(other), with
 * q = r + γ·R(child) and R = 0 at a terminal child.
 */
public record TreeMdp(Reward reward, double kappa, double gamma) implements TreeReturn {
    /** Each child gets its own gain in the dual bound, as in the code of the paper's authors. */
    public static final Reward OWN_GAIN = branch -> branch.gain() / branch.rootGap();
    /** Both get the smaller gain, as in the paper's Definition 1. */
    public static final Reward SMALLER_GAIN =
            branch -> Math.min(branch.gain(), branch.siblingGain()) / branch.rootGap();

    private record Branch(Decision decision, boolean isUp, double rootGap) implements Reward.Branch {
        @Override
        public double gain() {
            return Math.max(0, decision.child(isUp).bound() - decision.bound());
        }

        @Override
        public double siblingGain() {
            return new Branch(decision, !isUp, rootGap).gain();
        }

        @Override
        public boolean isTerminal() {
            return decision.child(isUp).decision() == Decision.Child.TERMINAL;
        }

        @Override
        public int candidates() {
            return decision.candidates();
        }
    }

    /** The reward on the way to one of the decision's children. */
    public double reward(Decision decision, boolean up, double unit) {
        double value = reward.of(new Branch(decision, up, unit));
        if (!Double.isFinite(value)) {
            throw new IllegalStateException("a reward must be finite, but one was " + value);
        }
        return value;
    }

    @Override
    public double backup(Decision decision, double unit, IntToDoubleFunction valueOf) {
        double down = q(decision, false, unit, valueOf);
        double up = q(decision, true, unit, valueOf);
        boolean downIsLower = decision.down().bound() <= decision.up().bound();
        return downIsLower ? kappa * down + (1 - kappa) * up : kappa * up + (1 - kappa) * down;
    }

    private double q(Decision decision, boolean up, double unit, IntToDoubleFunction valueOf) {
        int next = decision.child(up).decision();
        return reward(decision, up, unit) + gamma * (next == Decision.Child.TERMINAL ? 0 : valueOf.applyAsDouble(next));
    }
}
