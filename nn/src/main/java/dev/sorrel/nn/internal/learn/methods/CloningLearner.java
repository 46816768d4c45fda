package dev.sorrel.nn.internal.learn.methods;

import dev.sorrel.nn.internal.gnn.batch.Engine;
import dev.sorrel.nn.internal.gnn.batch.Loss;
import dev.sorrel.nn.internal.gnn.pass.PrenormFit;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.Setting;
import dev.sorrel.nn.internal.learn.experience.Replay;
import dev.sorrel.nn.internal.learn.experience.TrainingCheckpoint;
import java.io.IOException;
import java.util.List;
import java.util.Map;

/** GCNN (Gasse et al. 2019): cross-entropy on the teacher's single choice. */
public final class CloningLearner implements Learner {
    private final Replay replay;
    private final List<Replay.Sample> pool;
    private final int batch;
    private final Optimiser actor;

    /** With {@code strongOnly} it learns only from the nodes at which strong branching chose. */
    public CloningLearner(Replay replay, Engine engine, Hyperparameters settings, long seed, boolean strongOnly) {
        this.replay = replay;
        pool = strongOnly ? replay.probed : replay.all;
        if (pool.isEmpty()) {
            throw new IllegalStateException("the dataset has no decision of strong branching;"
                    + " collect one with --set teacher-probability=1");
        }
        batch = settings.count(Setting.BATCH);
        actor = new Optimiser(Network.random(2 * seed), engine, settings.number(Setting.GCNN_RATE), settings);
        PrenormFit.fit(actor.network, replay.typical(Replay.PRENORM_SAMPLES));
    }

    @Override
    public Map<String, Double> step(double progress, double rateFactor) {
        List<Replay.Sample> drawn = replay.draw(pool, batch);
        Loss loss = (i, logits, d) -> Losses.cloning(
                logits, Losses.oneHot(logits.length, drawn.get(i).decision().action()), d);
        return Map.of("actor", actor.step(replay.graphs(drawn), loss, rateFactor));
    }

    @Override
    public void reseed(long seed) {
        replay.reseed(seed);
    }

    @Override
    public void save(TrainingCheckpoint checkpoint) {
        actor.save(checkpoint, "actor.");
    }

    @Override
    public void restore(TrainingCheckpoint checkpoint) throws IOException {
        actor.restore(checkpoint, "actor.");
    }

    @Override
    public Network actor() {
        return actor.network;
    }
}
