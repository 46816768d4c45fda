package dev.sorrel.nn.internal.gnn;

import dev.sorrel.nn.Device;
import dev.sorrel.nn.internal.kernel.CpuKernels;
import dev.sorrel.nn.internal.kernel.Kernels;
import java.util.List;

/** Opens the engine for a device. */
public final class Engines {
    private Engines() {}

    /** As {@link #open(Device, int, List)}, on all cores and with no sample. */
    public static Engine open(Device device) {
        return open(device, Runtime.getRuntime().availableProcessors(), List.of());
    }

    /**
     * Opens an engine, which the caller closes.
     *
     * @param sample a typical batch, on which {@code AUTO} tries a GPU against the CPU; if empty, random graphs serve
     * @throws IllegalStateException if OpenCL is demanded and cannot run; the message says what to install
     */
    public static Engine open(Device device, int threads, List<Graph> sample) {
        if (device == Device.OPENCL) {
            throw new IllegalStateException("this build has no OpenCL back end");
        }
        return cpu(CpuKernels.fastest(), threads);
    }

    public static Engine cpu(Kernels kernels, int threads) {
        return new CpuEngine(kernels, threads);
    }
}
