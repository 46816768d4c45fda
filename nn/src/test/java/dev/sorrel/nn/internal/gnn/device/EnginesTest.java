package dev.sorrel.nn.internal.gnn.device;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertSame;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.nn.Device;
import dev.sorrel.nn.internal.gnn.batch.Engine;
import dev.sorrel.nn.internal.gnn.batch.Loss;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.input.RandomGraphs;
import dev.sorrel.nn.internal.gnn.weights.Gradient;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.kernel.CpuKernels;
import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class EnginesTest {
    private static final List<InputGraph> SAMPLE = List.of(RandomGraphs.of(5, 7, 0.4, 3, 1));

    private final List<String> reasons = new ArrayList<>();

    @Test
    void autoKeepsTheCpuAndSaysWhyIfTheOtherEngineFailsToOpen() {
        Supplier<Engine> absent = () -> {
            throw new IllegalStateException("No driver.");
        };
        Supplier<Engine> broken = () -> {
            throw new UnsatisfiedLinkError("libOpenCL.so");
        };
        try (Engine cpu = Engines.cpu(CpuKernels.plain(), 1)) {
            assertSame(cpu, Engines.better(cpu, absent, SAMPLE, reasons::add));
            assertSame(cpu, Engines.better(cpu, broken, SAMPLE, reasons::add));
            assertEquals(3, cpu.outputs(Network.random(1), SAMPLE)[0].length);
        }
        assertEquals(
                List.of("No driver.", "The trial of the GPU failed with java.lang.UnsatisfiedLinkError: libOpenCL.so."),
                reasons);
    }

    @Test
    void autoGivesBothTimesIfTheOtherEngineIsNotClearlyFaster() {
        try (Engine other = Engines.cpu(CpuKernels.plain(), 1)) {
            assertEquals(Optional.empty(), Engines.tooSlow(other, 8_900_000, 10_000_000));
            String reason = Engines.tooSlow(other, 9_500_000, 10_000_000).orElseThrow();
            assertTrue(reason.endsWith("9.5 ms for a trial batch, against the CPU's 10.0 ms."), reason);
        }
    }

    @Test
    void autoRefusesAndClosesAnEngineWithAWrongGradient() {
        Engine wrong = new Skewed(Engines.cpu(CpuKernels.plain(), 1));
        try (Engine cpu = Engines.cpu(CpuKernels.plain(), 1)) {
            assertTrue(new EngineComparison(SAMPLE).agree(cpu, cpu));
            assertFalse(new EngineComparison(SAMPLE).agree(cpu, wrong));
            assertSame(cpu, Engines.better(cpu, () -> wrong, SAMPLE, reasons::add));
        }
        assertEquals(List.of("one per cent off disagrees with the CPU on a trial batch."), reasons);
        assertThrows(IllegalStateException.class, () -> wrong.outputs(Network.random(1), SAMPLE));
    }

    @Test
    void aJvmWithoutAparapiOrTheVectorApiRunsOnPlainKernels() throws IOException, InterruptedException {
        String classPath = Arrays.stream(System.getProperty("java.class.path").split(File.pathSeparator))
                .filter(entry -> !entry.contains("aparapi"))
                .collect(Collectors.joining(File.pathSeparator));
        String output = run(List.of("-cp", classPath, Bare.class.getName()));
        assertEquals(
                List.of(
                        "Sorrel: start Java with --add-modules jdk.incubator.vector for a much faster network.",
                        "AUTO CPU (plain; 1 thread) 3",
                        "CPU CPU (plain; 1 thread) 3",
                        "OPENCL OpenCL needs the optional library com.aparapi:aparapi:3.0.2 on the class path.",
                        "auto      cpu, as OpenCL is not available"),
                output.lines().toList());
    }

    @ParameterizedTest
    @ValueSource(strings = {"-XX:MaxVectorSize=16", "-XX:-UseFMA"})
    void vectorKernelsAreRightOnLesserProcessors(String option) throws IOException, InterruptedException {
        String classPath = System.getProperty("java.class.path");
        String output =
                run(List.of(option, "--add-modules=jdk.incubator.vector", "-cp", classPath, Narrow.class.getName()));
        assertTrue(output.contains(option.endsWith("FMA") ? " bits: true" : "128 bits"), output);
        assertTrue(output.strip().endsWith(": true"), output);
    }

    private static String run(List<String> arguments) throws IOException, InterruptedException {
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        ProcessBuilder builder = new ProcessBuilder(
                Stream.concat(Stream.of(java), arguments.stream()).toList());
        builder.environment().keySet().removeAll(List.of("JAVA_TOOL_OPTIONS", "JDK_JAVA_OPTIONS"));
        Process process = builder.redirectErrorStream(true).start();
        String output = new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
        assertEquals(0, process.waitFor(), output);
        return output;
    }

    /** Runs in a JVM of its own. */
    static final class Narrow {
        public static void main(String[] args) {
            EngineComparison trial = new EngineComparison(List.of(RandomGraphs.of(7, 9, 0.4, 5, 1)));
            try (Engine plain = Engines.cpu(CpuKernels.plain(), 1);
                    Engine fast = Engines.cpu(CpuKernels.fastest(), 1)) {
                System.out.println(CpuKernels.fastest().name() + ": " + trial.agree(plain, fast));
            }
        }
    }

    /** Runs in a JVM of its own. */
    static final class Bare {
        public static void main(String[] args) {
            List<InputGraph> graphs = List.of(RandomGraphs.of(5, 7, 0.4, 3, 1));
            for (Device device : Device.values()) {
                try (Engine engine = Engines.open(device, 1, graphs)) {
                    System.out.println(device + " " + engine.description() + " "
                            + engine.outputs(Network.random(1), graphs)[0].length);
                } catch (IllegalStateException e) {
                    System.out.println(device + " " + e.getMessage());
                }
            }
            System.out.println(Engines.describeDevices().get(2));
        }
    }

    private record Skewed(Engine inner) implements Engine {
        @Override
        public String description() {
            return "one per cent off";
        }

        @Override
        public float[][] outputs(Network network, List<InputGraph> graphs) {
            return inner.outputs(network, graphs);
        }

        @Override
        public double addGradient(Network network, List<InputGraph> graphs, Loss loss, Gradient gradient) {
            double sum = inner.addGradient(network, graphs, loss, gradient);
            gradient.scale(1.01);
            return sum;
        }

        @Override
        public void close() {
            inner.close();
        }
    }
}
