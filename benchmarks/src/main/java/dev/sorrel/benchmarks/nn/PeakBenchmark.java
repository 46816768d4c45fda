package dev.sorrel.benchmarks.nn;

import dev.sorrel.nn.internal.kernel.simd.PeakRate;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** The time that one core needs for the multiply-adds of a 1000×64×64 product if it never touches memory. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class PeakBenchmark {
    private static final int PRODUCT = 1000 * 64 * 64;

    private final float[] state = new float[PeakRate.STATE];

    @Setup
    public void fill() {
        Arrays.fill(state, 0.5f);
    }

    @Benchmark
    public float[] multiplyAdds() {
        PeakRate.run(state, PRODUCT);
        return state;
    }
}
