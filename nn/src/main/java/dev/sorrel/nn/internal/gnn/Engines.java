package dev.sorrel.nn.internal.gnn;

import dev.sorrel.nn.Device;
import dev.sorrel.nn.internal.kernel.CpuKernels;
import dev.sorrel.nn.internal.kernel.Kernels;
import dev.sorrel.nn.internal.kernel.opencl.OpenCl;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Opens the engine for a device. Nothing here touches Aparapi for {@link Device#CPU}. */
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
        return switch (device) {
            case CPU -> cpu(CpuKernels.fastest(), threads);
            case OPENCL -> openCl(OpenCl.devices().get(0), threads);
            case AUTO -> better(cpu(CpuKernels.fastest(), threads), () -> gpu(threads), sample);
        };
    }

    public static Engine cpu(Kernels kernels, int threads) {
        return new CpuEngine(kernels, threads);
    }

    /** Lines for a person: the CPU, each OpenCL device or why there is none, and what each choice would take. */
    public static List<String> describeDevices() {
        List<String> lines = new ArrayList<>();
        lines.add("cpu     " + Runtime.getRuntime().availableProcessors() + " cores; kernels: "
                + CpuKernels.fastest().name());
        boolean gpu = false;
        try {
            for (OpenCl.Info device : OpenCl.devices()) {
                gpu |= device.gpu() && !OpenCl.hasNoGpuDriver();
                lines.add(String.format(
                        Locale.ROOT,
                        "%-7s %s (%s): %s, %d compute units, %d MiB",
                        device.index() == 0 ? "opencl" : "unused",
                        device.name(),
                        device.platform(),
                        device.gpu() ? "GPU" : "CPU device",
                        device.units(),
                        device.memory() >> 20));
            }
        } catch (IllegalStateException e) {
            lines.add("opencl  not available. " + e.getMessage());
        }
        lines.add("auto    "
                + (gpu
                        ? "opencl if a short trial agrees with the CPU and is faster, else cpu"
                        : "cpu, as there is no GPU"));
        return lines;
    }

    private static Optional<Engine> gpu(int threads) {
        if (OpenCl.hasNoGpuDriver()) {
            return Optional.empty();
        }
        return OpenCl.devices().stream().filter(OpenCl.Info::gpu).findFirst().map(device -> openCl(device, threads));
    }

    /** Drivers differ, so none is trusted before it has matched the CPU on a small batch. */
    private static Engine openCl(OpenCl.Info device, int threads) {
        Engine engine = new OpenClEngine(device, threads);
        try (Engine plain = cpu(CpuKernels.plain(), 1)) {
            Trial trial = new Trial(List.of(RandomGraphs.of(13, 21, 0.2, 5, 1), RandomGraphs.of(9, 6, 0.5, 3, 2)));
            if (!trial.agree(plain, engine)) {
                throw new IllegalStateException(
                        engine.description() + " gives wrong results. Update its driver or use the CPU.");
            }
            return engine;
        } catch (RuntimeException | Error e) {
            engine.close();
            throw e;
        }
    }

    /** The challenger if it opens, agrees and is clearly faster, else the CPU. The other one is closed. */
    static Engine better(Engine cpu, Supplier<Optional<Engine>> challenger, List<Graph> sample) {
        Engine other = null;
        boolean wins = false;
        try {
            other = challenger.get().orElse(null);
            if (other != null) {
                Trial trial = new Trial(sample.isEmpty() ? typicalBatch() : sample);
                wins = trial.agree(cpu, other) && trial.nanos(other) < 0.9 * trial.nanos(cpu);
            }
        } catch (RuntimeException | LinkageError | OutOfMemoryError unusable) {
            wins = false;
        }
        Engine loser = wins ? cpu : other;
        if (loser != null) {
            loser.close();
        }
        return wins ? other : cpu;
    }

    private static List<Graph> typicalBatch() {
        return IntStream.range(0, 32)
                .mapToObj(seed -> RandomGraphs.of(200, 300, 0.05, 40, seed))
                .toList();
    }
}
