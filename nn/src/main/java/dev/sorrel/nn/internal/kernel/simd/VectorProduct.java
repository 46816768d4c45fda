package dev.sorrel.nn.internal.kernel.simd;

import static dev.sorrel.nn.internal.kernel.Kernels.WIDTH;
import static dev.sorrel.nn.internal.kernel.simd.Lanes.N;
import static dev.sorrel.nn.internal.kernel.simd.Lanes.all;
import static dev.sorrel.nn.internal.kernel.simd.Lanes.fma;
import static dev.sorrel.nn.internal.kernel.simd.Lanes.load;

import jdk.incubator.vector.FloatVector;

/** out += x·w in register tiles, where x(i, k) lies at {@code from + i·down + k·across}. */
final class VectorProduct {
    private VectorProduct() {}

    static void add(
            float[] x, int from, int down, int across, int rows, float[] w, int first, int last, float[] out, int to) {
        int i = 0;
        for (; i + 4 <= rows; i += 4) {
            for (int c = 0; c < WIDTH; c += 2 * N) {
                fourByTwo(
                        x, from + i * down, down, across, w, first * WIDTH + c, last - first, out, to + i * WIDTH + c);
            }
        }
        for (; i < rows; i++) {
            for (int c = 0; c < WIDTH; c += 4 * N) {
                oneByFour(x, from + i * down, across, w, first * WIDTH + c, last - first, out, to + i * WIDTH + c);
            }
        }
    }

    private static void fourByTwo(
            float[] x, int from, int down, int across, float[] w, int at, int depth, float[] out, int to) {
        FloatVector a0 = load(out, to);
        FloatVector a1 = load(out, to + N);
        FloatVector b0 = load(out, to + WIDTH);
        FloatVector b1 = load(out, to + WIDTH + N);
        FloatVector c0 = load(out, to + 2 * WIDTH);
        FloatVector c1 = load(out, to + 2 * WIDTH + N);
        FloatVector d0 = load(out, to + 3 * WIDTH);
        FloatVector d1 = load(out, to + 3 * WIDTH + N);
        for (int k = 0; k < depth; k++) {
            FloatVector w0 = load(w, at + k * WIDTH);
            FloatVector w1 = load(w, at + k * WIDTH + N);
            int p = from + k * across;
            FloatVector s = all(x[p]);
            a0 = fma(s, w0, a0);
            a1 = fma(s, w1, a1);
            s = all(x[p + down]);
            b0 = fma(s, w0, b0);
            b1 = fma(s, w1, b1);
            s = all(x[p + 2 * down]);
            c0 = fma(s, w0, c0);
            c1 = fma(s, w1, c1);
            s = all(x[p + 3 * down]);
            d0 = fma(s, w0, d0);
            d1 = fma(s, w1, d1);
        }
        a0.intoArray(out, to);
        a1.intoArray(out, to + N);
        b0.intoArray(out, to + WIDTH);
        b1.intoArray(out, to + WIDTH + N);
        c0.intoArray(out, to + 2 * WIDTH);
        c1.intoArray(out, to + 2 * WIDTH + N);
        d0.intoArray(out, to + 3 * WIDTH);
        d1.intoArray(out, to + 3 * WIDTH + N);
    }

    private static void oneByFour(float[] x, int from, int across, float[] w, int at, int depth, float[] out, int to) {
        FloatVector a0 = load(out, to);
        FloatVector a1 = load(out, to + N);
        FloatVector a2 = load(out, to + 2 * N);
        FloatVector a3 = load(out, to + 3 * N);
        for (int k = 0; k < depth; k++) {
            FloatVector s = all(x[from + k * across]);
            a0 = fma(s, load(w, at + k * WIDTH), a0);
            a1 = fma(s, load(w, at + k * WIDTH + N), a1);
            a2 = fma(s, load(w, at + k * WIDTH + 2 * N), a2);
            a3 = fma(s, load(w, at + k * WIDTH + 3 * N), a3);
        }
        a0.intoArray(out, to);
        a1.intoArray(out, to + N);
        a2.intoArray(out, to + 2 * N);
        a3.intoArray(out, to + 3 * N);
    }
}
