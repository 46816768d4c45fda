package dev.sorrel.nn.internal.gnn.weights;

import dev.sorrel.nn.internal.gnn.store.Safetensors;
import java.util.Arrays;

/** The gradient of a loss with respect to a network's trainable weights. */
public final class Gradient {
    private final float[] values = new float[Layout.WEIGHTS];

    /** The live values, indexed like {@link Network#weights}. */
    public float[] values() {
        return values;
    }

    public void clear() {
        Arrays.fill(values, 0);
    }

    public void scale(double factor) {
        float by = (float) factor;
        for (int i = 0; i < values.length; i++) {
            values[i] *= by;
        }
    }

    public double norm() {
        double sum = 0;
        for (float value : values) {
            sum += (double) value * value;
        }
        return Math.sqrt(sum);
    }

    /** Writes one tensor for each trainable tensor of the network. */
    public void save(Safetensors file, String prefix) {
        Layout.TRAINED.forEach(slot -> Layout.save(slot, values, file, prefix));
    }
}
