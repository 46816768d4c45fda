package dev.sorrel.nn.internal.learn.methods;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.nn.internal.data.Decision;
import dev.sorrel.nn.internal.data.TreeReturn;
import dev.sorrel.nn.internal.gnn.batch.Engine;
import dev.sorrel.nn.internal.gnn.batch.Loss;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.pass.PrenormFit;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.Setting;
import dev.sorrel.nn.internal.learn.experience.Replay;
import dev.sorrel.nn.internal.learn.experience.Replay.Finished;
import dev.sorrel.nn.internal.learn.experience.Replay.Sample;
import dev.sorrel.nn.internal.learn.experience.TrainingCheckpoint;
import java.io.IOException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.stream.IntStream;

/**
 * SORREL's offline stage (Feng and Yang 2025): TD3+BC (Fujimoto and Gu 2021) on the tree MDP. The critic regresses on
 * the tree Bellman target, in which a child's value is E_π[Q′] under a slowly following copy Q′. The actor maximises
 * λ·E_π[Q] + log π(a), with λ = α / mean|Q(s, a)| over the batch.
 *
 * <p>Two additions serve short budgets. In a warm start the actor only clones and the critic regresses on recorded
 * returns. And at nodes where the teacher strong-branched, the actor can clone its scores of all candidates.
 */
public final class OfflineLearner implements Learner {
    private final Replay replay;
    private final Engine engine;
    private final Hyperparameters settings;
    private final TreeReturn mdp;
    private final int batch;
    private final Optimiser actor;
    private final Optimiser critic;
    private final Network target;
    private long steps;

    public OfflineLearner(Replay replay, Engine engine, Hyperparameters settings, long seed) {
        this.replay = replay;
        this.engine = engine;
        this.settings = settings;
        mdp = settings.mdp();
        batch = settings.count(Setting.BATCH);
        actor = new Optimiser(Network.random(2 * seed), engine, settings.number(Setting.ACTOR_RATE), settings);
        critic = new Optimiser(Network.random(2 * seed + 1), engine, settings.number(Setting.CRITIC_RATE), settings);
        PrenormFit.fit(actor.network, replay.typical(Replay.PRENORM_SAMPLES));
        critic.network.copyPrenormsFrom(actor.network);
        target = critic.network.copy();
    }

    @Override
    public Map<String, Double> step(double progress, double rateFactor) {
        boolean warm = progress < settings.number(Setting.WARM_SHARE);
        Map<String, Double> losses = new TreeMap<>();
        losses.put("critic", warm ? fitReturns(rateFactor) : fitBellmanTargets(rateFactor));
        if (++steps % settings.count(Setting.ACTOR_DELAY) == 0) {
            losses.put("actor", improveActor(warm ? 0 : settings.number(Setting.ALPHA), rateFactor));
            target.moveTowards(critic.network, warm ? 1 : settings.number(Setting.TAU));
        }
        return losses;
    }

    private double fitReturns(double rateFactor) {
        List<Finished> drawn = replay.draw(replay.finished, batch);
        List<InputGraph> graphs =
                replay.actions(drawn.stream().map(Finished::sample).toList());
        return critic.step(graphs, (i, q, d) -> Losses.huber(q, 0, drawn.get(i).treeReturn(), d), rateFactor);
    }

    private double fitBellmanTargets(double rateFactor) {
        List<Sample> drawn = replay.draw(replay.complete, batch);
        double[] targets = bellmanTargets(drawn);
        return critic.step(replay.actions(drawn), (i, q, d) -> Losses.huber(q, 0, targets[i], d), rateFactor);
    }

    public double[] bellmanTargets(List<Sample> samples) {
        List<Sample> children = new ArrayList<>();
        int[] firstChild = new int[samples.size()];
        for (int i = 0; i < firstChild.length; i++) {
            firstChild[i] = children.size();
            Sample sample = samples.get(i);
            for (Decision.Child child :
                    List.of(sample.decision().down(), sample.decision().up())) {
                if (child.decision() >= 0) {
                    children.add(sample.at(child.decision()));
                }
            }
        }
        float[][] logits = engine.outputs(actor.network, replay.graphs(children));
        float[][] q = engine.outputs(target, replay.graphs(children));
        double[] targets = new double[samples.size()];
        Arrays.setAll(
                targets,
                i -> mdp.backup(samples.get(i).decision(), samples.get(i).unit(), child -> {
                    int at = children.get(firstChild[i]).index() == child ? firstChild[i] : firstChild[i] + 1;
                    return Losses.expectation(Losses.softmax(logits[at]), q[at]);
                }));
        return targets;
    }

    private double improveActor(double alpha, double rateFactor) {
        // A handful of probed nodes must not stand in for the whole dataset.
        int wanted = (int) Math.round(batch * settings.number(Setting.PROBE_SHARE));
        List<Sample> drawn = replay.draw(replay.probed, Math.min(wanted, replay.probed.size()));
        int scored = drawn.size();
        drawn.addAll(replay.draw(replay.all, batch - scored));
        float[][] q = alpha > 0 ? engine.outputs(critic.network, replay.graphs(drawn)) : null;
        double lambda = alpha > 0 ? alpha / Math.max(Tolerances.EPSILON, meanMagnitude(q, drawn)) : 0;
        double sharpness = settings.number(Setting.PROBE_SHARPNESS);
        Loss loss = (i, logits, d) -> {
            double[] demonstrated = i < scored
                    ? Losses.byScore(replay.gains(drawn.get(i)), sharpness)
                    : Losses.oneHot(logits.length, drawn.get(i).decision().action());
            return Losses.cloning(logits, demonstrated, d)
                    + (alpha > 0 ? Losses.improvement(logits, q[i], lambda, d) : 0);
        };
        return actor.step(replay.graphs(drawn), loss, rateFactor);
    }

    private static double meanMagnitude(float[][] q, List<Sample> samples) {
        return IntStream.range(0, q.length)
                .mapToDouble(i -> Math.abs(q[i][samples.get(i).decision().action()]))
                .average()
                .orElse(0);
    }

    @Override
    public Network actor() {
        return actor.network;
    }

    @Override
    public Optional<Network> critic() {
        return Optional.of(critic.network);
    }

    @Override
    public void reseed(long seed) {
        replay.reseed(seed);
    }

    @Override
    public void save(TrainingCheckpoint checkpoint) {
        actor.save(checkpoint, "actor.");
        critic.save(checkpoint, "critic.");
        target.save(checkpoint.tensors, "target.");
        checkpoint.put("learner_steps", steps);
    }

    @Override
    public void restore(TrainingCheckpoint checkpoint) throws IOException {
        actor.restore(checkpoint, "actor.");
        critic.restore(checkpoint, "critic.");
        target.copyFrom(Network.load(checkpoint.tensors, "target."));
        steps = (long) checkpoint.number("learner_steps");
    }
}
