package dev.sorrel.nn.internal.kernel.simd;

import static dev.sorrel.nn.internal.kernel.simd.VectorShape.N;
import static dev.sorrel.nn.internal.kernel.simd.VectorShape.SPECIES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import dev.sorrel.nn.internal.kernel.Edges;
import dev.sorrel.nn.internal.kernel.Kernels;
import dev.sorrel.nn.internal.kernel.Messages;
import jdk.incubator.vector.FloatVector;

/** The kernels on the Vector API. Rows go in blocks that stay in the first-level cache between steps. */
public final class VectorKernels implements Kernels {
    private static final int BLOCK = 48;

    /** Whether the processor has vectors of at least four floats. */
    public static boolean supported() {
        return N >= 4 && WIDTH % (4 * N) == 0;
    }

    @Override
    public String name() {
        return "Vector API, " + N * Float.SIZE + " bits" + (VectorShape.FMA ? ", FMA" : "");
    }

    @Override
    public void linear(float[] x, int rows, int depth, float[] w, float[] bias, boolean relu, float[] out) {
        product(x, rows, depth, w, bias, 0, relu, out);
    }

    @Override
    public void addProduct(float[] x, int rows, int depth, float[] w, boolean relu, float[] out) {
        product(x, rows, depth, w, out, WIDTH, relu, out);
    }

    private static void product(
            float[] x, int rows, int depth, float[] w, float[] start, int startDown, boolean relu, float[] out) {
        for (int i = 0; i < rows; i += BLOCK) {
            int count = Math.min(BLOCK, rows - i);
            VectorProduct.multiply(x, i, i + count, depth, w, start, startDown, out);
            if (relu) {
                relu(out, i * WIDTH, (i + count) * WIDTH);
            }
        }
    }

    /** On the bits as integers: Java's float maximum takes six instructions on x86, to order -0 and NaN. */
    private static void relu(float[] x, int from, int to) {
        for (int at = from; at < to; at += N) {
            fromArray(SPECIES, x, at)
                    .reinterpretAsInts()
                    .max(0)
                    .reinterpretAsFloats()
                    .intoArray(x, at);
        }
    }

    @Override
    public void addTransposedProduct(float[] x, int rows, int depth, float[] dy, float[] dw) {
        for (int i = 0; i < rows; i += BLOCK) {
            VectorTransposedProduct.add(x, i, Math.min(BLOCK, rows - i), depth, dy, dw);
        }
    }

    @Override
    public void reluBackward(float[] y, int rows, float[] dy, float[] dBias) {
        for (int i = 0; i < rows; i++) {
            reluBackwardRow(y, i * WIDTH, dy, dBias);
        }
    }

    private static void reluBackwardRow(float[] y, int at, float[] dy, float[] dBias) {
        FloatVector zero = broadcast(SPECIES, 0f);
        for (int c = 0; c < WIDTH; c += N) {
            FloatVector z = fromArray(SPECIES, y, at + c);
            FloatVector all = fromArray(SPECIES, dy, at + c);
            FloatVector d = VectorShape.FMA
                    ? zero.blend(all, zero.lt(z))
                    : z.reinterpretAsInts()
                            .max(0)
                            .min(1)
                            .mul(all.reinterpretAsInts())
                            .reinterpretAsFloats();
            d.intoArray(dy, at + c);
            d.add(fromArray(SPECIES, dBias, c)).intoArray(dBias, c);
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
