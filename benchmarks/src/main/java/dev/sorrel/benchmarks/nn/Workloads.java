package dev.sorrel.benchmarks.nn;

import dev.sorrel.nn.Device;
import dev.sorrel.nn.internal.gnn.batch.Engine;
import dev.sorrel.nn.internal.gnn.device.Engines;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.input.RandomGraphs;
import dev.sorrel.nn.internal.kernel.CpuKernels;
import dev.sorrel.nn.internal.kernel.Kernels;

/** The graphs and back ends that the network benchmarks name in their parameters. */
final class Workloads {
    private Workloads() {}

    /**
     * {@code setcover} has the shape of standard set cover: 500 rows, 1,000 variables, about 25,000 edges and 80
     * candidates. {@code tenfold} has ten times as many of each, and {@code small} is like a node deep in the tree.
     */
    static InputGraph graph(String shape, long seed) {
        InputGraph graph =
                switch (shape) {
                    case "small" -> RandomGraphs.of(150, 150, 0.05, 40, seed);
                    case "setcover" -> RandomGraphs.of(500, 1000, 0.05, 80, seed);
                    case "tenfold" -> RandomGraphs.of(5000, 10_000, 0.005, 800, seed);
                    default ->
                        throw new IllegalArgumentException("the shapes are small, setcover and tenfold, not " + shape);
                };
        if (!shape.equals("small")) {
            graph.topology().indexColumns();
        }
        return graph;
    }

    static Kernels kernels(String name) {
        return switch (name) {
            case "plain" -> CpuKernels.plain();
            case "vector" ->
                CpuKernels.vector()
                        .orElseThrow(() -> new IllegalStateException("this JVM cannot run the Vector API kernels"));
            default -> throw new IllegalArgumentException("the kernels are plain and vector, not " + name);
        };
    }

    /** {@code opencl}, or kernels and a number of threads such as {@code vector-2}. */
    static Engine engine(String name) {
        if (name.equals("opencl")) {
            return Engines.open(Device.OPENCL);
        }
        String[] parts = name.split("-", 2);
        return Engines.cpu(kernels(parts[0]), parts.length == 1 ? 1 : Integer.parseInt(parts[1]));
    }
}
