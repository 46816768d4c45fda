package dev.sorrel.nn.internal.learn.methods;

import dev.sorrel.nn.internal.data.Decision;
import dev.sorrel.nn.internal.data.SubtreeSize;
import dev.sorrel.nn.internal.gnn.batch.Engine;
import dev.sorrel.nn.internal.gnn.batch.Loss;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.Setting;
import dev.sorrel.nn.internal.learn.experience.Experience;
import dev.sorrel.nn.internal.learn.experience.Experience.Step;
import dev.sorrel.nn.internal.learn.experience.Replay;
import dev.sorrel.nn.internal.learn.experience.Rollouts;
import dev.sorrel.nn.internal.learn.experience.Rollouts.Rollout;
import dev.sorrel.nn.internal.learn.experience.TrainingCheckpoint;
import dev.sorrel.nn.internal.learn.methods.ProbeComparisons.ProbedNode;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.stream.IntStream;

/**
 * The online stage for budgets of minutes. A step samples trees from a sharpened π, and takes PPO's clipped steps on
 * {@link Advantages} that need no critic. For self-imitation, a few of the policy's proposals are probed from the same
 * node, and it clones the {@link ProbeComparisons}: a paired comparison, free of the variance between whole trees.
 */
public final class LookaheadLearner implements Learner {
    /** Marks this learner's checkpoints. */
    public static final String TEMPERATURE = "temperature";

    private static final double LEAST_TEMPERATURE = 1e-6;
    private static final double MOST_TEMPERATURE = 1e3;
    private static final int BISECTIONS = 16;
    /** PPO's gradient is much the noisier, so its batches are this many times as large. */
    private static final int PPO_BATCHES = 4;

    private final Rollouts rollouts;
    private final Engine engine;
    private final Hyperparameters settings;
    private final int rivals;
    private final Optimiser actor;
    private final Optional<Network> critic;
    private final ProbeComparisons comparisons;
    private final Random random = new Random(0);
    /** 0 until a greedy round has shown the scale of the logits. */
    private double temperature;

    public LookaheadLearner(Actor start, Rollouts rollouts, Engine engine, Hyperparameters settings, boolean imitates) {
        this.rollouts = rollouts;
        this.engine = engine;
        this.settings = settings;
        rivals = imitates ? settings.count(Setting.RIVALS) : 1;
        actor = Optimiser.undecayed(start.network(), engine, settings.number(Setting.LOOKAHEAD_RATE), settings);
        critic = start.critic();
        comparisons = new ProbeComparisons(settings);
        rollouts.assumeBranching();
    }

    @Override
    public Map<String, Double> step(double progress, double rateFactor) {
        int[] trials = random.ints(settings.count(Setting.ROUND_EPISODES), 0, settings.count(Setting.SCRATCH_INSTANCES))
                .toArray();
        List<Rollout> played = rollouts.lookAhead(actor.network, trials, temperature, rivals, random);
        MeanLosses losses = new MeanLosses();
        List<Step> sampled = withAdvantages(played);
        float[][] logits = engine.outputs(actor.network, Experience.graphs(sampled));
        if (temperature > 0) {
            improve(sampled, logits, temperature, rateFactor, losses);
        }
        if (logits.length > 0) {
            temperature = temperatureFor(logits, settings.number(Setting.CONFIDENCE));
        }
        int fresh = 0;
        for (Rollout rollout : played) {
            double[] rootGaps = new double[rollout.decisions().size()];
            Arrays.fill(rootGaps, Replay.rootGapOrOne(rollout.decisions()));
            fresh += comparisons.add(rollout.tree().withValues(rootGaps));
        }
        imitate(fresh * settings.number(Setting.SIL_REUSE), rateFactor, losses);
        return losses.means();
    }

    /** Some real choices of each tree, drawn by the square root of their subtree's size, as large ones matter more. */
    private List<Step> withAdvantages(List<Rollout> played) {
        Advantages advantages = new Advantages(
                played.stream().map(Rollout::decisions).toList(),
                settings.onlineMdp(),
                settings.number(Setting.TRACE_DECAY));
        List<Step> sampled = new ArrayList<>();
        for (Rollout rollout : played) {
            List<Decision> tree = rollout.decisions();
            List<Step> steps = rollout.tree().withValues(advantages.of(tree)).steps();
            double[] waits = Advantages.returns(tree, new SubtreeSize());
            Arrays.setAll(waits, i -> -Math.log(1 - random.nextDouble()) * Math.exp(waits[i] / 2));
            IntStream.range(0, tree.size())
                    .filter(i -> tree.get(i).candidates() > 1)
                    .boxed()
                    .sorted(Comparator.comparingDouble(i -> waits[i]))
                    .limit(settings.count(Setting.PPO_STATES))
                    .forEach(i -> sampled.add(steps.get(i)));
        }
        Collections.shuffle(sampled, random);
        return sampled;
    }

    /** PPO on moves whose values are advantages, which were sampled from these logits at this temperature. */
    public void improve(List<Step> sampled, float[][] before, double sampledAt, double rateFactor, MeanLosses losses) {
        double[] advantages =
                sampled.stream().mapToDouble(step -> step.move().value()).toArray();
        Losses.standardise(advantages);
        double clip = settings.number(Setting.CLIP);
        int size = PPO_BATCHES * settings.count(Setting.BATCH);
        for (int from = 0; from < sampled.size() && !rollouts.isOver(); from += size) {
            int first = from;
            List<Step> batch = sampled.subList(from, Math.min(sampled.size(), from + size));
            // The gradient is by the divided logits, so that its length does not depend on the temperature.
            Loss clipped = (i, logits, d) -> {
                int action = batch.get(i).move().action();
                double old = Losses.logProbability(divided(before[first + i], sampledAt), action);
                return Losses.clipped(divided(logits, sampledAt), action, old, advantages[first + i], clip, d);
            };
            losses.add("ppo", actor.step(Experience.graphs(batch), clipped, rateFactor));
        }
    }

    private void imitate(double draws, double rateFactor, MeanLosses losses) {
        int size = settings.count(Setting.BATCH);
        for (int drawn = 0; drawn < draws && !rollouts.isOver(); drawn += size) {
            List<ProbedNode> batch = comparisons.draw(size, random);
            Loss cloning = (i, logits, d) -> Losses.cloning(logits, batch.get(i).target(), d);
            losses.add("sil", actor.step(Engine.lazy(size, i -> batch.get(i).graph()), cloning, rateFactor));
        }
    }

    /** The temperature at which the likeliest action has this probability on average, or as near as ties allow. */
    static double temperatureFor(float[][] logits, double confidence) {
        double low = LEAST_TEMPERATURE;
        double high = MOST_TEMPERATURE;
        for (int k = 0; k < BISECTIONS; k++) {
            double middle = Math.sqrt(low * high);
            double mean = Arrays.stream(logits)
                    .mapToDouble(node -> Math.exp(Losses.logProbability(divided(node, middle), Losses.argmax(node))))
                    .average()
                    .orElseThrow();
            if (mean > confidence) {
                low = middle;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Shifted first, as a float has too few digits for a large logit over a small temperature. */
    private static float[] divided(float[] logits, double by) {
        float largest = logits[Losses.argmax(logits)];
        float[] divided = new float[logits.length];
        for (int a = 0; a < divided.length; a++) {
            divided[a] = (float) ((logits[a] - largest) / by);
        }
        return divided;
    }

    @Override
    public void reseed(long seed) {
        random.setSeed(seed);
    }

    @Override
    public void save(TrainingCheckpoint checkpoint) {
        actor.save(checkpoint, "actor.");
        checkpoint.put(TEMPERATURE, temperature);
        checkpoint.trees.addAll(comparisons.trees());
    }

    @Override
    public void restore(TrainingCheckpoint checkpoint) throws IOException {
        actor.restore(checkpoint, "actor.");
        temperature = checkpoint.number(TEMPERATURE);
        checkpoint.trees.forEach(comparisons::add);
    }

    @Override
    public Network actor() {
        return actor.network;
    }

    /** The offline stage's, unchanged, so that the paper's online stage can still start from the result. */
    @Override
    public Optional<Network> critic() {
        return critic;
    }
}
