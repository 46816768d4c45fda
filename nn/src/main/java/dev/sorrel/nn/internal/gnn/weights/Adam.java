package dev.sorrel.nn.internal.gnn.weights;

import dev.sorrel.nn.internal.gnn.store.Safetensors;
import dev.sorrel.nn.internal.gnn.weights.Layout.Slot;
import java.io.IOException;

/** Adam (Kingma and Ba 2015) with PyTorch's constants, and clipping of the gradient's norm. One for each network. */
public final class Adam {
    private static final double BETA1 = 0.9;
    private static final double BETA2 = 0.999;
    private static final float EPSILON = 1e-8f;

    /** Moments of dead units decay for ever; below this they would turn subnormal, which is very slow. */
    private static final float NEGLIGIBLE = 1e-30f;

    private static final int STEPS_BETWEEN_FLUSHES = 64;

    private final float[] mean = new float[Layout.WEIGHTS];
    private final float[] square = new float[Layout.WEIGHTS];
    private int steps;

    /**
     * Takes one step downhill and returns the gradient's norm before clipping. If that norm is not finite, nothing
     * changes. The gradient is left as it was.
     *
     * @param maxNorm a longer gradient is scaled to this length; infinity for no clipping
     */
    public double step(Network network, Gradient gradient, double rate, double maxNorm) {
        if (!(rate >= 0 && Double.isFinite(rate) && maxNorm > 0)) {
            throw new IllegalArgumentException("cannot step at rate " + rate + " with gradient norm " + maxNorm);
        }
        double norm = gradient.norm();
        if (!Double.isFinite(norm)) {
            return norm;
        }
        steps++;
        float clip = (float) Math.min(1, maxNorm / (norm + 1e-6));
        float length = (float) (rate / (1 - StrictMath.pow(BETA1, steps)));
        float unbias = (float) (1 / Math.sqrt(1 - StrictMath.pow(BETA2, steps)));
        float[] values = gradient.values();
        float[] weights = network.weights;
        for (int i = 0; i < weights.length; i++) {
            float g = clip * values[i];
            mean[i] += (float) (1 - BETA1) * (g - mean[i]);
            square[i] += (float) (1 - BETA2) * (g * g - square[i]);
        }
        for (int i = 0; i < weights.length; i++) {
            weights[i] -= length * mean[i] / ((float) Math.sqrt(square[i]) * unbias + EPSILON);
        }
        if (steps % STEPS_BETWEEN_FLUSHES == 0) {
            for (int i = 0; i < weights.length; i++) {
                mean[i] = Math.abs(mean[i]) < NEGLIGIBLE ? 0 : mean[i];
                square[i] = square[i] < NEGLIGIBLE ? 0 : square[i];
            }
        }
        return norm;
    }

    public int steps() {
        return steps;
    }

    /** Writes the whole state under a prefix such as {@code "adam.actor."}. */
    public void save(Safetensors file, String prefix) {
        file.put(prefix + "steps", new int[] {steps}, 1);
        for (Slot slot : Layout.TRAINED) {
            Layout.save(slot, mean, file, prefix + "mean.");
            Layout.save(slot, square, file, prefix + "square.");
        }
    }

    public static Adam load(Safetensors file, String prefix) throws IOException {
        Adam adam = new Adam();
        adam.steps = file.ints(prefix + "steps", 1)[0];
        for (Slot slot : Layout.TRAINED) {
            Layout.load(slot, adam.mean, file, prefix + "mean.");
            Layout.load(slot, adam.square, file, prefix + "square.");
        }
        boolean negative = adam.steps < 0;
        for (float value : adam.square) {
            negative |= value < 0;
        }
        if (negative) {
            throw new IOException("the optimiser state " + prefix + " has a negative step count or second moment");
        }
        return adam;
    }
}
