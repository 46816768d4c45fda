package dev.sorrel.benchmarks.nn;

import dev.sorrel.nn.internal.gnn.batch.Engine;
import dev.sorrel.nn.internal.gnn.batch.Loss;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.input.RandomGraphs;
import dev.sorrel.nn.internal.gnn.weights.Adam;
import dev.sorrel.nn.internal.gnn.weights.Gradient;
import dev.sorrel.nn.internal.gnn.weights.Network;
import java.util.List;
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
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;

/** A batch of 32 graphs on each back end. The backward pass costs the difference between the first two benchmarks. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class TrainingBenchmark {
    private static final int BATCH = 32;
    private static final int TOPOLOGIES = 4;

    private static final Loss SQUARES = (index, outputs, dOutputs) -> {
        double loss = 0;
        for (int c = 0; c < outputs.length; c++) {
            dOutputs[c] = outputs[c] - c % 2;
            loss += 0.5 * dOutputs[c] * dOutputs[c];
        }
        return loss;
    };

    @Param({"plain-1", "vector-1", "vector-2", "opencl"})
    public String backEnd;

    /** Also {@code tenfold}, which takes seconds a step on the slow back ends. */
    @Param({"small", "setcover"})
    public String shape;

    private final Network network = Network.random(1);
    private final Gradient gradient = new Gradient();
    private final Adam adam = new Adam();
    private List<InputGraph> batch;
    private Engine engine;

    @Setup
    public void prepare() {
        List<InputGraph> instances = IntStream.range(0, TOPOLOGIES)
                .mapToObj(i -> Workloads.graph(shape, i))
                .toList();
        int candidates = instances.get(0).candidateCount();
        batch = IntStream.range(0, BATCH)
                .mapToObj(i -> RandomGraphs.on(instances.get(i % TOPOLOGIES).topology(), candidates, i))
                .toList();
        engine = Workloads.engine(backEnd);
    }

    @TearDown
    public void release() {
        engine.close();
    }

    @Benchmark
    public float[][] forward() {
        return engine.outputs(network, batch);
    }

    @Benchmark
    public double forwardAndBackward() {
        gradient.clear();
        return engine.addGradient(network, batch, SQUARES, gradient);
    }

    /** Both passes and Adam. */
    @Benchmark
    public double step() {
        forwardAndBackward();
        return adam.step(network, gradient, 1e-5, 1);
    }
}
