package dev.sorrel.nn.internal.learn.methods;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.branching.BranchingRules;
import dev.sorrel.nn.Device;
import dev.sorrel.nn.Fixtures;
import dev.sorrel.nn.internal.data.Decision;
import dev.sorrel.nn.internal.data.StateCodec;
import dev.sorrel.nn.internal.data.SubtreeSize;
import dev.sorrel.nn.internal.gnn.batch.Engine;
import dev.sorrel.nn.internal.gnn.device.Engines;
import dev.sorrel.nn.internal.gnn.pass.PrenormFit;
import dev.sorrel.nn.internal.gnn.weights.Gradient;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.graph.GraphOptions;
import dev.sorrel.nn.internal.graph.Handover;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.experience.Experience;
import dev.sorrel.nn.internal.learn.experience.Experience.Step;
import dev.sorrel.nn.internal.learn.experience.Rollouts;
import dev.sorrel.nn.internal.learn.experience.Rollouts.Rollout;
import dev.sorrel.nn.internal.learn.methods.ProbeComparisons.ProbedNode;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The parts of the look-ahead stage. */
class LookaheadTest {
    private static final Hyperparameters SMALL =
            Hyperparameters.SHORT.with("batch", "8").with("round-episodes", "2");
    private static final Decision.Child LEAF = new Decision.Child(Decision.Child.TERMINAL, 0);

    private final Rollouts rollouts =
            new Rollouts(Fixtures.context(1), Fixtures.packings(0, 2), SMALL, 0, () -> false, Double.POSITIVE_INFINITY);

    private Rollout play(int rivals) {
        return rollouts.lookAhead(Network.random(1), new int[] {1}, 1, rivals, new Random(0))
                .get(0);
    }

    /** So many decisions, each below the last, on a flat bound. */
    private static List<Decision> chain(int length) {
        return IntStream.range(0, length)
                .mapToObj(k -> new Decision(2, 0, false, 0, LEAF, k + 1 < length ? new Decision.Child(k + 1, 0) : LEAF))
                .toList();
    }

    @Test
    void sizeTellsTreesApartWhereBoundsDoNot() {
        assertArrayEquals(
                new double[] {-Math.log(5), -Math.log(3)}, Advantages.returns(chain(2), new SubtreeSize()), 1e-12);
        List<List<Decision>> trees = List.of(chain(1), chain(3));
        Advantages bySize = new Advantages(trees, new SubtreeSize(), 1);
        assertEquals(Math.log(7.0 / 3) / 2, bySize.of(chain(1))[0], 1e-4);
        assertEquals(-Math.log(7.0 / 3) / 2, bySize.of(chain(3))[0], 1e-4);
        assertArrayEquals(new double[3], new Advantages(trees, SMALL.mdp(), 1).of(chain(3)));
    }

    @Test
    void theGapExplainsMostOfTheReturn() {
        List<List<Decision>> trees = IntStream.range(0, 12)
                .mapToObj(model -> Fixtures.record(model, GraphOptions.REDUCED, 1000)
                        .trace()
                        .decisions())
                .toList();
        Advantages advantages = new Advantages(trees, SMALL.mdp(), 1);
        double[] returns = trees.stream()
                .flatMapToDouble(tree -> Arrays.stream(Advantages.returns(tree, SMALL.mdp())))
                .toArray();
        double mean = Arrays.stream(returns).average().orElseThrow();
        double variance =
                Arrays.stream(returns).map(x -> (x - mean) * (x - mean)).sum();
        double left = trees.stream()
                .flatMapToDouble(tree -> Arrays.stream(advantages.of(tree)))
                .map(x -> x * x)
                .sum();
        assertTrue(left < 0.1 * variance, left + " of " + variance);
    }

    @Test
    void theTemperatureGivesTheConfidence() {
        // The likelier of two has 0.8 where their logits are ln 4 apart.
        assertEquals(0.01 / Math.log(4), LookaheadLearner.temperatureFor(new float[][] {{5, 5.01f}}, 0.8), 1e-5);
    }

    @Test
    void theBestScoreAmongTheProbedCandidatesWins() throws IOException {
        assertEquals(0, new ProbeComparisons(SMALL).add(play(1).tree()));
        ProbeComparisons comparisons = new ProbeComparisons(SMALL);
        assertTrue(comparisons.add(play(2).tree()) > 3);
        for (ProbedNode probedNode : comparisons.draw(20, new Random(0))) {
            float[] gains = StateCodec.gains(probedNode.step().move().state());
            assertEquals(2, probedNode.graph().candidateCount());
            assertTrue(Arrays.stream(probedNode.rivals())
                    .anyMatch(c -> c == probedNode.step().move().action()));
            double[] scores = Arrays.stream(probedNode.rivals())
                    .mapToDouble(c -> BranchingRules.productScore(gains[2 * c], gains[2 * c + 1]))
                    .toArray();
            assertEquals(scores[0] > scores[1], probedNode.target()[0] > 0.5);
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aUsersRewardDecidesWhichProbeWins(boolean up) throws IOException {
        Experience tree = play(2).tree();
        double[] rootGaps = new double[tree.moves.size()];
        Arrays.fill(rootGaps, 1e15);
        ProbeComparisons comparisons = new ProbeComparisons(
                SMALL.with("kappa", "0.5").with(branch -> branch.isUp() == up ? branch.gain() : 0));
        assertTrue(comparisons.add(tree.withValues(rootGaps)) > 3);
        for (ProbedNode probedNode : comparisons.draw(20, new Random(0))) {
            float[] gains = StateCodec.gains(probedNode.step().move().state());
            int side = up ? 1 : 0;
            assertEquals(
                    gains[2 * probedNode.rivals()[0] + side]
                                    > gains[2 * probedNode.rivals()[1] + side]
                            ? 1
                            : 0,
                    probedNode.target()[0]);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void ppoPrefersTheActionWithTheAdvantage(int better) {
        Experience tree = play(1).tree();
        byte[] root = tree.moves.get(0).state();
        List<Step> both = IntStream.range(0, 2)
                .mapToObj(a -> new Step(tree, new Experience.Move(root, a, a == better ? 1 : 0, -1, -1)))
                .toList();
        try (Engine engine = Engines.open(Device.CPU, 1, List.of())) {
            LookaheadLearner learner = learner(tree, engine);
            for (int step = 0; step < 30; step++) {
                learner.improve(
                        both, engine.outputs(learner.actor(), Experience.graphs(both)), 0.5, 1, new MeanLosses());
            }
            assertTrue(Losses.softmax(engine.outputs(learner.actor(), Experience.graphs(both))[0])[better] > 0.6);
        }
    }

    @Test
    void selfImitationLearnsTheWinners() {
        Experience tree = play(4).tree();
        ProbeComparisons comparisons = new ProbeComparisons(SMALL);
        comparisons.add(tree);
        List<ProbedNode> probedNodes = comparisons.draw(50, new Random(0));
        try (Engine engine = Engines.open(Device.CPU, 1, List.of())) {
            LookaheadLearner learner = learner(tree, engine);
            DoubleSupplier surprise = () -> engine.addGradient(
                    learner.actor(),
                    Engine.lazy(50, i -> probedNodes.get(i).graph()),
                    (i, x, d) -> Losses.cloning(x, probedNodes.get(i).target(), d),
                    new Gradient());
            double before = surprise.getAsDouble();
            for (int step = 0; step < 5; step++) {
                learner.step(0, 1);
            }
            assertTrue(surprise.getAsDouble() < 0.9 * before, surprise.getAsDouble() + " after " + before);
        }
    }

    private LookaheadLearner learner(Experience tree, Engine engine) {
        Network network = Network.random(1);
        PrenormFit.fit(network, Experience.graphs(tree.steps()));
        return new LookaheadLearner(
                new Actor(network, null, GraphOptions.REDUCED, Handover.NONE, Map.of()), rollouts, engine, SMALL, true);
    }
}
