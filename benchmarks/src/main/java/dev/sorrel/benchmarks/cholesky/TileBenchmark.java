package dev.sorrel.benchmarks.cholesky;

import dev.sorrel.lp.internal.cholesky.TileKernel;
import dev.sorrel.lp.internal.cholesky.TileKernels;
import dev.sorrel.nn.internal.kernel.simd.PeakRate;
import java.util.Arrays;
import java.util.Random;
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

/** The Cholesky kernels on a 1200×128×128 product, beside the time that the core needs for its arithmetic alone. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class TileBenchmark {
    private static final int HEIGHT = 1200;
    private static final int WIDTH = 128;

    private final double[] panel = new Random(1).doubles(HEIGHT * WIDTH).toArray();
    private final double[] packed = new Random(2).doubles(WIDTH * WIDTH).toArray();
    private final double[] tile = new double[TileKernel.ROWS * TileKernel.COLUMNS];
    private final float[] sums = new float[PeakRate.STATE];
    private TileKernel vectorKernel;

    @Setup
    public void prepare() {
        vectorKernel = TileKernels.vector().orElseThrow();
        Arrays.fill(sums, 0.5f);
    }

    @Benchmark
    public double[] scalar() {
        return multiply(TileKernels.scalar());
    }

    @Benchmark
    public double[] vector() {
        return multiply(vectorKernel);
    }

    /** A vector holds twice as many floats as doubles, and takes the same time. */
    @Benchmark
    public float[] peak() {
        PeakRate.run(sums, 2 * HEIGHT * WIDTH * WIDTH);
        return sums;
    }

    private double[] multiply(TileKernel kernel) {
        for (int i = 0; i < HEIGHT; i += TileKernel.ROWS) {
            for (int j = 0; j < WIDTH; j += TileKernel.COLUMNS) {
                kernel.multiply(panel, i, HEIGHT, TileKernel.ROWS, packed, j * WIDTH, WIDTH, tile);
            }
        }
        return tile;
    }
}
