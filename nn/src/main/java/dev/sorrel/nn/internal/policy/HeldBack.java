package dev.sorrel.nn.internal.policy;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.search.NodeState;
import java.util.Optional;
import java.util.OptionalLong;
import java.util.function.Supplier;

/**
 * Leaves a young tree to the default rule. In a new process the network's kernels run a hundred times slower until they
 * are compiled, which a short solve cannot repay. The switch goes by counted work, so that a solve repeats exactly.
 */
final class HeldBack implements BranchingRule {
    /** The share of the delay after which the tree looks long enough to compile for. */
    private static final double WARM_UP_FROM = 0.25;

    private final BranchingRule usual = BranchingRules.reliability();
    private final Supplier<BranchingRule> network;
    private final Runnable warmUp;
    private final long delay;
    private Optional<BranchingRule> inUse = Optional.empty();
    private OptionalLong treeStart = OptionalLong.empty();

    /** For one search. {@code warmUp} may be called often, and must return at once. */
    HeldBack(Supplier<BranchingRule> network, Runnable warmUp, long delay) {
        this.network = network;
        this.warmUp = warmUp;
        this.delay = delay;
    }

    @Override
    public int select(NodeState state) {
        if (inUse.isEmpty()) {
            long now = state.progress().work();
            treeStart = OptionalLong.of(treeStart.orElse(now));
            long spent = now - treeStart.getAsLong();
            if (spent >= WARM_UP_FROM * delay) {
                warmUp.run();
            }
            inUse = spent >= delay ? Optional.of(network.get()) : inUse;
        }
        return inUse.orElse(usual).select(state);
    }
}
