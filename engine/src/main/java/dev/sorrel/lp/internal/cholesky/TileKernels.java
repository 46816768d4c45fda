package dev.sorrel.lp.internal.cholesky;

import java.util.Optional;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.locks.LockSupport;

/**
 * Chooses the kernel. Vector code is a hundred times slower than scalar code until the JVM has optimised it, so it is
 * warmed up aside and takes over once it is measured to be faster. No result depends on when that happens.
 */
public final class TileKernels {
    private static final String MODULE = "jdk.incubator.vector";
    private static final TileKernel SCALAR = new ScalarTile();

    /** These rounds call the kernel often enough to have it compiled. Later ones only wait for a busy compiler. */
    private static final int CALLING_ROUNDS = 150;

    private static final int ROUNDS = 6000;
    private static final int CALLS_PER_ROUND = 100;
    private static final int TIMED_DEPTH = 32;
    private static final long PAUSE_NANOSECONDS = 5_000_000;
    private static final AtomicBoolean WARM_UP_BEGUN = new AtomicBoolean();

    private static volatile TileKernel fastest = SCALAR;

    private TileKernels() {}

    public static TileKernel scalar() {
        return SCALAR;
    }

    /** The kernel on the Vector API, if this JVM has the module or lets it be loaded. */
    public static Optional<TileKernel> vector() {
        try {
            if (ModuleLayer.boot().findModule(MODULE).isEmpty()) {
                // The launcher exports this package. Adding the module at the start would slow every solve's.
                Class.forName("jdk.internal.module.Modules")
                        .getMethod("loadModule", String.class)
                        .invoke(null, MODULE);
            }
            // By name, because that package is compiled after this one, with the module.
            Class<?> type = Class.forName(TileKernels.class.getPackageName() + ".simd.VectorTile");
            return Optional.of((TileKernel) type.getConstructor().newInstance());
        } catch (ReflectiveOperationException | LinkageError | SecurityException unavailable) {
            return Optional.empty();
        }
    }

    static TileKernel fastest() {
        return fastest;
    }

    /** Begins to warm up the vector kernel, once in the life of the JVM. It costs a few tenths of a second. */
    public static void warmUpVectors() {
        if (!WARM_UP_BEGUN.getAndSet(true)) {
            DaemonThreads.POOL.execute(() -> vector().ifPresent(TileKernels::warmUp));
        }
    }

    private static void warmUp(TileKernel kernel) {
        double[] operand = new double[TileKernel.ROWS * TIMED_DEPTH];
        double[] tile = new double[TileKernel.ROWS * TileKernel.COLUMNS];
        long scalarTime = Long.MAX_VALUE;
        for (int round = 0; round < ROUNDS; round++) {
            for (int call = 0; call < CALLS_PER_ROUND && round < CALLING_ROUNDS; call++) {
                kernel.multiply(operand, 0, TileKernel.ROWS, TileKernel.ROWS, operand, 0, 1 + call % 2, tile);
            }
            scalarTime = Math.min(scalarTime, time(SCALAR, operand, tile));
            if (time(kernel, operand, tile) < scalarTime) {
                fastest = kernel;
                return;
            }
            LockSupport.parkNanos(PAUSE_NANOSECONDS);
        }
    }

    private static long time(TileKernel kernel, double[] operand, double[] tile) {
        long least = Long.MAX_VALUE;
        for (int trial = 0; trial < 2; trial++) {
            long before = System.nanoTime();
            kernel.multiply(operand, 0, TileKernel.ROWS, TileKernel.ROWS, operand, 0, TIMED_DEPTH, tile);
            least = Math.min(least, System.nanoTime() - before);
        }
        return least;
    }
}
