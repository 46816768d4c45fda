package dev.sorrel.benchmarks.lp;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.benchmarks.compare.Rules;
import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.model.Model;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import org.openjdk.jmh.annotations.AuxCounters;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.Warmup;

/**
 * Nodes a second on standard instances: the line {@code solve:nodes}. Presolve and the root are in the time, and each
 * solve is cut off after three seconds. {@code -p rule=rpb} takes another branching rule.
 */
@State(Scope.Thread)
@Fork(1)
@Warmup(iterations = 1, time = 2)
@Measurement(iterations = 2, time = 2)
public class NodeRateBenchmark {
    @Param
    public Family family;

    @Param("pb")
    public String rule;

    private List<Model> models;
    private Solver solver;
    private int next;

    /** JMH reports each field as a rate. */
    @State(Scope.Thread)
    @AuxCounters(AuxCounters.Type.OPERATIONS)
    public static class Work {
        public long nodes;
        public long lpIterations;

        @Setup(Level.Iteration)
        public void reset() {
            nodes = 0;
            lpIterations = 0;
        }
    }

    @Setup
    public void generate() {
        models = IntStream.rangeClosed(1, 5)
                .mapToObj(seed -> family.generate(Size.STANDARD, seed))
                .toList();
        solver = Solver.create().withBranching(Rules.named(rule)).withTimeLimit(Duration.ofSeconds(3));
    }

    /** Solves the next instance. */
    @Benchmark
    public void solve(Work work) {
        Result result = solver.solve(models.get(next++ % models.size()));
        work.nodes += result.nodes();
        work.lpIterations += result.lpIterations();
    }
}
