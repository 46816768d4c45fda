package dev.sorrel.nn.internal.kernel.simd;

import static dev.sorrel.nn.internal.kernel.Kernels.WIDTH;
import static dev.sorrel.nn.internal.kernel.simd.VectorShape.FMA;
import static dev.sorrel.nn.internal.kernel.simd.VectorShape.N;
import static dev.sorrel.nn.internal.kernel.simd.VectorShape.SPECIES;
import static jdk.incubator.vector.FloatVector.broadcast;
import static jdk.incubator.vector.FloatVector.fromArray;

import dev.sorrel.nn.internal.kernel.Edges;
import dev.sorrel.nn.internal.kernel.Messages;
import jdk.incubator.vector.FloatVector;

/**
 * The messages into one target, for a few vectors of channels from column c on, with their sums in registers.
 *
 * <p>A float is positive when its bits are, as an integer. That gives ReLU in one instruction, and its derivative on
 * processors too old for FMA, where JDK 17 emulates vector comparisons.
 */
final class VectorMessages {
    private VectorMessages() {}

    static void sumFour(Edges edges, Messages in, int t, int c, float[] sums) {
        int at = t * WIDTH + c;
        int[] sources = edges.source;
        float[] features = edges.feature;
        float[] right = in.right;
        float shift = in.shift;
        FloatVector w0 = fromArray(SPECIES, in.w, c);
        FloatVector w1 = fromArray(SPECIES, in.w, c + N);
        FloatVector w2 = fromArray(SPECIES, in.w, c + 2 * N);
        FloatVector w3 = fromArray(SPECIES, in.w, c + 3 * N);
        FloatVector l0 = fromArray(SPECIES, in.left, at);
        FloatVector l1 = fromArray(SPECIES, in.left, at + N);
        FloatVector l2 = fromArray(SPECIES, in.left, at + 2 * N);
        FloatVector l3 = fromArray(SPECIES, in.left, at + 3 * N);
        FloatVector s0 = broadcast(SPECIES, 0f);
        FloatVector s1 = broadcast(SPECIES, 0f);
        FloatVector s2 = broadcast(SPECIES, 0f);
        FloatVector s3 = broadcast(SPECIES, 0f);
        int end = edges.end[t];
        for (int e = edges.begin[t]; e < end; e++) {
            int source = sources[e] * WIDTH + c;
            FloatVector f = broadcast(SPECIES, features[e] + shift);
            FloatVector z0 = (FMA ? f.fma(w0, l0) : f.mul(w0).add(l0)).add(fromArray(SPECIES, right, source));
            FloatVector z1 = (FMA ? f.fma(w1, l1) : f.mul(w1).add(l1)).add(fromArray(SPECIES, right, source + N));
            FloatVector z2 = (FMA ? f.fma(w2, l2) : f.mul(w2).add(l2)).add(fromArray(SPECIES, right, source + 2 * N));
            FloatVector z3 = (FMA ? f.fma(w3, l3) : f.mul(w3).add(l3)).add(fromArray(SPECIES, right, source + 3 * N));
            s0 = s0.add(z0.reinterpretAsInts().max(0).reinterpretAsFloats());
            s1 = s1.add(z1.reinterpretAsInts().max(0).reinterpretAsFloats());
            s2 = s2.add(z2.reinterpretAsInts().max(0).reinterpretAsFloats());
            s3 = s3.add(z3.reinterpretAsInts().max(0).reinterpretAsFloats());
        }
        s0.intoArray(sums, at);
        s1.intoArray(sums, at + N);
        s2.intoArray(sums, at + 2 * N);
        s3.intoArray(sums, at + 3 * N);
    }

    static void backwardTwo(Edges edges, Messages in, int t, int c, float[] dSums, Messages out) {
        int at = t * WIDTH + c;
        int[] sources = edges.source;
        float[] features = edges.feature;
        float[] right = in.right;
        float[] dRight = out.right;
        float shift = in.shift;
        FloatVector zero = broadcast(SPECIES, 0f);
        FloatVector w0 = fromArray(SPECIES, in.w, c);
        FloatVector w1 = fromArray(SPECIES, in.w, c + N);
        FloatVector l0 = fromArray(SPECIES, in.left, at);
        FloatVector l1 = fromArray(SPECIES, in.left, at + N);
        FloatVector d0 = fromArray(SPECIES, dSums, at);
        FloatVector d1 = fromArray(SPECIES, dSums, at + N);
        FloatVector dl0 = zero;
        FloatVector dl1 = zero;
        FloatVector dw0 = zero;
        FloatVector dw1 = zero;
        int end = edges.end[t];
        for (int e = edges.begin[t]; e < end; e++) {
            int source = sources[e] * WIDTH + c;
            FloatVector f = broadcast(SPECIES, features[e] + shift);
            FloatVector z0 = (FMA ? f.fma(w0, l0) : f.mul(w0).add(l0)).add(fromArray(SPECIES, right, source));
            FloatVector z1 = (FMA ? f.fma(w1, l1) : f.mul(w1).add(l1)).add(fromArray(SPECIES, right, source + N));
            FloatVector g0 = FMA
                    ? zero.blend(d0, zero.lt(z0))
                    : z0.reinterpretAsInts()
                            .max(0)
                            .min(1)
                            .mul(d0.reinterpretAsInts())
                            .reinterpretAsFloats();
            FloatVector g1 = FMA
                    ? zero.blend(d1, zero.lt(z1))
                    : z1.reinterpretAsInts()
                            .max(0)
                            .min(1)
                            .mul(d1.reinterpretAsInts())
                            .reinterpretAsFloats();
            dl0 = dl0.add(g0);
            dl1 = dl1.add(g1);
            dw0 = FMA ? f.fma(g0, dw0) : f.mul(g0).add(dw0);
            dw1 = FMA ? f.fma(g1, dw1) : f.mul(g1).add(dw1);
            g0.add(fromArray(SPECIES, dRight, source)).intoArray(dRight, source);
            g1.add(fromArray(SPECIES, dRight, source + N)).intoArray(dRight, source + N);
        }
        dl0.intoArray(out.left, at);
        dl1.intoArray(out.left, at + N);
        dw0.add(fromArray(SPECIES, out.w, c)).intoArray(out.w, c);
        dw1.add(fromArray(SPECIES, out.w, c + N)).intoArray(out.w, c + N);
    }
}
