package dev.sorrel.benchmarks.nn;

import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.pass.NetworkInference;
import dev.sorrel.nn.internal.gnn.weights.Network;
import java.util.concurrent.TimeUnit;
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

/** One pass as the solver's thread makes it, without the features. Add {@code -prof gc} to see what it allocates. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class PassBenchmark {
    @Param({"plain", "vector"})
    public String kernels;

    @Param({"small", "setcover", "tenfold"})
    public String shape;

    private NetworkInference inference;
    private InputGraph graph;
    private InputGraph single;

    @Setup
    public void prepare() {
        inference = new NetworkInference(Network.random(1).freeze(), Workloads.kernels(kernels));
        graph = Workloads.graph(shape, 1);
        single = graph.withCandidate(0);
    }

    @Benchmark
    public float[] allCandidates() {
        return inference.outputs(graph);
    }

    @Benchmark
    public float[] oneCandidate() {
        return inference.outputs(single);
    }
}
