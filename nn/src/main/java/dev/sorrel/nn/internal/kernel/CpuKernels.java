package dev.sorrel.nn.internal.kernel;

import java.util.Optional;

/** Finds the kernels that this JVM can run. */
public final class CpuKernels {
    private static final String MODULE = "jdk.incubator.vector";
    private static final Kernels PLAIN = new PlainKernels();
    private static Kernels fastest;

    private CpuKernels() {}

    public static Kernels plain() {
        return PLAIN;
    }

    /** The Vector API kernels, unless the module is missing or this JVM would only emulate them. */
    public static Optional<Kernels> vector() {
        if (!hasModule() || !Jit.compilesVectors()) {
            return Optional.empty();
        }
        try {
            // By name, because that package is compiled after this one, with the incubator module.
            Class<?> type = Class.forName(CpuKernels.class.getPackageName() + ".simd.VectorKernels");
            boolean supported = (Boolean) type.getMethod("supported").invoke(null);
            return supported ? Optional.of((Kernels) type.getConstructor().newInstance()) : Optional.empty();
        } catch (ReflectiveOperationException e) {
            throw new IllegalStateException("this build of Sorrel lacks its Vector API kernels", e);
        }
    }

    /** The Vector API kernels if they can run, else the plain ones, with one hint on standard error. */
    public static synchronized Kernels fastest() {
        if (fastest == null) {
            fastest = vector().orElse(PLAIN);
            if (!hasModule()) {
                System.err.println("Sorrel: start Java with --add-modules " + MODULE + " for a much faster network.");
            }
        }
        return fastest;
    }

    private static boolean hasModule() {
        return ModuleLayer.boot().findModule(MODULE).isPresent();
    }
}
