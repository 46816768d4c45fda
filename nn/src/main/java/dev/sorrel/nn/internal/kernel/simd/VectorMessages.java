package dev.sorrel.nn.internal.kernel.simd;

import static dev.sorrel.nn.internal.kernel.Kernels.WIDTH;
import static dev.sorrel.nn.internal.kernel.simd.Lanes.N;
import static dev.sorrel.nn.internal.kernel.simd.Lanes.all;
import static dev.sorrel.nn.internal.kernel.simd.Lanes.fma;
import static dev.sorrel.nn.internal.kernel.simd.Lanes.load;
import static dev.sorrel.nn.internal.kernel.simd.Lanes.twiceRelu;

import dev.sorrel.nn.internal.kernel.Edges;
import dev.sorrel.nn.internal.kernel.Messages;
import jdk.incubator.vector.FloatVector;
import jdk.incubator.vector.VectorOperators;

/** The messages into one target, for a few vectors of channels from column c on, with their sums in registers. */
final class VectorMessages {
    private VectorMessages() {}

    static void sumFour(Edges edges, Messages in, int t, int c, float[] sums) {
        int at = t * WIDTH + c;
        int[] sources = edges.source;
        float[] features = edges.feature;
        float[] right = in.right;
        float shift = in.shift;
        FloatVector w0 = load(in.w, c);
        FloatVector w1 = load(in.w, c + N);
        FloatVector w2 = load(in.w, c + 2 * N);
        FloatVector w3 = load(in.w, c + 3 * N);
        FloatVector l0 = load(in.left, at);
        FloatVector l1 = load(in.left, at + N);
        FloatVector l2 = load(in.left, at + 2 * N);
        FloatVector l3 = load(in.left, at + 3 * N);
        FloatVector s0 = all(0);
        FloatVector s1 = s0;
        FloatVector s2 = s0;
        FloatVector s3 = s0;
        int end = edges.end[t];
        for (int e = edges.begin[t]; e < end; e++) {
            int source = sources[e] * WIDTH + c;
            FloatVector f = all(features[e] + shift);
            s0 = s0.add(twiceRelu(fma(f, w0, l0).add(load(right, source))));
            s1 = s1.add(twiceRelu(fma(f, w1, l1).add(load(right, source + N))));
            s2 = s2.add(twiceRelu(fma(f, w2, l2).add(load(right, source + 2 * N))));
            s3 = s3.add(twiceRelu(fma(f, w3, l3).add(load(right, source + 3 * N))));
        }
        s0.mul(0.5f).intoArray(sums, at);
        s1.mul(0.5f).intoArray(sums, at + N);
        s2.mul(0.5f).intoArray(sums, at + 2 * N);
        s3.mul(0.5f).intoArray(sums, at + 3 * N);
    }

    static void backwardTwo(Edges edges, Messages in, int t, int c, float[] dSums, Messages out) {
        int at = t * WIDTH + c;
        int[] sources = edges.source;
        float[] features = edges.feature;
        float[] right = in.right;
        float[] dRight = out.right;
        float shift = in.shift;
        FloatVector zero = all(0);
        FloatVector w0 = load(in.w, c);
        FloatVector w1 = load(in.w, c + N);
        FloatVector l0 = load(in.left, at);
        FloatVector l1 = load(in.left, at + N);
        FloatVector d0 = load(dSums, at);
        FloatVector d1 = load(dSums, at + N);
        FloatVector dl0 = zero;
        FloatVector dl1 = zero;
        FloatVector dw0 = zero;
        FloatVector dw1 = zero;
        int end = edges.end[t];
        for (int e = edges.begin[t]; e < end; e++) {
            int source = sources[e] * WIDTH + c;
            FloatVector f = all(features[e] + shift);
            FloatVector z0 = fma(f, w0, l0).add(load(right, source));
            FloatVector z1 = fma(f, w1, l1).add(load(right, source + N));
            FloatVector g0 = zero.blend(d0, z0.compare(VectorOperators.GT, zero));
            FloatVector g1 = zero.blend(d1, z1.compare(VectorOperators.GT, zero));
            dl0 = dl0.add(g0);
            dl1 = dl1.add(g1);
            dw0 = fma(f, g0, dw0);
            dw1 = fma(f, g1, dw1);
            g0.add(load(dRight, source)).intoArray(dRight, source);
            g1.add(load(dRight, source + N)).intoArray(dRight, source + N);
        }
        dl0.intoArray(out.left, at);
        dl1.intoArray(out.left, at + N);
        dw0.add(load(out.w, c)).intoArray(out.w, c);
        dw1.add(load(out.w, c + N)).intoArray(out.w, c + N);
    }
}
