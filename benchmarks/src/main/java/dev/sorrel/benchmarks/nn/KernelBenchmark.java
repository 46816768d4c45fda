package dev.sorrel.benchmarks.nn;

import dev.sorrel.nn.internal.gnn.input.RandomGraphs;
import dev.sorrel.nn.internal.gnn.input.Topology;
import dev.sorrel.nn.internal.kernel.Edges;
import dev.sorrel.nn.internal.kernel.Kernels;
import dev.sorrel.nn.internal.kernel.Messages;
import java.util.SplittableRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/** Each kernel alone: dense ones on 1,000 rows (a product is 8.192 MFLOP), sparse ones on the edges of set cover. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class KernelBenchmark {
    private static final int ROWS = 1000;
    private static final int WIDTH = Kernels.WIDTH;

    @Param({"plain", "vector"})
    public String kernels;

    private final SplittableRandom random = new SplittableRandom(1);
    private final float[] x = matrix(ROWS);
    private final float[] y = matrix(ROWS);
    private final float[] w = matrix(WIDTH);
    private final float[] bias = matrix(1);
    private final Edges edges = new Edges();
    private final Messages messages = messages();
    private final Messages dMessages = messages();
    private Kernels chosen;

    @Setup
    public void prepare() {
        chosen = Workloads.kernels(kernels);
        Topology topology = Workloads.graph("setcover", 1).topology();
        edges.targets = topology.rows();
        edges.begin =
                IntStream.range(0, topology.rows()).map(topology::rowStart).toArray();
        edges.end = IntStream.rangeClosed(1, topology.rows())
                .map(topology::rowStart)
                .toArray();
        edges.source =
                IntStream.range(0, topology.edges()).map(topology::variable).toArray();
        edges.feature = RandomGraphs.uniform(topology.edges(), random);
    }

    @Benchmark
    public float[] product() {
        chosen.linear(x, ROWS, WIDTH, w, bias, false, y);
        return y;
    }

    @Benchmark
    public float[] productWithRelu() {
        chosen.linear(x, ROWS, WIDTH, w, bias, true, y);
        return y;
    }

    @Benchmark
    public float[] transposedProduct() {
        chosen.addTransposedProduct(x, ROWS, WIDTH, y, w);
        return w;
    }

    @Benchmark
    public float[] reluBackward() {
        chosen.reluBackward(x, ROWS, y, bias);
        return y;
    }

    @Benchmark
    public float[] sumMessages() {
        chosen.sumMessages(edges, messages, y);
        return y;
    }

    @Benchmark
    public float[] sumMessagesBackward() {
        chosen.sumMessagesBackward(edges, messages, y, dMessages);
        return dMessages.right;
    }

    private Messages messages() {
        Messages terms = new Messages();
        terms.left = matrix(ROWS);
        terms.right = matrix(ROWS);
        terms.w = matrix(1);
        return terms;
    }

    private float[] matrix(int rows) {
        return RandomGraphs.uniform(rows * WIDTH, random);
    }
}
