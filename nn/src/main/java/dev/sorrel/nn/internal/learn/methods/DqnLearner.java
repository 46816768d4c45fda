package dev.sorrel.nn.internal.learn.methods;

import dev.sorrel.nn.internal.data.Decision;
import dev.sorrel.nn.internal.gnn.batch.Engine;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.Setting;
import dev.sorrel.nn.internal.learn.experience.Experience;
import dev.sorrel.nn.internal.learn.experience.Experience.Move;
import dev.sorrel.nn.internal.learn.experience.Experience.Step;
import dev.sorrel.nn.internal.learn.experience.Rollouts;
import dev.sorrel.nn.internal.learn.experience.Rollouts.Request;
import dev.sorrel.nn.internal.learn.experience.Rollouts.Rollout;
import dev.sorrel.nn.internal.learn.experience.TrainingCheckpoint;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * TreeDQN (Sorokin and Kostin 2023): double DQN from scratch on depth-first trees. It predicts the logarithm of a
 * subtree's size, with a squared error to log(1 + Σ exp(children)). The network's output is minus that logarithm, so
 * that, as in any policy, the largest output is the choice.
 */
public final class DqnLearner implements Learner {
    private final Rollouts rollouts;
    private final Engine engine;
    private final Hyperparameters settings;
    private final Optimiser q;
    private final Network target;
    private final Random random = new Random(0);
    private final Deque<Experience> trees = new ArrayDeque<>();
    /** The moves of those trees whose children have all ended, oldest first. */
    private final List<Step> replay = new ArrayList<>();

    private long bytes;
    private long updates;
    /** Collected decisions for which no update has been made yet. */
    private long unspent;

    public DqnLearner(Rollouts rollouts, Engine engine, Hyperparameters settings, long seed) {
        this.rollouts = rollouts;
        this.engine = engine;
        this.settings = settings;
        q = Optimiser.undecayed(Network.random(2 * seed), engine, settings.number(Setting.DQN_RATE), settings);
        target = q.network.copy();
    }

    @Override
    public Map<String, Double> step(double progress, double rateFactor) {
        if (unspent <= 0 || replay.isEmpty()) {
            play(progress);
        }
        if (replay.isEmpty()) {
            return Map.of();
        }
        unspent -= settings.count(Setting.DQN_INTERVAL);
        List<Step> batch = random.ints(settings.count(Setting.BATCH), 0, replay.size())
                .mapToObj(replay::get)
                .toList();
        return Map.of("q", update(batch, rateFactor));
    }

    public double update(List<Step> batch, double rateFactor) {
        double[] targets = targets(batch);
        List<InputGraph> actions = Engine.lazy(
                batch.size(),
                i -> batch.get(i).graph().withCandidate(batch.get(i).move().action()));
        double loss = q.step(actions, (i, output, d) -> Losses.squared(output, 0, -targets[i], 1, d), rateFactor);
        if (++updates % settings.count(Setting.DQN_TARGET_UPDATES) == 0) {
            target.copyFrom(q.network);
        }
        return loss;
    }

    private void play(double progress) {
        double fallen = Math.min(1, progress / settings.number(Setting.EPSILON_SHARE));
        double epsilon = trees.isEmpty() ? 1 : 1 - fallen * (1 - settings.number(Setting.EPSILON_END));
        List<Request> requests = random.ints(
                        settings.count(Setting.DQN_EPISODES), 0, settings.count(Setting.SCRATCH_INSTANCES))
                .mapToObj(trial -> new Request(trial, false, epsilon))
                .toList();
        List<Rollout> played = rollouts.run(q.network, requests, true, random);
        if (trees.isEmpty() && !played.isEmpty()) {
            Rollouts.fitPrenorms(q.network, played, random);
            target.copyFrom(q.network);
        }
        for (Rollout rollout : played) {
            remember(rollout.tree());
            unspent += rollout.decisions().size();
        }
    }

    private void remember(Experience tree) {
        trees.add(tree);
        bytes += tree.bytes();
        replay.addAll(complete(tree));
        long mostBytes = settings.memoryBytes();
        while (trees.size() > 1 && (replay.size() > settings.count(Setting.DQN_REPLAY) || bytes > mostBytes)) {
            Experience oldest = trees.remove();
            bytes -= oldest.bytes();
            replay.subList(0, complete(oldest).size()).clear();
        }
    }

    private static List<Step> complete(Experience tree) {
        return tree.steps().stream()
                .filter(step ->
                        step.move().down() != Decision.Child.OPEN && step.move().up() != Decision.Child.OPEN)
                .toList();
    }

    /** The live network picks each child's action, and the target network values it. A leaf is one node. */
    private double[] targets(List<Step> batch) {
        List<Step> children = new ArrayList<>();
        for (Step step : batch) {
            IntStream.of(step.move().down(), step.move().up())
                    .filter(child -> child >= 0)
                    .forEach(child ->
                            children.add(new Step(step.tree(), step.tree().moves.get(child))));
        }
        float[][] live = engine.outputs(q.network, Experience.graphs(children));
        float[][] valued = engine.outputs(
                target,
                Engine.lazy(children.size(), i -> children.get(i).graph().withCandidate(Losses.argmax(live[i]))));
        double[] targets = new double[batch.size()];
        int next = 0;
        for (int i = 0; i < targets.length; i++) {
            Move move = batch.get(i).move();
            float down = move.down() < 0 ? 0 : -valued[next++][0];
            float up = move.up() < 0 ? 0 : -valued[next++][0];
            targets[i] = Losses.logSumExp(new float[] {0, down, up});
        }
        return targets;
    }

    @Override
    public void reseed(long seed) {
        random.setSeed(seed);
    }

    @Override
    public void save(TrainingCheckpoint checkpoint) {
        q.save(checkpoint, "actor.");
        target.save(checkpoint.tensors, "target.");
        checkpoint.put("learner_steps", updates);
        checkpoint.put("unspent", unspent);
        checkpoint.trees.addAll(trees);
    }

    @Override
    public void restore(TrainingCheckpoint checkpoint) throws IOException {
        q.restore(checkpoint, "actor.");
        target.copyFrom(Network.load(checkpoint.tensors, "target."));
        updates = (long) checkpoint.number("learner_steps");
        unspent = (long) checkpoint.number("unspent");
        checkpoint.trees.forEach(this::remember);
    }

    @Override
    public Network actor() {
        return q.network;
    }
}
