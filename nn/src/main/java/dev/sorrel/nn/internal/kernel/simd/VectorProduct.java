package dev.sorrel.nn.internal.kernel.simd;

import static dev.sorrel.nn.internal.kernel.Kernels.WIDTH;
import static dev.sorrel.nn.internal.kernel.simd.VectorShape.FMA;
import static dev.sorrel.nn.internal.kernel.simd.VectorShape.N;
import static dev.sorrel.nn.internal.kernel.simd.VectorShape.SPECIES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/**
 * out = start + x·w in register tiles. Row i of start lies at {@code i·startDown}, so start may be a bias or out
 * itself. Every tile adds in the same order, so a row's result does not depend on where it lies.
 */
final class VectorProduct {
    private VectorProduct() {}

    /** Does the rows {@code first <= i < end}. */
    static void multiply(
            float[] x, int first, int end, int depth, float[] w, float[] start, int startDown, float[] out) {
        int i = first;
        for (; FMA && 4 * N == WIDTH && depth == WIDTH && i + 6 <= end; i += 6) {
            sixByFour(x, i * depth, w, start, i * startDown, startDown, out, i * WIDTH);
        }
        for (; FMA && i + 4 <= end; i += 4) {
            if (4 * N == WIDTH) {
                fourByFour(x, i * depth, depth, w, 0, start, i * startDown, startDown, out, i * WIDTH);
            } else {
                for (int c = 0; c < WIDTH; c += 2 * N) {
                    fourByTwo(x, i * depth, depth, w, c, start, i * startDown + c, startDown, out, i * WIDTH + c);
                }
            }
        }
        for (; i < end; i++) {
            for (int c = 0; c < WIDTH; c += 4 * N) {
                oneByFour(x, i * depth, depth, w, c, start, i * startDown + c, out, i * WIDTH + c);
            }
        }
    }

    /** Six whole rows of a hidden layer, which fill the 32 registers of AVX-512. */
    private static void sixByFour(
            float[] x, int from, float[] w, float[] start, int startAt, int startDown, float[] out, int to) {
        FloatVector a0 = fromArray(SPECIES, start, startAt);
        FloatVector a1 = fromArray(SPECIES, start, startAt + N);
        FloatVector a2 = fromArray(SPECIES, start, startAt + 2 * N);
        FloatVector a3 = fromArray(SPECIES, start, startAt + 3 * N);
        FloatVector b0 = fromArray(SPECIES, start, startAt + startDown);
        FloatVector b1 = fromArray(SPECIES, start, startAt + startDown + N);
        FloatVector b2 = fromArray(SPECIES, start, startAt + startDown + 2 * N);
        FloatVector b3 = fromArray(SPECIES, start, startAt + startDown + 3 * N);
        FloatVector c0 = fromArray(SPECIES, start, startAt + 2 * startDown);
        FloatVector c1 = fromArray(SPECIES, start, startAt + 2 * startDown + N);
        FloatVector c2 = fromArray(SPECIES, start, startAt + 2 * startDown + 2 * N);
        FloatVector c3 = fromArray(SPECIES, start, startAt + 2 * startDown + 3 * N);
        FloatVector d0 = fromArray(SPECIES, start, startAt + 3 * startDown);
        FloatVector d1 = fromArray(SPECIES, start, startAt + 3 * startDown + N);
        FloatVector d2 = fromArray(SPECIES, start, startAt + 3 * startDown + 2 * N);
        FloatVector d3 = fromArray(SPECIES, start, startAt + 3 * startDown + 3 * N);
        FloatVector e0 = fromArray(SPECIES, start, startAt + 4 * startDown);
        FloatVector e1 = fromArray(SPECIES, start, startAt + 4 * startDown + N);
        FloatVector e2 = fromArray(SPECIES, start, startAt + 4 * startDown + 2 * N);
        FloatVector e3 = fromArray(SPECIES, start, startAt + 4 * startDown + 3 * N);
        FloatVector f0 = fromArray(SPECIES, start, startAt + 5 * startDown);
        FloatVector f1 = fromArray(SPECIES, start, startAt + 5 * startDown + N);
        FloatVector f2 = fromArray(SPECIES, start, startAt + 5 * startDown + 2 * N);
        FloatVector f3 = fromArray(SPECIES, start, startAt + 5 * startDown + 3 * N);
        for (int k = 0; k < WIDTH; k++) {
            FloatVector w0 = fromArray(SPECIES, w, k * WIDTH);
            FloatVector w1 = fromArray(SPECIES, w, k * WIDTH + N);
            FloatVector w2 = fromArray(SPECIES, w, k * WIDTH + 2 * N);
            FloatVector w3 = fromArray(SPECIES, w, k * WIDTH + 3 * N);
            FloatVector s = broadcast(SPECIES, x[from + k]);
            a0 = s.fma(w0, a0);
            a1 = s.fma(w1, a1);
            a2 = s.fma(w2, a2);
            a3 = s.fma(w3, a3);
            s = broadcast(SPECIES, x[from + k + WIDTH]);
            b0 = s.fma(w0, b0);
            b1 = s.fma(w1, b1);
            b2 = s.fma(w2, b2);
            b3 = s.fma(w3, b3);
            s = broadcast(SPECIES, x[from + k + 2 * WIDTH]);
            c0 = s.fma(w0, c0);
            c1 = s.fma(w1, c1);
            c2 = s.fma(w2, c2);
            c3 = s.fma(w3, c3);
            s = broadcast(SPECIES, x[from + k + 3 * WIDTH]);
            d0 = s.fma(w0, d0);
            d1 = s.fma(w1, d1);
            d2 = s.fma(w2, d2);
            d3 = s.fma(w3, d3);
            s = broadcast(SPECIES, x[from + k + 4 * WIDTH]);
            e0 = s.fma(w0, e0);
            e1 = s.fma(w1, e1);
            e2 = s.fma(w2, e2);
            e3 = s.fma(w3, e3);
            s = broadcast(SPECIES, x[from + k + 5 * WIDTH]);
            f0 = s.fma(w0, f0);
            f1 = s.fma(w1, f1);
            f2 = s.fma(w2, f2);
            f3 = s.fma(w3, f3);
        }
        a0.intoArray(out, to);
        a1.intoArray(out, to + N);
        a2.intoArray(out, to + 2 * N);
        a3.intoArray(out, to + 3 * N);
        b0.intoArray(out, to + WIDTH);
        b1.intoArray(out, to + WIDTH + N);
        b2.intoArray(out, to + WIDTH + 2 * N);
        b3.intoArray(out, to + WIDTH + 3 * N);
        c0.intoArray(out, to + 2 * WIDTH);
        c1.intoArray(out, to + 2 * WIDTH + N);
        c2.intoArray(out, to + 2 * WIDTH + 2 * N);
        c3.intoArray(out, to + 2 * WIDTH + 3 * N);
        d0.intoArray(out, to + 3 * WIDTH);
        d1.intoArray(out, to + 3 * WIDTH + N);
        d2.intoArray(out, to + 3 * WIDTH + 2 * N);
        d3.intoArray(out, to + 3 * WIDTH + 3 * N);
        e0.intoArray(out, to + 4 * WIDTH);
        e1.intoArray(out, to + 4 * WIDTH + N);
        e2.intoArray(out, to + 4 * WIDTH + 2 * N);
        e3.intoArray(out, to + 4 * WIDTH + 3 * N);
        f0.intoArray(out, to + 5 * WIDTH);
        f1.intoArray(out, to + 5 * WIDTH + N);
        f2.intoArray(out, to + 5 * WIDTH + 2 * N);
        f3.intoArray(out, to + 5 * WIDTH + 3 * N);
    }

    /** Four whole rows, for the 32 registers of AVX-512. */
    private static void fourByFour(
            float[] x,
            int from,
            int depth,
            float[] w,
            int at,
            float[] start,
            int startAt,
            int startDown,
            float[] out,
            int to) {
        FloatVector a0 = fromArray(SPECIES, start, startAt);
        FloatVector a1 = fromArray(SPECIES, start, startAt + N);
        FloatVector a2 = fromArray(SPECIES, start, startAt + 2 * N);
        FloatVector a3 = fromArray(SPECIES, start, startAt + 3 * N);
        FloatVector b0 = fromArray(SPECIES, start, startAt + startDown);
        FloatVector b1 = fromArray(SPECIES, start, startAt + startDown + N);
        FloatVector b2 = fromArray(SPECIES, start, startAt + startDown + 2 * N);
        FloatVector b3 = fromArray(SPECIES, start, startAt + startDown + 3 * N);
        FloatVector c0 = fromArray(SPECIES, start, startAt + 2 * startDown);
        FloatVector c1 = fromArray(SPECIES, start, startAt + 2 * startDown + N);
        FloatVector c2 = fromArray(SPECIES, start, startAt + 2 * startDown + 2 * N);
        FloatVector c3 = fromArray(SPECIES, start, startAt + 2 * startDown + 3 * N);
        FloatVector d0 = fromArray(SPECIES, start, startAt + 3 * startDown);
        FloatVector d1 = fromArray(SPECIES, start, startAt + 3 * startDown + N);
        FloatVector d2 = fromArray(SPECIES, start, startAt + 3 * startDown + 2 * N);
        FloatVector d3 = fromArray(SPECIES, start, startAt + 3 * startDown + 3 * N);
        for (int k = 0; k < depth; k++) {
            FloatVector w0 = fromArray(SPECIES, w, at + k * WIDTH);
            FloatVector w1 = fromArray(SPECIES, w, at + k * WIDTH + N);
            FloatVector w2 = fromArray(SPECIES, w, at + k * WIDTH + 2 * N);
            FloatVector w3 = fromArray(SPECIES, w, at + k * WIDTH + 3 * N);
            FloatVector s = broadcast(SPECIES, x[from + k]);
            a0 = s.fma(w0, a0);
            a1 = s.fma(w1, a1);
            a2 = s.fma(w2, a2);
            a3 = s.fma(w3, a3);
            s = broadcast(SPECIES, x[from + k + depth]);
            b0 = s.fma(w0, b0);
            b1 = s.fma(w1, b1);
            b2 = s.fma(w2, b2);
            b3 = s.fma(w3, b3);
            s = broadcast(SPECIES, x[from + k + 2 * depth]);
            c0 = s.fma(w0, c0);
            c1 = s.fma(w1, c1);
            c2 = s.fma(w2, c2);
            c3 = s.fma(w3, c3);
            s = broadcast(SPECIES, x[from + k + 3 * depth]);
            d0 = s.fma(w0, d0);
            d1 = s.fma(w1, d1);
            d2 = s.fma(w2, d2);
            d3 = s.fma(w3, d3);
        }
        a0.intoArray(out, to);
        a1.intoArray(out, to + N);
        a2.intoArray(out, to + 2 * N);
        a3.intoArray(out, to + 3 * N);
        b0.intoArray(out, to + WIDTH);
        b1.intoArray(out, to + WIDTH + N);
        b2.intoArray(out, to + WIDTH + 2 * N);
        b3.intoArray(out, to + WIDTH + 3 * N);
        c0.intoArray(out, to + 2 * WIDTH);
        c1.intoArray(out, to + 2 * WIDTH + N);
        c2.intoArray(out, to + 2 * WIDTH + 2 * N);
        c3.intoArray(out, to + 2 * WIDTH + 3 * N);
        d0.intoArray(out, to + 3 * WIDTH);
        d1.intoArray(out, to + 3 * WIDTH + N);
        d2.intoArray(out, to + 3 * WIDTH + 2 * N);
        d3.intoArray(out, to + 3 * WIDTH + 3 * N);
    }

    /** Fits 16 registers. */
    private static void fourByTwo(
            float[] x,
            int from,
            int depth,
            float[] w,
            int at,
            float[] start,
            int startAt,
            int startDown,
            float[] out,
            int to) {
        FloatVector a0 = fromArray(SPECIES, start, startAt);
        FloatVector a1 = fromArray(SPECIES, start, startAt + N);
        FloatVector b0 = fromArray(SPECIES, start, startAt + startDown);
        FloatVector b1 = fromArray(SPECIES, start, startAt + startDown + N);
        FloatVector c0 = fromArray(SPECIES, start, startAt + 2 * startDown);
        FloatVector c1 = fromArray(SPECIES, start, startAt + 2 * startDown + N);
        FloatVector d0 = fromArray(SPECIES, start, startAt + 3 * startDown);
        FloatVector d1 = fromArray(SPECIES, start, startAt + 3 * startDown + N);
        for (int k = 0; k < depth; k++) {
            FloatVector w0 = fromArray(SPECIES, w, at + k * WIDTH);
            FloatVector w1 = fromArray(SPECIES, w, at + k * WIDTH + N);
            FloatVector s = broadcast(SPECIES, x[from + k]);
            a0 = s.fma(w0, a0);
            a1 = s.fma(w1, a1);
            s = broadcast(SPECIES, x[from + k + depth]);
            b0 = s.fma(w0, b0);
            b1 = s.fma(w1, b1);
            s = broadcast(SPECIES, x[from + k + 2 * depth]);
            c0 = s.fma(w0, c0);
            c1 = s.fma(w1, c1);
            s = broadcast(SPECIES, x[from + k + 3 * depth]);
            d0 = s.fma(w0, d0);
            d1 = s.fma(w1, d1);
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

    /** The last rows, and all of them on a processor without FMA. */
    private static void oneByFour(
            float[] x, int from, int depth, float[] w, int at, float[] start, int startAt, float[] out, int to) {
        FloatVector a0 = fromArray(SPECIES, start, startAt);
        FloatVector a1 = fromArray(SPECIES, start, startAt + N);
        FloatVector a2 = fromArray(SPECIES, start, startAt + 2 * N);
        FloatVector a3 = fromArray(SPECIES, start, startAt + 3 * N);
        for (int k = 0; k < depth; k++) {
            FloatVector w0 = fromArray(SPECIES, w, at + k * WIDTH);
            FloatVector w1 = fromArray(SPECIES, w, at + k * WIDTH + N);
            FloatVector w2 = fromArray(SPECIES, w, at + k * WIDTH + 2 * N);
            FloatVector w3 = fromArray(SPECIES, w, at + k * WIDTH + 3 * N);
            FloatVector s = broadcast(SPECIES, x[from + k]);
            a0 = FMA ? s.fma(w0, a0) : s.mul(w0).add(a0);
            a1 = FMA ? s.fma(w1, a1) : s.mul(w1).add(a1);
            a2 = FMA ? s.fma(w2, a2) : s.mul(w2).add(a2);
            a3 = FMA ? s.fma(w3, a3) : s.mul(w3).add(a3);
        }
        a0.intoArray(out, to);
        a1.intoArray(out, to + N);
        a2.intoArray(out, to + 2 * N);
        a3.intoArray(out, to + 3 * N);
    }
}
