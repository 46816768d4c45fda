package dev.sorrel.nn.internal.eval;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Probe;
import dev.sorrel.search.Problem;
import java.io.IOException;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * A policy that tries other choices than its best, for training. It decides at every node, whatever its handover.
 *
 * @param softmax whether it samples from π; otherwise it takes the largest output
 * @param epsilon the probability of a uniformly random candidate instead
 * @param noise seeds these choices, apart from the solver's seed
 */
public record ExploringPolicy(Brancher.Learned learned, boolean softmax, double epsilon, long noise)
        implements Brancher.WithPolicy {
    @Override
    public String name() {
        return learned.name();
    }

    @Override
    public byte[] policy() {
        return learned.policy();
    }

    @Override
    public ExploringPolicy with(byte[] other) {
        return new ExploringPolicy(learned.with(other), softmax, epsilon, noise);
    }

    @Override
    public BranchingRule rule(Consumer<Probe> probes) throws IOException {
        Actor actor = learned.actor();
        Random random = new Random(noise);
        return new BranchingRule() {
            @Override
            public int select(NodeState state) {
                return forSearch(state.problem()).select(state);
            }

            @Override
            public BranchingRule forSearch(Problem problem) {
                Function<NodeState, float[]> outputs = actor.outputs(problem);
                return state -> {
                    int[] candidates = state.candidates();
                    boolean blind = candidates.length == 1 || random.nextDouble() < epsilon;
                    return candidates[
                            blind
                                    ? random.nextInt(candidates.length)
                                    : choose(outputs.apply(state), candidates.length, random)];
                };
            }
        };
    }

    /** The largest of the logits plus Gumbel noise is a sample of their softmax. */
    int choose(float[] logits, int count, Random random) {
        int best = 0;
        double largest = Double.NEGATIVE_INFINITY;
        for (int c = 0; c < count; c++) {
            double value = logits[c] - (softmax ? StrictMath.log(-StrictMath.log(random.nextDouble())) : 0);
            if (value > largest) {
                largest = value;
                best = c;
            }
        }
        return best;
    }
}
