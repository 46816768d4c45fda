package dev.sorrel.nn.internal.gnn.device;

import dev.sorrel.nn.Device;
import dev.sorrel.nn.internal.gnn.batch.CpuEngine;
import dev.sorrel.nn.internal.gnn.batch.Engine;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.input.RandomGraphs;
import dev.sorrel.nn.internal.kernel.CpuKernels;
import dev.sorrel.nn.internal.kernel.Kernels;
import dev.sorrel.nn.internal.kernel.opencl.OpenCl;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Opens the engine for a device. Nothing here touches Aparapi for {@link Device#CPU}. */
public final class Engines {
    /** A GPU must take less than this share of the CPU's time, as a short trial is noisy. */
    private static final double CLEARLY_FASTER = 0.9;

    private Engines() {}

    /** As {@link #open(Device, int, List)}, on all cores and with no sample. */
    public static Engine open(Device device) {
        return open(device, Runtime.getRuntime().availableProcessors(), List.of());
    }

    /** Opens an engine on the first device of a kind, and keeps silent about a fall-back. */
    public static Engine open(Device device, int threads, List<InputGraph> sample) {
        return open(new DeviceChoice(device, 0), threads, sample, reason -> {});
    }

    /**
     * Opens an engine, which the caller closes.
     *
     * @param sample a typical batch, on which {@code AUTO} tries a GPU against the CPU; if empty, random graphs serve
     * @param fallBack is told why, if {@code AUTO} takes the CPU
     * @throws IllegalStateException if OpenCL is demanded and cannot run; the message says what to install
     */
    public static Engine open(DeviceChoice choice, int threads, List<InputGraph> sample, Consumer<String> fallBack) {
        return switch (choice.device()) {
            case CPU -> cpu(CpuKernels.fastest(), threads);
            case OPENCL -> openCl(choice.among(OpenCl.devices()), threads);
            case AUTO ->
                better(cpu(CpuKernels.fastest(), threads), () -> openCl(firstGpu(), threads), sample, fallBack);
        };
    }

    public static Engine cpu(Kernels kernels, int threads) {
        return new CpuEngine(kernels, threads);
    }

    /** Lines for a person: the CPU, each OpenCL device or why there is none, and what each choice would take. */
    public static List<String> describeDevices() {
        List<String> lines = new ArrayList<>();
        lines.add("cpu       " + Runtime.getRuntime().availableProcessors() + " cores; kernels: "
                + CpuKernels.fastest().name());
        try {
            for (OpenCl.Info device : OpenCl.devices()) {
                lines.add(String.format(
                        Locale.ROOT,
                        "%-9s %s (%s): %s, %d compute units, %d MiB",
                        DeviceChoice.nameOf(device),
                        device.name(),
                        device.platform(),
                        device.gpu() ? "GPU" : "CPU device",
                        device.units(),
                        device.memory() >> 20));
            }
        } catch (IllegalStateException e) {
            lines.add("opencl    not available. " + e.getMessage());
            lines.add("auto      cpu, as OpenCL is not available");
            return lines;
        }
        try {
            lines.add("auto      " + DeviceChoice.nameOf(firstGpu())
                    + " if a short trial agrees with the CPU and is faster, else cpu");
        } catch (IllegalStateException e) {
            lines.add("auto      cpu. " + e.getMessage());
        }
        return lines;
    }

    private static OpenCl.Info firstGpu() {
        if (OpenCl.hasNoGpuDriver()) {
            throw new IllegalStateException("No OpenCL driver for a GPU is installed.");
        }
        return OpenCl.devices().stream()
                .filter(OpenCl.Info::gpu)
                .findFirst()
                .orElseThrow(() -> new IllegalStateException("None of the OpenCL devices is a GPU."));
    }

    /** Drivers differ, so none is trusted before it has matched the CPU on a small batch. */
    private static Engine openCl(OpenCl.Info device, int threads) {
        Engine engine = new OpenClEngine(device, threads);
        try (Engine plain = cpu(CpuKernels.plain(), 1)) {
            EngineComparison probedNode =
                    new EngineComparison(List.of(RandomGraphs.of(13, 21, 0.2, 5, 1), RandomGraphs.of(9, 6, 0.5, 3, 2)));
            if (!probedNode.agree(plain, engine)) {
                throw new IllegalStateException(
                        engine.description() + " gives wrong results. Update its driver or use the CPU.");
            }
            return engine;
        } catch (RuntimeException | Error e) {
            engine.close();
            throw e;
        }
    }

    /** The candidate if it opens, agrees and is clearly faster, else the CPU. The other one is closed. */
    static Engine better(Engine cpu, Supplier<Engine> candidate, List<InputGraph> sample, Consumer<String> fallBack) {
        Engine other = null;
        Optional<String> reason;
        try {
            other = candidate.get();
            reason = reason(cpu, other, new EngineComparison(sample.isEmpty() ? typicalBatch() : sample));
        } catch (IllegalStateException foreseen) {
            reason = Optional.of(Objects.requireNonNullElse(foreseen.getMessage(), foreseen.toString()));
        } catch (RuntimeException | LinkageError | OutOfMemoryError unusable) {
            reason = Optional.of("The trial of the GPU failed with " + unusable + ".");
        }
        Engine loser = reason.isEmpty() ? cpu : other;
        if (loser != null) {
            loser.close();
        }
        reason.ifPresent(fallBack);
        return reason.isEmpty() ? other : cpu;
    }

    private static Optional<String> reason(Engine cpu, Engine other, EngineComparison probedNode) {
        if (!probedNode.agree(cpu, other)) {
            return Optional.of(other.description() + " disagrees with the CPU on a trial batch.");
        }
        return tooSlow(other, probedNode.nanos(other), probedNode.nanos(cpu));
    }

    static Optional<String> tooSlow(Engine other, long nanos, long cpuNanos) {
        return nanos < CLEARLY_FASTER * cpuNanos
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "%s is not clearly faster: %.1f ms for a trial batch, against the CPU's %.1f ms.",
                        other.description(),
                        nanos / 1e6,
                        cpuNanos / 1e6));
    }

    private static List<InputGraph> typicalBatch() {
        return IntStream.range(0, 32)
                .mapToObj(seed -> RandomGraphs.of(200, 300, 0.05, 40, seed))
                .toList();
    }
}
