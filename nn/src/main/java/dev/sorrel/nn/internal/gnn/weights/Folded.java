package dev.sorrel.nn.internal.gnn.weights;

import static dev.sorrel.nn.internal.kernel.Kernels.WIDTH;

import dev.sorrel.nn.internal.gnn.input.InputGraph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The weights that passes use, or their gradients: [in, out] matrices in which consecutive linear maps are multiplied
 * out. See {@link Folding}.
 */
public final class Folded {
    /** ReLU(ReLU(x·first + firstBias)·second + secondBias). */
    public record Embedding(float[] first, float[] firstBias, float[] second, float[] secondBias) {}

    /** With S = Σ ReLU(t·left + leftBias + e·edge + s·right): ReLU(S·message + degree·perEdge + t·self + bias). */
    public record Convolution(
            float[] left,
            float[] leftBias,
            float[] edge,
            float[] right,
            float[] message,
            float[] perEdge,
            float[] self,
            float[] bias) {}

    /** Every array below, in a fixed order. */
    public final List<float[]> arrays = new ArrayList<>();

    public final Embedding rows = embedding(InputGraph.ROW_FEATURES);
    public final Embedding variables = embedding(InputGraph.VARIABLE_FEATURES);
    public final Convolution toRows = convolution();
    public final Convolution toCandidates = convolution();
    public final float[] head = matrix(WIDTH);
    public final float[] headBias = matrix(1);
    public final float[] output = matrix(1);

    public void clear() {
        arrays.forEach(array -> Arrays.fill(array, 0));
    }

    /** Takes the transpose of each square matrix of another, for the backward pass. */
    public void transpose(Folded other) {
        for (int a = 0; a < arrays.size(); a++) {
            float[] from = other.arrays.get(a);
            float[] to = arrays.get(a);
            if (from.length == WIDTH * WIDTH) {
                for (int i = 0; i < WIDTH; i++) {
                    for (int j = 0; j < WIDTH; j++) {
                        to[i * WIDTH + j] = from[j * WIDTH + i];
                    }
                }
            }
        }
    }

    private Embedding embedding(int features) {
        return new Embedding(matrix(features), matrix(1), matrix(WIDTH), matrix(1));
    }

    private Convolution convolution() {
        return new Convolution(
                matrix(WIDTH), matrix(1), matrix(1), matrix(WIDTH), matrix(WIDTH), matrix(1), matrix(WIDTH), matrix(1));
    }

    private float[] matrix(int inputs) {
        float[] array = new float[inputs * WIDTH];
        arrays.add(array);
        return array;
    }
}
