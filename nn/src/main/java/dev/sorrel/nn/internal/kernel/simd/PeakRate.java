package dev.sorrel.nn.internal.kernel.simd;

import static dev.sorrel.nn.internal.kernel.simd.Lanes.N;
import static dev.sorrel.nn.internal.kernel.simd.Lanes.fma;
import static dev.sorrel.nn.internal.kernel.simd.Lanes.load;

import jdk.incubator.vector.FloatVector;

/** Multiply-adds with no memory traffic, in the kernels' vector shape: the limit with which benchmarks compare them. */
public final class PeakRate {
    /** The floats that {@link #run} needs. */
    public static final int STATE = 14 * N;

    /** Independent sums, enough to hide the latency of two FMA units and few enough for 16 registers. */
    private static final int CHAINS = 12;

    private PeakRate() {}

    /** Does this many scalar multiply-adds, rounded down to whole rounds, on sums kept in {@code state}. */
    public static void run(float[] state, int multiplyAdds) {
        FloatVector a = load(state, CHAINS * N);
        FloatVector b = load(state, (CHAINS + 1) * N);
        FloatVector s0 = load(state, 0);
        FloatVector s1 = load(state, N);
        FloatVector s2 = load(state, 2 * N);
        FloatVector s3 = load(state, 3 * N);
        FloatVector s4 = load(state, 4 * N);
        FloatVector s5 = load(state, 5 * N);
        FloatVector s6 = load(state, 6 * N);
        FloatVector s7 = load(state, 7 * N);
        FloatVector s8 = load(state, 8 * N);
        FloatVector s9 = load(state, 9 * N);
        FloatVector s10 = load(state, 10 * N);
        FloatVector s11 = load(state, 11 * N);
        for (int round = multiplyAdds / (CHAINS * N); round > 0; round--) {
            s0 = fma(s0, a, b);
            s1 = fma(s1, a, b);
            s2 = fma(s2, a, b);
            s3 = fma(s3, a, b);
            s4 = fma(s4, a, b);
            s5 = fma(s5, a, b);
            s6 = fma(s6, a, b);
            s7 = fma(s7, a, b);
            s8 = fma(s8, a, b);
            s9 = fma(s9, a, b);
            s10 = fma(s10, a, b);
            s11 = fma(s11, a, b);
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
