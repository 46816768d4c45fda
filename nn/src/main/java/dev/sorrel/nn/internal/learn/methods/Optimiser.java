package dev.sorrel.nn.internal.learn.methods;

import dev.sorrel.nn.internal.gnn.batch.Engine;
import dev.sorrel.nn.internal.gnn.batch.Loss;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.weights.Adam;
import dev.sorrel.nn.internal.gnn.weights.Gradient;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.Setting;
import dev.sorrel.nn.internal.learn.experience.TrainingCheckpoint;
import java.io.IOException;
import java.util.List;

/** A network with its gradient and its Adam state. */
final class Optimiser {
    private static final float NEGLIGIBLE = 1e-8f;

    final Network network;
    private final Engine engine;
    private final double rate;
    private final double maxNorm;
    private final double decay;
    private final Gradient gradient = new Gradient();
    private Adam adam = new Adam();

    Optimiser(Network network, Engine engine, double rate, Hyperparameters settings) {
        this.network = network;
        this.engine = engine;
        this.rate = rate;
        maxNorm = settings.number(Setting.GRADIENT_NORM);
        decay = settings.number(Setting.WEIGHT_DECAY);
    }

    /** Without weight decay, which is for the many passes over a fixed dataset. */
    static Optimiser undecayed(Network network, Engine engine, double rate, Hyperparameters settings) {
        return new Optimiser(network, engine, rate, settings.with(Setting.WEIGHT_DECAY.id(), "0"));
    }

    void save(TrainingCheckpoint checkpoint, String prefix) {
        network.save(checkpoint.tensors, prefix);
        adam.save(checkpoint.tensors, "adam." + prefix);
    }

    void restore(TrainingCheckpoint checkpoint, String prefix) throws IOException {
        network.copyFrom(Network.load(checkpoint.tensors, prefix));
        adam = Adam.load(checkpoint.tensors, "adam." + prefix);
    }

    /** One step down the batch's mean loss, which it returns. NaN means that the gradient was not finite. */
    double step(List<InputGraph> batch, Loss loss, double rateFactor) {
        if (batch.isEmpty()) {
            return 0;
        }
        gradient.clear();
        double sum = engine.addGradient(network, batch, loss, gradient);
        gradient.scale(1.0 / batch.size());
        shrink((float) Math.exp(-decay * rate * rateFactor));
        return Double.isFinite(adam.step(network, gradient, rate * rateFactor, maxNorm))
                ? sum / batch.size()
                : Double.NaN;
    }

    /** Decoupled weight decay (Loshchilov and Hutter 2019). Dead weights stop at zero, as subnormals are very slow. */
    private void shrink(float factor) {
        float[] weights = network.weights();
        for (int i = 0; i < weights.length && factor < 1; i++) {
            weights[i] = Math.abs(weights[i]) < NEGLIGIBLE ? 0 : factor * weights[i];
        }
    }
}
