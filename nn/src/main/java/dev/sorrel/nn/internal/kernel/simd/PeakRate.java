package dev.sorrel.nn.internal.kernel.simd;

import static dev.sorrel.nn.internal.kernel.simd.VectorShape.FMA;
import static dev.sorrel.nn.internal.kernel.simd.VectorShape.N;
import static dev.sorrel.nn.internal.kernel.simd.VectorShape.SPECIES;
import static jdk.incubator.vector.FloatVector.fromArray;

import jdk.incubator.vector.FloatVector;

/** Multiply-adds with no memory traffic, in the kernels' vector shape: the limit with which benchmarks compare them. */
public final class PeakRate {
    /** The floats that {@link #run} needs. */
    public static final int STATE = 14 * N;

    /** Independent sums, enough to hide the latency of two FMA units and few enough for 16 registers. */
    private static final int CHAINS = 12;

    private static final int ROUNDS = 512;

    private PeakRate() {}

    /** Does this many scalar multiply-adds, rounded down to whole rounds, on sums kept in {@code state}. */
    public static void run(float[] state, int multiplyAdds) {
        // In short calls, since a loop that is compiled while it runs keeps its vectors on the heap.
        for (int left = multiplyAdds / (CHAINS * N); left > 0; left -= ROUNDS) {
            rounds(state, Math.min(ROUNDS, left));
        }
    }

    private static void rounds(float[] state, int count) {
        FloatVector a = fromArray(SPECIES, state, CHAINS * N);
        FloatVector b = fromArray(SPECIES, state, (CHAINS + 1) * N);
        FloatVector s0 = fromArray(SPECIES, state, 0);
        FloatVector s1 = fromArray(SPECIES, state, N);
        FloatVector s2 = fromArray(SPECIES, state, 2 * N);
        FloatVector s3 = fromArray(SPECIES, state, 3 * N);
        FloatVector s4 = fromArray(SPECIES, state, 4 * N);
        FloatVector s5 = fromArray(SPECIES, state, 5 * N);
        FloatVector s6 = fromArray(SPECIES, state, 6 * N);
        FloatVector s7 = fromArray(SPECIES, state, 7 * N);
        FloatVector s8 = fromArray(SPECIES, state, 8 * N);
        FloatVector s9 = fromArray(SPECIES, state, 9 * N);
        FloatVector s10 = fromArray(SPECIES, state, 10 * N);
        FloatVector s11 = fromArray(SPECIES, state, 11 * N);
        for (int round = 0; round < count; round++) {
            s0 = FMA ? a.fma(b, s0) : a.mul(s0).add(b);
            s1 = FMA ? a.fma(b, s1) : a.mul(s1).add(b);
            s2 = FMA ? a.fma(b, s2) : a.mul(s2).add(b);
            s3 = FMA ? a.fma(b, s3) : a.mul(s3).add(b);
            s4 = FMA ? a.fma(b, s4) : a.mul(s4).add(b);
            s5 = FMA ? a.fma(b, s5) : a.mul(s5).add(b);
            s6 = FMA ? a.fma(b, s6) : a.mul(s6).add(b);
            s7 = FMA ? a.fma(b, s7) : a.mul(s7).add(b);
            s8 = FMA ? a.fma(b, s8) : a.mul(s8).add(b);
            s9 = FMA ? a.fma(b, s9) : a.mul(s9).add(b);
            s10 = FMA ? a.fma(b, s10) : a.mul(s10).add(b);
            s11 = FMA ? a.fma(b, s11) : a.mul(s11).add(b);
        }
        s0.intoArray(state, 0);
        s1.intoArray(state, N);
        s2.intoArray(state, 2 * N);
        s3.intoArray(state, 3 * N);
        s4.intoArray(state, 4 * N);
        s5.intoArray(state, 5 * N);
        s6.intoArray(state, 6 * N);
        s7.intoArray(state, 7 * N);
        s8.intoArray(state, 8 * N);
        s9.intoArray(state, 9 * N);
        s10.intoArray(state, 10 * N);
        s11.intoArray(state, 11 * N);
    }
}
