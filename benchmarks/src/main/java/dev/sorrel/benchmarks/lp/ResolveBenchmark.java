package dev.sorrel.benchmarks.lp;

import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.lp.LpLimits;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import java.util.Arrays;
import java.util.concurrent.TimeUnit;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Fork;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Measurement;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OperationsPerInvocation;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.openjdk.jmh.annotations.Warmup;
import org.openjdk.jmh.infra.Blackhole;

/**
 * The time of an LP re-solve after one bound change, averaged over a dive. Bounds only tighten, which keeps ojAlgo
 * warm. Each iteration starts from a root solved outside the timing, and its optima are checked afterwards.
 */
@BenchmarkMode(Mode.SingleShotTime)
@OperationsPerInvocation(DivePlan.DEPTH)
@OutputTimeUnit(TimeUnit.MILLISECONDS)
@Fork(1)
public class ResolveBenchmark {
    private static final long SEED = 1;

    private static DivePlan plan(Family family) {
        return new DivePlan(family.generate(Size.STANDARD, SEED));
    }

    /** Sorrel's simplex at the root. */
    @State(Scope.Thread)
    public static class Dual {
        @Param({"SETCOVER", "AUCTION", "INDSET", "FACILITY"})
        public Family family;

        private final double[] optima = new double[DivePlan.DEPTH];
        private DivePlan plan;
        private LpSolver lp;

        @Setup(Level.Iteration)
        public void solveRoot() {
            plan = plan == null ? plan(family) : plan;
            lp = plan.solvedRoot();
        }

        @TearDown(Level.Iteration)
        public void verify() {
            plan.verify(optima);
        }
    }

    /** ojAlgo's simplex at the root. */
    @State(Scope.Thread)
    public abstract static class OjAlgo {
        private final Optimisation.Result[] results = new Optimisation.Result[DivePlan.DEPTH];
        private DivePlan plan;
        private LinearSolver solver;

        void start(Family family, String storage) {
            plan = plan == null ? plan(family) : plan;
            solver = BareOjAlgo.solvedRoot(plan.model, storage.equals("sparse"));
        }

        void dive() {
            for (int step = 0; step < DivePlan.DEPTH; step++) {
                solver.updateRange(plan.variables[step], plan.values[step], plan.values[step]);
                results[step] = solver.solve();
            }
        }

        @TearDown(Level.Iteration)
        public void verify() {
            plan.verify(Arrays.stream(results).mapToDouble(this::objective).toArray());
        }

        private double objective(Optimisation.Result result) {
            return IntStream.range(0, plan.model.variableCount())
                    .mapToDouble(j -> plan.model.cost(j) * result.doubleValue(j))
                    .sum();
        }
    }

    /** Both of ojAlgo's simplex stores are timed; the faster one is the yardstick. */
    public static class Quick extends OjAlgo {
        @Param({"SETCOVER", "AUCTION", "INDSET"})
        public Family family;

        @Param({"dense", "sparse"})
        public String storage;

        @Setup(Level.Iteration)
        public void solveRoot() {
            start(family, storage);
        }
    }

    /** Facility location, where there is time for one dive only; the long root solve warms the code up. */
    public static class Slow extends OjAlgo {
        @Param("FACILITY")
        public Family family;

        @Param("sparse")
        public String storage;

        @Setup(Level.Iteration)
        public void solveRoot() {
            start(family, storage);
        }
    }

    /** As at a node of the search: change a bound, solve, and read the values and reduced costs. */
    @Benchmark
    @Warmup(iterations = 100)
    @Measurement(iterations = 20)
    public void dual(Dual state, Blackhole sink) {
        DivePlan plan = state.plan;
        LpSolver lp = state.lp;
        for (int step = 0; step < DivePlan.DEPTH; step++) {
            lp.setBounds(plan.variables[step], plan.values[step], plan.values[step]);
            state.optima[step] = lp.solve(LpLimits.NONE) == LpStatus.OPTIMAL ? lp.objective() : Double.NaN;
            for (int j = 0; j < plan.model.variableCount(); j++) {
                sink.consume(lp.value(j) + lp.reducedCost(j));
            }
        }
    }

    /** ojAlgo's own {@code updateRange} and {@code solve}. */
    @Benchmark
    @Warmup(iterations = 6)
    @Measurement(iterations = 5)
    public void ojAlgo(Quick state) {
        state.dive();
    }

    /** The same on facility location. */
    @Benchmark
    @Warmup(iterations = 0)
    @Measurement(iterations = 1)
    public void ojAlgoOnce(Slow state) {
        state.dive();
    }
}
