package dev.sorrel.nn.internal.learn.methods;

import dev.sorrel.nn.internal.data.Decision;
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
import dev.sorrel.nn.internal.learn.experience.Rollouts.Request;
import dev.sorrel.nn.internal.learn.experience.Rollouts.Rollout;
import dev.sorrel.nn.internal.learn.experience.TrainingCheckpoint;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * SORREL's online stage (Feng and Yang 2025). A step samples trees from π and takes PPO's clipped steps (Schulman et
 * al. 2017) on the advantage A = R − V, where R is the tree MDP's return and V = max Q. Every few steps, self-imitation
 * (Oh et al. 2018) passes over the smallest trees seen, and clones their decisions with the weight max(A, 0).
 */
public final class OnlineLearner implements Learner {
    private final Rollouts rollouts;
    private final Engine engine;
    private final Hyperparameters settings;
    private final boolean imitates;
    private final double largestReward;
    private final Optimiser actor;
    private final Optimiser critic;
    private final BestTrees best;
    private final Random random = new Random(0);
    private long steps;

    /** Starts from a policy with a critic. */
    public OnlineLearner(Actor start, Rollouts rollouts, Engine engine, Hyperparameters settings, boolean imitates) {
        this.rollouts = rollouts;
        this.engine = engine;
        this.settings = settings;
        this.imitates = imitates;
        largestReward = Double.parseDouble(start.metadata().getOrDefault(Replay.LARGEST_REWARD, "1"));
        double rate = settings.number(Setting.ONLINE_RATE);
        actor = Optimiser.undecayed(start.network(), engine, rate, settings);
        critic = Optimiser.undecayed(start.critic().orElseThrow(), engine, rate, settings);
        best = new BestTrees(settings.count(Setting.QUEUE_SIZE));
        rollouts.assumeBranching();
    }

    @Override
    public Map<String, Double> step(double progress, double rateFactor) {
        List<Step> sampled = new ArrayList<>();
        long share =
                settings.memoryBytes() / settings.count(Setting.ONLINE_INSTANCES) / settings.count(Setting.QUEUE_SIZE);
        for (Rollout rollout : rollouts.run(actor.network, requests(), false, random)) {
            Experience tree = withReturns(rollout);
            if (rollout.request().softmax()) {
                sampled.addAll(tree.thinned(settings.count(Setting.EPISODE_SAMPLES), Long.MAX_VALUE, random)
                        .steps());
            }
            if (imitates) {
                best.offer(tree.thinned(settings.count(Setting.SIL_STATES), share, random));
            }
        }
        MeanLosses losses = new MeanLosses();
        improve(sampled, rateFactor, losses);
        if (++steps % settings.count(Setting.SIL_INTERVAL) == 0 && imitates) {
            imitate(best.all(), rateFactor, losses);
        }
        return losses.means();
    }

    /** A trial's queue is seeded by a greedy run when it is first drawn. */
    private List<Request> requests() {
        List<Request> requests = new ArrayList<>();
        for (int k = 0; k < settings.count(Setting.ROUND_EPISODES); k++) {
            int trial = random.nextInt(settings.count(Setting.ONLINE_INSTANCES));
            requests.add(new Request(trial, true, 0));
            Request greedy = new Request(trial, false, 0);
            if (imitates && !best.has(trial) && !requests.contains(greedy)) {
                requests.add(greedy);
            }
        }
        return requests;
    }

    /** Where a limit left a child open, V stands in for the return. */
    private Experience withReturns(Rollout rollout) {
        List<Decision> decisions = rollout.decisions();
        int[] open = IntStream.range(0, decisions.size())
                .filter(i -> !decisions.get(i).isComplete())
                .toArray();
        List<Step> all = rollout.tree().steps();
        double[] values = values(Arrays.stream(open).mapToObj(all::get).toList());
        double unit = Replay.unit(decisions, largestReward, settings);
        return rollout.tree()
                .withValues(settings.mdp().returns(decisions, unit, i -> values[Arrays.binarySearch(open, i)]));
    }

    private double[] values(List<Step> states) {
        return Arrays.stream(engine.outputs(critic.network, Experience.graphs(states)))
                .mapToDouble(q -> q[Losses.argmax(q)])
                .toArray();
    }

    /** PPO on moves that the present actor sampled. */
    public void improve(List<Step> sampled, double rateFactor, MeanLosses losses) {
        double[] advantages = values(sampled);
        Arrays.setAll(advantages, i -> sampled.get(i).move().value() - advantages[i]);
        Losses.standardise(advantages);
        float[][] before = engine.outputs(actor.network, Experience.graphs(sampled));
        double clip = settings.number(Setting.CLIP);
        for (int epoch = 0; epoch < settings.count(Setting.PPO_EPOCHS); epoch++) {
            inBatches(sampled.size(), at -> {
                List<Step> batch = at.stream().map(sampled::get).toList();
                Loss clipped = (i, logits, d) -> {
                    int action = batch.get(i).move().action();
                    double old = Losses.logProbability(before[at.get(i)], action);
                    return Losses.clipped(logits, action, old, advantages[at.get(i)], clip, d);
                };
                Loss value = (i, q, d) -> Losses.value(q, batch.get(i).move().value(), d);
                losses.add("ppo", actor.step(Experience.graphs(batch), clipped, rateFactor));
                losses.add("value", critic.step(Experience.graphs(batch), value, rateFactor));
            });
        }
    }

    /** One pass of self-imitation. */
    public void imitate(List<Experience> trees, double rateFactor, MeanLosses losses) {
        List<Step> states =
                trees.stream().flatMap(tree -> tree.steps().stream()).toList();
        double actorWeight = settings.number(Setting.SIL_ACTOR_WEIGHT);
        double criticWeight = settings.number(Setting.SIL_CRITIC_WEIGHT);
        inBatches(states.size(), at -> {
            List<Step> batch = at.stream().map(states::get).toList();
            double[] gains = new double[batch.size()];
            Loss value = (i, q, d) -> {
                double treeReturn = batch.get(i).move().value();
                gains[i] = Math.max(0, treeReturn - q[Losses.argmax(q)]);
                return Losses.shortfall(q, treeReturn, criticWeight, d);
            };
            losses.add("sil-value", critic.step(Experience.graphs(batch), value, rateFactor));
            Loss cloning = (i, logits, d) ->
                    Losses.reinforce(logits, batch.get(i).move().action(), actorWeight * gains[i], d);
            losses.add("sil", actor.step(Experience.graphs(batch), cloning, rateFactor));
        });
    }

    private void inBatches(int count, Consumer<List<Integer>> work) {
        List<Integer> order = new ArrayList<>(IntStream.range(0, count).boxed().toList());
        Collections.shuffle(order, random);
        int batch = settings.count(Setting.BATCH);
        for (int from = 0; from < count && !rollouts.isOver(); from += batch) {
            work.accept(order.subList(from, Math.min(count, from + batch)));
        }
    }

    @Override
    public void reseed(long seed) {
        random.setSeed(seed);
    }

    @Override
    public void save(TrainingCheckpoint checkpoint) {
        actor.save(checkpoint, "actor.");
        critic.save(checkpoint, "critic.");
        checkpoint.put("learner_steps", steps);
        checkpoint.trees.addAll(best.all());
    }

    @Override
    public void restore(TrainingCheckpoint checkpoint) throws IOException {
        actor.restore(checkpoint, "actor.");
        critic.restore(checkpoint, "critic.");
        steps = (long) checkpoint.number("learner_steps");
        checkpoint.trees.forEach(best::offer);
    }

    @Override
    public Network actor() {
        return actor.network;
    }

    @Override
    public Optional<Network> critic() {
        return Optional.of(critic.network);
    }
}
