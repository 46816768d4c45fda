package dev.sorrel.nn.internal.learn.training;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Status;
import dev.sorrel.nn.Comparison;
import dev.sorrel.nn.Device;
import dev.sorrel.nn.Fixtures;
import dev.sorrel.nn.internal.data.Dataset;
import dev.sorrel.nn.internal.data.Decision;
import dev.sorrel.nn.internal.data.Trace;
import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.EpisodeLimits;
import dev.sorrel.nn.internal.eval.EpisodeResult;
import dev.sorrel.nn.internal.eval.Job;
import dev.sorrel.nn.internal.eval.Trials;
import dev.sorrel.nn.internal.gnn.batch.Engine;
import dev.sorrel.nn.internal.gnn.device.Engines;
import dev.sorrel.nn.internal.gnn.pass.PrenormFit;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.graph.GraphOptions;
import dev.sorrel.nn.internal.graph.Handover;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.experience.Collector;
import dev.sorrel.nn.internal.learn.experience.Experience;
import dev.sorrel.nn.internal.learn.experience.Experience.Step;
import dev.sorrel.nn.internal.learn.experience.Replay;
import dev.sorrel.nn.internal.learn.experience.Rollouts;
import dev.sorrel.nn.internal.learn.methods.BestTrees;
import dev.sorrel.nn.internal.learn.methods.CloningLearner;
import dev.sorrel.nn.internal.learn.methods.DqnLearner;
import dev.sorrel.nn.internal.learn.methods.Learner;
import dev.sorrel.nn.internal.learn.methods.Losses;
import dev.sorrel.nn.internal.learn.methods.MeanLosses;
import dev.sorrel.nn.internal.learn.methods.OnlineLearner;
import dev.sorrel.nn.internal.learn.methods.ReinforceLearner;
import dev.sorrel.nn.internal.learn.pipeline.HandoverChoice;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each learner moves towards what its objective asks for. */
class MethodsTest {
    private static final Hyperparameters SMALL =
            Hyperparameters.SHORT.with("batch", "8").with("online-rate", "1e-3");

    private final Engine engine = Engines.open(Device.CPU, 1, List.of());
    private final Trace trace = Fixtures.record(1, GraphOptions.REDUCED, 1000).trace();
    private final Experience tree = Experience.of(0, 1, trace, GraphOptions.REDUCED);
    private final Rollouts rollouts =
            new Rollouts(Fixtures.context(1), Fixtures.packings(0, 2), SMALL, 0, () -> false, Double.POSITIVE_INFINITY);

    @TempDir
    Path folder;

    @AfterEach
    void close() {
        engine.close();
    }

    /** The root's state twice: with its first candidate and this return, and with its second and that. */
    private List<Step> choice(double first, double second) {
        byte[] state = tree.moves.get(0).state();
        return List.of(
                new Step(tree, new Experience.Move(state, 0, first, -1, -1)),
                new Step(tree, new Experience.Move(state, 1, second, -1, -1)));
    }

    private float[] atRoot(Network network) {
        return engine.outputs(network, Experience.graphs(tree.steps().subList(0, 1)))[0];
    }

    private Network fitted(long seed) {
        Network network = Network.random(seed);
        PrenormFit.fit(network, Experience.graphs(tree.steps()));
        return network;
    }

    private OnlineLearner online() {
        Actor start = new Actor(fitted(1), fitted(2), GraphOptions.REDUCED, Handover.NONE, Map.of());
        return new OnlineLearner(start, rollouts, engine, SMALL, true);
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void ppoAndReinforcePreferTheActionWithTheLargerReturn(int better) {
        OnlineLearner ppo = online();
        ReinforceLearner reinforce = new ReinforceLearner(rollouts, engine, SMALL, 0);
        reinforce.actor().copyPrenormsFrom(ppo.actor());
        for (int step = 0; step < 60; step++) {
            ppo.improve(choice(2 - better, 1 + better), 1, new MeanLosses());
            reinforce.improve(choice(-5 - better, -6 + better), 1);
        }
        assertTrue(Losses.softmax(atRoot(ppo.actor()))[better] > 0.8);
        assertTrue(Losses.softmax(atRoot(reinforce.actor()))[better] > 0.8);
        float[] q = atRoot(ppo.critic().orElseThrow());
        assertEquals(1.5, q[Losses.argmax(q)], 0.2);
    }

    @Test
    void selfImitationClonesOnlyWhatBeatTheCritic() {
        OnlineLearner learner = online();
        float[] before = learner.actor().weights().clone();
        double[] returns = new double[tree.moves.size()];
        Arrays.fill(returns, -100);
        learner.imitate(List.of(tree.withValues(returns)), 1, new MeanLosses());
        assertArrayEquals(before, learner.actor().weights());
        returns[0] = 100;
        for (int pass = 0; pass < 20; pass++) {
            learner.imitate(List.of(tree.withValues(returns)), 1, new MeanLosses());
        }
        assertTrue(Losses.softmax(atRoot(learner.actor()))[tree.moves.get(0).action()] > 0.9);
    }

    @Test
    void aHandoverIsTakenOnlyOnClearEvidence() {
        assertEquals("depth:10", handover(0.7, 0.72, 0.68, 0.7, 0.75));
        assertEquals("none", handover(0.4, 1.4, 0.6, 1.2, 0.9));
        assertEquals("none", handover(0.5, 0.5));
    }

    /** The choice if the last option takes these times where the others take one second. */
    private static String handover(double... seconds) {
        List<List<EpisodeResult>> trials = new ArrayList<>();
        for (double time : seconds) {
            Job job = new Job(
                    new Fixtures.Packing(trials.size()), 0, Brancher.Classical.PB, Fixtures.BARE, EpisodeLimits.NONE);
            trials.add(Stream.of(1.0, 1.0, time)
                    .map(t -> new EpisodeResult(job, Status.OPTIMAL, null, false, 1, 1, 9, 4, 9, t, 1, Trace.EMPTY))
                    .toList());
        }
        return HandoverChoice.fastest(new Comparison(HandoverChoice.OPTIONS, trials))
                .toString();
    }

    @Test
    void theQueueKeepsEachTrialsSmallestTrees() {
        BestTrees best = new BestTrees(2);
        for (int size : new int[] {7, 3, 9, 5, 40}) {
            best.offer(Experience.of(size / 10, size, trace, GraphOptions.REDUCED));
        }
        assertEquals(
                List.of(3.0, 5.0, 40.0),
                best.all().stream().map(kept -> kept.size).toList());
    }

    @Test
    void dqnLearnsTheSizesOfSubtrees() {
        Decision.Child leaf = new Decision.Child(Decision.Child.TERMINAL, 0);
        List<Decision> chain = List.of(
                new Decision(2, 0, false, 0, leaf, new Decision.Child(1, 0)), new Decision(2, 0, false, 0, leaf, leaf));
        assertArrayEquals(new double[] {-5, -3}, ReinforceLearner.returns(chain));
        List<Step> steps = new ArrayList<>(
                Experience.of(0, 5, new Trace(trace.graph(), chain, trace.states()), GraphOptions.REDUCED)
                        .steps());
        Step child = steps.get(1);
        for (int action = 1; action < trace.decisions().get(1).candidates(); action++) {
            steps.add(new Step(child.tree(), new Experience.Move(child.move().state(), action, 0, -1, -1)));
        }
        DqnLearner learner = new DqnLearner(rollouts, engine, SMALL.with("dqn-target-updates", "10"), 0);
        learner.actor().copyPrenormsFrom(fitted(0));
        for (int update = 0; update < 150; update++) {
            learner.update(steps, 1);
        }
        assertEquals(5, Math.exp(-atRoot(learner.actor())[0]), 0.25);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void gcnnLearnsItsTeachersSingleChoices(boolean strongOnly) throws IOException {
        try (Collector collector =
                new Collector(Fixtures.context(1), SMALL.with("teacher-probability", "0.3"), folder.resolve("d"))) {
            collector.collect(new Trials(Fixtures.packings(0, 2), 0, 1), EpisodeLimits.NONE, 30);
        }
        try (Dataset dataset = Dataset.open(folder.resolve("d"))) {
            Replay replay = new Replay(dataset, SMALL, 0);
            Learner learner = new CloningLearner(replay, engine, SMALL, 0, strongOnly);
            for (int step = 0; step < 150; step++) {
                learner.step(0, 1);
            }
            List<Replay.Sample> pool = strongOnly ? replay.probed : replay.all;
            float[][] logits = engine.outputs(learner.actor(), replay.graphs(pool));
            long right = IntStream.range(0, pool.size())
                    .filter(i ->
                            Losses.argmax(logits[i]) == pool.get(i).decision().action())
                    .count();
            assertTrue(right > 0.75 * pool.size(), right + " of " + pool.size());
        }
    }
}
