package dev.sorrel.nn.internal.policy;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.search.NodeState;
import java.util.Optional;
import java.util.function.Supplier;

/**
 * Leaves a solve to the default rule until it has proved long enough to repay the compiling of the network's kernels.
 * It then asks for a new tree, since the network gains most at the top. It goes by counted work, so a solve repeats
 * exactly.
 */
final class DelayedNetworkRule implements BranchingRule {
    private static final double WARM_UP_FROM = 0.5;

    private final BranchingRule usual = BranchingRules.reliability();
    private final Supplier<BranchingRule> network;
    private final Runnable warmUp;
    private final long delay;
    private Optional<BranchingRule> inUse = Optional.empty();
    private boolean treeBeganWithout;
    private boolean asked;

    /** For one search. {@code warmUp} may be called often, and must return at once. */
    DelayedNetworkRule(Supplier<BranchingRule> network, Runnable warmUp, long delay) {
        this.network = network;
        this.warmUp = warmUp;
        this.delay = delay;
    }

    @Override
    public int select(NodeState state) {
        if (inUse.isEmpty()) {
            long work = state.progress().work();
            if (work >= WARM_UP_FROM * delay) {
                warmUp.run();
            }
            treeBeganWithout |= work < delay;
            inUse = work < delay ? inUse : Optional.of(network.get());
        }
        return inUse.orElse(usual).select(state);
    }

    @Override
    public boolean wantsRestart() {
        boolean asks = treeBeganWithout && inUse.isPresent() && !asked;
        asked |= asks;
        return asks;
    }
}
