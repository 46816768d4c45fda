package dev.sorrel.nn.internal.gnn.weights;

import dev.sorrel.nn.internal.gnn.store.Safetensors;
import dev.sorrel.nn.internal.gnn.weights.Layout.Slot;
import java.io.IOException;
import java.util.Arrays;
import java.util.SplittableRandom;

/**
 * The parameters of the bipartite graph network of Gasse et al. (2019): two embeddings, a half-convolution from
 * variables to rows, one back, and a head with one output for each candidate. An actor, a critic and a target are each
 * one of these. {@code Inference} and {@code Engine} run it.
 */
public final class Network {
    public final float[] weights = new float[Layout.WEIGHTS];
    public final float[] prenorms = new float[Layout.PRENORMS];

    private Network() {}

    /** PyTorch's default initialisation, with prenorms that change nothing until they are fitted. */
    public static Network random(long seed) {
        Network network = new Network();
        SplittableRandom random = new SplittableRandom(seed);
        for (Slot slot : Layout.TRAINED) {
            double bound = 1 / Math.sqrt(slot.fanIn());
            for (int i = 0; i < slot.size(); i++) {
                network.weights[slot.offset() + i] = (float) ((2 * random.nextDouble() - 1) * bound);
            }
        }
        network.resetPrenorms();
        return network;
    }

    /** Reads the tensors whose names start with a prefix such as {@code "actor."}. */
    public static Network load(Safetensors file, String prefix) throws IOException {
        Network network = new Network();
        for (Slot slot : Layout.ALL) {
            Layout.load(slot, network.home(slot), file, prefix);
        }
        return network;
    }

    public void save(Safetensors file, String prefix) {
        Layout.ALL.forEach(slot -> Layout.save(slot, home(slot), file, prefix));
    }

    public Network copy() {
        Network copy = new Network();
        copy.copyFrom(this);
        return copy;
    }

    public void copyFrom(Network other) {
        System.arraycopy(other.weights, 0, weights, 0, weights.length);
        copyPrenormsFrom(other);
    }

    public void copyPrenormsFrom(Network other) {
        System.arraycopy(other.prenorms, 0, prenorms, 0, prenorms.length);
    }

    /** The soft target update θ ← θ + τ·(θ′ − θ). Prenorms are copied. */
    public void moveTowards(Network other, double tau) {
        float share = (float) tau;
        for (int i = 0; i < weights.length; i++) {
            weights[i] += share * (other.weights[i] - weights[i]);
        }
        copyPrenormsFrom(other);
    }

    /** The live trainable weights, indexed like {@link Gradient#values}. */
    public float[] weights() {
        return weights;
    }

    /** A read-only snapshot for inference, which later training does not change. */
    public FrozenNetwork freeze() {
        return new FrozenNetwork(this);
    }

    public void resetPrenorms() {
        for (Slot slot : Layout.ALL) {
            if (slot.fanIn() == 0) {
                Arrays.fill(
                        prenorms,
                        slot.offset(),
                        slot.offset() + slot.size(),
                        slot.name().endsWith("scale") ? 1 : 0);
            }
        }
    }

    public float[] get(Slot slot) {
        return Arrays.copyOfRange(home(slot), slot.offset(), slot.offset() + slot.size());
    }

    float scalar(Slot slot) {
        return home(slot)[slot.offset()];
    }

    private float[] home(Slot slot) {
        return slot.fanIn() > 0 ? weights : prenorms;
    }
}
