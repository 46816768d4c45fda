package dev.sorrel.nn.internal.eval;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Probe;
import dev.sorrel.search.Problem;
import java.io.IOException;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A policy that draws a few candidates from π without replacement, probes them all from the same node, and branches on
 * the first. So its tree is a sample of π, and each node also shows which of the policy's own proposals was best.
 *
 * @param temperature what the logits are divided by; 0 is greedy
 * @param rivals how many candidates it draws; 1 probes nothing
 * @param noise seeds the draws, apart from the solver's seed
 */
public record Lookahead(Brancher.Learned learned, double temperature, int rivals, long noise)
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
    public Lookahead with(byte[] other) {
        return new Lookahead(learned.with(other), temperature, rivals, noise);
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
                    if (candidates.length == 1) {
                        return candidates[0];
                    }
                    int[] drawn = draw(outputs.apply(state), candidates.length, random);
                    for (int k = 0; k < drawn.length && rivals > 1; k++) {
                        probes.accept(state.probe(candidates[drawn[k]], Integer.MAX_VALUE));
                    }
                    return candidates[drawn[0]];
                };
            }
        };
    }

    /** The order of the logits plus Gumbel noise is that of draws without replacement from their softmax. */
    int[] draw(float[] logits, int count, Random random) {
        double[] keys = new double[count];
        Arrays.setAll(keys, c -> logits[c] - temperature * StrictMath.log(-StrictMath.log(random.nextDouble())));
        return IntStream.range(0, count)
                .boxed()
                .sorted(Comparator.comparingDouble(c -> -keys[c]))
                .limit(rivals)
                .mapToInt(Integer::intValue)
                .toArray();
    }
}
