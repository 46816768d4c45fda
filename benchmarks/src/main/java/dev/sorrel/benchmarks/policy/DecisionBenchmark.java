package dev.sorrel.benchmarks.policy;

import dev.sorrel.Solver;
import dev.sorrel.SteppedSolve;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.branching.BranchingRules;
import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.model.Model;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.graph.GraphOptions;
import dev.sorrel.nn.internal.graph.Handover;
import dev.sorrel.nn.internal.graph.NodeGraph;
import dev.sorrel.nn.internal.graph.Observer;
import dev.sorrel.nn.internal.kernel.CpuKernels;
import dev.sorrel.nn.internal.kernel.Kernels;
import dev.sorrel.search.NodeState;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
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

/**
 * The cost of a policy at real nodes of a standard instance. A node's state is a live view, so several solves are held
 * paused, after different numbers of decisions, and visited in turn.
 */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.MICROSECONDS)
@Fork(1)
@Warmup(iterations = 3, time = 1)
@Measurement(iterations = 3, time = 1)
public class DecisionBenchmark {
    private static final int[] PAUSES = {0, 4, 12, 24};
    private static final int MODELS_TO_TRY = 50;

    @Param({"setcover", "indset", "auction", "facility", "knapsack"})
    public String family;

    @Param({"full", "reduced"})
    public String graph;

    /** Also {@code bare}: without presolve and cuts, so that the full graph has the family's stated size. */
    @Param({"default"})
    public String roots;

    private final List<NodeState> states = new ArrayList<>();
    private final List<Observer> observers = new ArrayList<>();
    private GraphOptions options;
    private int next;

    /** A policy for each paused solve. A pass costs the same whatever the weights. */
    @State(Scope.Thread)
    public static class Policies {
        @Param({"plain", "vector"})
        public String kernels;

        private List<BranchingRule> rules;

        @Setup
        public void prepare(DecisionBenchmark nodes) {
            Kernels chosen = kernels.equals("plain")
                    ? CpuKernels.plain()
                    : CpuKernels.vector().orElseThrow();
            Actor actor = new Actor(Network.random(1), null, nodes.options, Handover.NONE, Map.of());
            rules = nodes.states.stream()
                    .map(state -> actor.greedy(state.problem(), chosen))
                    .toList();
        }
    }

    @Setup
    public void pauseSolves() {
        options = graph.equals("full") ? GraphOptions.FULL : GraphOptions.REDUCED;
        Solver solver = roots.equals("bare") ? Solver.create().without("presolve", "cuts") : Solver.create();
        // Where the root closes nearly every model, a weaker root supplies the nodes.
        for (Solver attempt : List.of(solver, solver.without("heuristics", "cuts"))) {
            for (int seed = 0; seed < MODELS_TO_TRY && states.size() < PAUSES.length; seed++) {
                Model model = Family.valueOf(family.toUpperCase(Locale.ROOT)).generate(Size.STANDARD, seed);
                pause(attempt.start(model), PAUSES[states.size()]);
            }
        }
        if (states.size() < PAUSES.length) {
            throw new IllegalStateException("too few " + family + " models branch");
        }
    }

    private void pause(SteppedSolve solve, int decisions) {
        for (int taken = 0; solve.advance(); taken++) {
            NodeState state = solve.state();
            if (taken >= decisions && state.candidates().length > 1) {
                states.add(state);
                observers.add(new Observer(state.problem(), options));
                return;
            }
            solve.branch(BranchingRules.pseudocost().select(state));
        }
    }

    @Benchmark
    public NodeGraph features() {
        next = (next + 1) % PAUSES.length;
        return observers.get(next).observe(states.get(next), states.get(next).candidates());
    }

    /** Features, the network and the choice. */
    @Benchmark
    public int decision(Policies policies) {
        next = (next + 1) % PAUSES.length;
        return policies.rules.get(next).select(states.get(next));
    }
}
