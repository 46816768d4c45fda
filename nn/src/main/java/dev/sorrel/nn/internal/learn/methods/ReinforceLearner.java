package dev.sorrel.nn.internal.learn.methods;

import dev.sorrel.nn.internal.data.Decision;
import dev.sorrel.nn.internal.gnn.batch.Engine;
import dev.sorrel.nn.internal.gnn.batch.Loss;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.Setting;
import dev.sorrel.nn.internal.learn.experience.Experience;
import dev.sorrel.nn.internal.learn.experience.Experience.Step;
import dev.sorrel.nn.internal.learn.experience.Rollouts;
import dev.sorrel.nn.internal.learn.experience.Rollouts.Request;
import dev.sorrel.nn.internal.learn.experience.Rollouts.Rollout;
import dev.sorrel.nn.internal.learn.experience.TrainingCheckpoint;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;

/**
 * TreeREINFORCE (Scavuzzo et al. 2022): the policy gradient from scratch, in which a decision's return is minus the
 * size of its subtree. Training searches depth first, so that a subtree does not depend on later decisions elsewhere.
 */
public final class ReinforceLearner implements Learner {
    private final Rollouts rollouts;
    private final Hyperparameters settings;
    private final Optimiser actor;
    private final Random random = new Random(0);
    private boolean fitted;

    public ReinforceLearner(Rollouts rollouts, Engine engine, Hyperparameters settings, long seed) {
        this.rollouts = rollouts;
        this.settings = settings;
        actor = Optimiser.undecayed(
                Network.random(2 * seed), engine, settings.number(Setting.REINFORCE_RATE), settings);
    }

    @Override
    public Map<String, Double> step(double progress, double rateFactor) {
        List<Request> requests = random.ints(
                        settings.count(Setting.REINFORCE_EPISODES), 0, settings.count(Setting.SCRATCH_INSTANCES))
                .mapToObj(trial -> new Request(trial, true, fitted ? 0 : 1))
                .toList();
        List<Rollout> played = rollouts.run(actor.network, requests, true, random);
        if (played.isEmpty()) {
            return Map.of();
        }
        if (!fitted) {
            Rollouts.fitPrenorms(actor.network, played, random);
            fitted = true;
            return Map.of();
        }
        List<Step> sampled = new ArrayList<>();
        for (Rollout rollout : played) {
            int count = (int) Math.ceil(settings.number(Setting.REINFORCE_SHARE)
                    * rollout.decisions().size());
            sampled.addAll(rollout.tree()
                    .withValues(returns(rollout.decisions()))
                    .thinned(count, Long.MAX_VALUE, random)
                    .steps());
        }
        return Map.of("actor", improve(sampled, rateFactor));
    }

    public double improve(List<Step> sampled, double rateFactor) {
        double[] weights =
                sampled.stream().mapToDouble(step -> step.move().value()).toArray();
        if (settings.text(Setting.REINFORCE_RETURNS).equals("standard")) {
            Losses.standardise(weights);
        }
        double bonus = settings.number(Setting.ENTROPY_BONUS);
        Loss loss =
                (i, logits, d) -> Losses.reinforce(logits, sampled.get(i).move().action(), weights[i], d)
                        + Losses.negativeEntropy(logits, bonus, d);
        return actor.step(Experience.graphs(sampled), loss, rateFactor);
    }

    /** Minus the nodes of each decision's subtree; of one that a limit cut short, those that were made. */
    public static double[] returns(List<Decision> decisions) {
        double[] returns = new double[decisions.size()];
        for (int i = returns.length - 1; i >= 0; i--) {
            int down = decisions.get(i).down().decision();
            int up = decisions.get(i).up().decision();
            returns[i] = -1 + (down < 0 ? -1 : returns[down]) + (up < 0 ? -1 : returns[up]);
        }
        return returns;
    }

    @Override
    public void reseed(long seed) {
        random.setSeed(seed);
    }

    @Override
    public void save(TrainingCheckpoint checkpoint) {
        actor.save(checkpoint, "actor.");
        checkpoint.put("fitted", fitted);
    }

    @Override
    public void restore(TrainingCheckpoint checkpoint) throws IOException {
        actor.restore(checkpoint, "actor.");
        fitted = Boolean.parseBoolean(checkpoint.text("fitted"));
    }

    @Override
    public Network actor() {
        return actor.network;
    }
}
