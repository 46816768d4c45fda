package dev.sorrel.nn.internal.kernel.simd;

import static dev.sorrel.nn.internal.kernel.simd.Lanes.N;
import static dev.sorrel.nn.internal.kernel.simd.Lanes.all;
import static dev.sorrel.nn.internal.kernel.simd.Lanes.load;
import static dev.sorrel.nn.internal.kernel.simd.Lanes.twiceRelu;

import dev.sorrel.nn.internal.kernel.Edges;
import dev.sorrel.nn.internal.kernel.Kernels;
import dev.sorrel.nn.internal.kernel.Messages;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/** The kernels on the Vector API. Rows go in blocks that stay in the first-level cache between steps. */
public final class VectorKernels implements Kernels {
    private static final int BLOCK = 48;

    /** Whether the processor has vectors of at least four floats. */
    public static boolean supported() {
        return N >= 4 && WIDTH % (4 * N) == 0;
    }

    @Override
    public String name() {
        return "Vector API, " + N * Float.SIZE + " bits" + (Lanes.FMA ? ", FMA" : "");
    }

    @Override
    public void linear(float[] x, int rows, int depth, float[] w, float[] bias, boolean relu, float[] out) {
        for (int first = 0; first < rows; first += BLOCK) {
            int count = Math.min(BLOCK, rows - first);
            for (int i = first; i < first + count; i++) {
                System.arraycopy(bias, 0, out, i * WIDTH, WIDTH);
            }
            block(x, first, count, depth, w, relu, out);
        }
    }

    @Override
    public void addProduct(float[] x, int rows, int depth, float[] w, boolean relu, float[] out) {
        for (int first = 0; first < rows; first += BLOCK) {
            block(x, first, Math.min(BLOCK, rows - first), depth, w, relu, out);
        }
    }

    private static void block(float[] x, int first, int count, int depth, float[] w, boolean relu, float[] out) {
        VectorProduct.add(x, first * depth, depth, 1, count, w, 0, depth, out, first * WIDTH);
        if (relu) {
            relu(out, first * WIDTH, (first + count) * WIDTH);
        }
    }

    private static void relu(float[] x, int from, int to) {
        for (int at = from; at < to; at += N) {
            twiceRelu(load(x, at)).mul(0.5f).intoArray(x, at);
        }
    }

    @Override
    public void addTransposedProduct(float[] x, int rows, int depth, float[] dy, float[] dw) {
        for (int first = 0; first < rows; first += BLOCK) {
            VectorProduct.add(x, first * depth, 1, depth, depth, dy, first, Math.min(first + BLOCK, rows), dw, 0);
        }
    }

    @Override
    public void reluBackward(float[] y, int rows, float[] dy, float[] dBias) {
        FloatVector zero = all(0);
        for (int at = 0; at < rows * WIDTH; at += N) {
            FloatVector d = zero.blend(load(dy, at), load(y, at).compare(VectorOperators.GT, zero));
            d.intoArray(dy, at);
            d.add(load(dBias, at % WIDTH)).intoArray(dBias, at % WIDTH);
        }
    }

    @Override
    public void sumMessages(Edges edges, Messages in, float[] sums) {
        for (int t = 0; t < edges.targets; t++) {
            for (int c = 0; c < WIDTH; c += 4 * N) {
                VectorMessages.sumFour(edges, in, t, c, sums);
            }
        }
    }

    @Override
    public void sumMessagesBackward(Edges edges, Messages in, float[] dSums, Messages out) {
        for (int t = 0; t < edges.targets; t++) {
            for (int c = 0; c < WIDTH; c += 2 * N) {
                VectorMessages.backwardTwo(edges, in, t, c, dSums, out);
            }
        }
    }
}
