package dev.sorrel.nn.internal.kernel.simd;

import static dev.sorrel.nn.internal.kernel.Kernels.WIDTH;
import static dev.sorrel.nn.internal.kernel.simd.VectorShape.FMA;
import static dev.sorrel.nn.internal.kernel.simd.VectorShape.N;
import static dev.sorrel.nn.internal.kernel.simd.VectorShape.SPECIES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/**
 * dw += xᵀ·dy in register tiles of dw. These are not {@link VectorProduct}'s tiles with other strides, because the JIT
 * compiler takes range checks out of a loop only if its stride is a constant.
 */
final class VectorTransposedProduct {
    private VectorTransposedProduct() {}

    /** Adds the share of some rows of x and dy. */
    static void add(float[] x, int first, int rows, int depth, float[] dy, float[] dw) {
        int from = first * depth;
        int at = first * WIDTH;
        int i = 0;
        for (; FMA && i + 4 <= depth; i += 4) {
            if (4 * N == WIDTH) {
                fourByFour(x, from + i, depth, rows, dy, at, dw, i * WIDTH);
            } else {
                for (int c = 0; c < WIDTH; c += 2 * N) {
                    fourByTwo(x, from + i, depth, rows, dy, at + c, dw, i * WIDTH + c);
                }
            }
        }
        for (; i < depth; i++) {
            for (int c = 0; c < WIDTH; c += 4 * N) {
                oneByFour(x, from + i, depth, rows, dy, at + c, dw, i * WIDTH + c);
            }
        }
    }

    /** Four whole rows, for the 32 registers of AVX-512. */
    private static void fourByFour(float[] x, int from, int depth, int rows, float[] dy, int at, float[] dw, int to) {
        FloatVector a0 = fromArray(SPECIES, dw, to);
        FloatVector a1 = fromArray(SPECIES, dw, to + N);
        FloatVector a2 = fromArray(SPECIES, dw, to + 2 * N);
        FloatVector a3 = fromArray(SPECIES, dw, to + 3 * N);
        FloatVector b0 = fromArray(SPECIES, dw, to + WIDTH);
        FloatVector b1 = fromArray(SPECIES, dw, to + WIDTH + N);
        FloatVector b2 = fromArray(SPECIES, dw, to + WIDTH + 2 * N);
        FloatVector b3 = fromArray(SPECIES, dw, to + WIDTH + 3 * N);
        FloatVector c0 = fromArray(SPECIES, dw, to + 2 * WIDTH);
        FloatVector c1 = fromArray(SPECIES, dw, to + 2 * WIDTH + N);
        FloatVector c2 = fromArray(SPECIES, dw, to + 2 * WIDTH + 2 * N);
        FloatVector c3 = fromArray(SPECIES, dw, to + 2 * WIDTH + 3 * N);
        FloatVector d0 = fromArray(SPECIES, dw, to + 3 * WIDTH);
        FloatVector d1 = fromArray(SPECIES, dw, to + 3 * WIDTH + N);
        FloatVector d2 = fromArray(SPECIES, dw, to + 3 * WIDTH + 2 * N);
        FloatVector d3 = fromArray(SPECIES, dw, to + 3 * WIDTH + 3 * N);
        for (int k = 0; k < rows; k++) {
            FloatVector y0 = fromArray(SPECIES, dy, at + k * WIDTH);
            FloatVector y1 = fromArray(SPECIES, dy, at + k * WIDTH + N);
            FloatVector y2 = fromArray(SPECIES, dy, at + k * WIDTH + 2 * N);
            FloatVector y3 = fromArray(SPECIES, dy, at + k * WIDTH + 3 * N);
            int p = from + k * depth;
            FloatVector s = broadcast(SPECIES, x[p]);
            a0 = s.fma(y0, a0);
            a1 = s.fma(y1, a1);
            a2 = s.fma(y2, a2);
            a3 = s.fma(y3, a3);
            s = broadcast(SPECIES, x[p + 1]);
            b0 = s.fma(y0, b0);
            b1 = s.fma(y1, b1);
            b2 = s.fma(y2, b2);
            b3 = s.fma(y3, b3);
            s = broadcast(SPECIES, x[p + 2]);
            c0 = s.fma(y0, c0);
            c1 = s.fma(y1, c1);
            c2 = s.fma(y2, c2);
            c3 = s.fma(y3, c3);
            s = broadcast(SPECIES, x[p + 3]);
            d0 = s.fma(y0, d0);
            d1 = s.fma(y1, d1);
            d2 = s.fma(y2, d2);
            d3 = s.fma(y3, d3);
        }
        a0.intoArray(dw, to);
        a1.intoArray(dw, to + N);
        a2.intoArray(dw, to + 2 * N);
        a3.intoArray(dw, to + 3 * N);
        b0.intoArray(dw, to + WIDTH);
        b1.intoArray(dw, to + WIDTH + N);
        b2.intoArray(dw, to + WIDTH + 2 * N);
        b3.intoArray(dw, to + WIDTH + 3 * N);
        c0.intoArray(dw, to + 2 * WIDTH);
        c1.intoArray(dw, to + 2 * WIDTH + N);
        c2.intoArray(dw, to + 2 * WIDTH + 2 * N);
        c3.intoArray(dw, to + 2 * WIDTH + 3 * N);
        d0.intoArray(dw, to + 3 * WIDTH);
        d1.intoArray(dw, to + 3 * WIDTH + N);
        d2.intoArray(dw, to + 3 * WIDTH + 2 * N);
        d3.intoArray(dw, to + 3 * WIDTH + 3 * N);
    }

    /** Fits 16 registers. */
    private static void fourByTwo(float[] x, int from, int depth, int rows, float[] dy, int at, float[] dw, int to) {
        FloatVector a0 = fromArray(SPECIES, dw, to);
        FloatVector a1 = fromArray(SPECIES, dw, to + N);
        FloatVector b0 = fromArray(SPECIES, dw, to + WIDTH);
        FloatVector b1 = fromArray(SPECIES, dw, to + WIDTH + N);
        FloatVector c0 = fromArray(SPECIES, dw, to + 2 * WIDTH);
        FloatVector c1 = fromArray(SPECIES, dw, to + 2 * WIDTH + N);
        FloatVector d0 = fromArray(SPECIES, dw, to + 3 * WIDTH);
        FloatVector d1 = fromArray(SPECIES, dw, to + 3 * WIDTH + N);
        for (int k = 0; k < rows; k++) {
            FloatVector y0 = fromArray(SPECIES, dy, at + k * WIDTH);
            FloatVector y1 = fromArray(SPECIES, dy, at + k * WIDTH + N);
            int p = from + k * depth;
            FloatVector s = broadcast(SPECIES, x[p]);
            a0 = s.fma(y0, a0);
            a1 = s.fma(y1, a1);
            s = broadcast(SPECIES, x[p + 1]);
            b0 = s.fma(y0, b0);
            b1 = s.fma(y1, b1);
            s = broadcast(SPECIES, x[p + 2]);
            c0 = s.fma(y0, c0);
            c1 = s.fma(y1, c1);
            s = broadcast(SPECIES, x[p + 3]);
            d0 = s.fma(y0, d0);
            d1 = s.fma(y1, d1);
        }
        a0.intoArray(dw, to);
        a1.intoArray(dw, to + N);
        b0.intoArray(dw, to + WIDTH);
        b1.intoArray(dw, to + WIDTH + N);
        c0.intoArray(dw, to + 2 * WIDTH);
        c1.intoArray(dw, to + 2 * WIDTH + N);
        d0.intoArray(dw, to + 3 * WIDTH);
        d1.intoArray(dw, to + 3 * WIDTH + N);
    }

    /** The last rows, and all of them on a processor without FMA. */
    private static void oneByFour(float[] x, int from, int depth, int rows, float[] dy, int at, float[] dw, int to) {
        FloatVector a0 = fromArray(SPECIES, dw, to);
        FloatVector a1 = fromArray(SPECIES, dw, to + N);
        FloatVector a2 = fromArray(SPECIES, dw, to + 2 * N);
        FloatVector a3 = fromArray(SPECIES, dw, to + 3 * N);
        for (int k = 0; k < rows; k++) {
            FloatVector y0 = fromArray(SPECIES, dy, at + k * WIDTH);
            FloatVector y1 = fromArray(SPECIES, dy, at + k * WIDTH + N);
            FloatVector y2 = fromArray(SPECIES, dy, at + k * WIDTH + 2 * N);
            FloatVector y3 = fromArray(SPECIES, dy, at + k * WIDTH + 3 * N);
            int p = from + k * depth;
            FloatVector s = broadcast(SPECIES, x[p]);
            a0 = FMA ? s.fma(y0, a0) : s.mul(y0).add(a0);
            a1 = FMA ? s.fma(y1, a1) : s.mul(y1).add(a1);
            a2 = FMA ? s.fma(y2, a2) : s.mul(y2).add(a2);
            a3 = FMA ? s.fma(y3, a3) : s.mul(y3).add(a3);
        }
        a0.intoArray(dw, to);
        a1.intoArray(dw, to + N);
        a2.intoArray(dw, to + 2 * N);
        a3.intoArray(dw, to + 3 * N);
    }
}
