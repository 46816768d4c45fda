package dev.sorrel;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.cuts.CutSeparator;
import dev.sorrel.heuristics.PrimalHeuristic;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.model.Model;
import dev.sorrel.search.NodeSelector;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.internal.Settings;
import dev.sorrel.search.internal.SolveRun;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A configured MILP solver. It is immutable: each {@code with} method returns a changed copy, and one solver may run
 * many solves at once. Each solve runs on its caller's thread, and the same model and settings give the same tree.
 *
 * <pre>{@code
 * Result result = Solver.create().withTimeLimit(Duration.ofSeconds(10)).solve(model);
 * }</pre>
 *
 * <p>Rules, heuristics, separators and listeners are shared by all solves of a solver, so those with state must either
 * be safe for that or be given to one solve only.
 */
public final class Solver {
    private final Settings settings;

    private Solver(Settings settings) {
        this.settings = settings;
    }

    /** The default solver: reliability pseudocost branching on the dual simplex, everything on, no limits. */
    public static Solver create() {
        return new Solver(new Settings());
    }

    /** The names that {@link #without} takes: each part as {@code group/part}. */
    public static List<String> components() {
        return Settings.componentNames();
    }

    /** Solves a model. Interrupting the thread ends the solve with the best solution so far. */
    public Result solve(Model model) {
        return solve(model, () -> false);
    }

    /** Solves a model until {@code cancelled}, which is polled often from this thread, returns true. */
    public Result solve(Model model, BooleanSupplier cancelled) {
        SolveRun run = new SolveRun(model, settings, cancelled);
        run.runToEnd();
        return conclude(run);
    }

    /** Starts a solve whose branching decisions the caller takes, one at a time. */
    public SteppedSolve start(Model model) {
        return new SteppedSolve(this, new SolveRun(model, settings, () -> false));
    }

    Result conclude(SolveRun run) {
        Result result = new Result(run);
        settings.listeners.forEach(listener -> listener.finished(result));
        return result;
    }

    /** Branches by this rule. */
    public Solver withBranching(BranchingRule rule) {
        return change(copy -> copy.branching = Objects.requireNonNull(rule, "rule"));
    }

    /** Takes open nodes in this order. */
    public Solver withNodeSelector(NodeSelector selector) {
        return change(copy -> copy.selector = Objects.requireNonNull(selector, "selector"));
    }

    /** Solves LPs with this engine. */
    public Solver withLpEngine(LpEngine engine) {
        return change(copy -> copy.engine = Objects.requireNonNull(engine, "engine"));
    }

    /** Adds a primal heuristic. */
    public Solver withHeuristic(PrimalHeuristic heuristic) {
        return change(copy -> copy.heuristics.add(Objects.requireNonNull(heuristic, "heuristic")));
    }

    /** Adds a separator of root cuts. */
    public Solver withSeparator(CutSeparator separator) {
        return change(copy -> copy.separators.add(Objects.requireNonNull(separator, "separator")));
    }

    /** Adds a listener. */
    public Solver withListener(SearchListener listener) {
        return change(copy -> copy.listeners.add(Objects.requireNonNull(listener, "listener")));
    }

    /** Stops after this much wall time. */
    public Solver withTimeLimit(Duration limit) {
        require(!limit.isNegative(), "the time limit must not be negative");
        return change(copy -> copy.seconds = limit.getSeconds() + 1e-9 * limit.getNano());
    }

    /** Stops after this many nodes. */
    public Solver withNodeLimit(long nodes) {
        require(nodes >= 0, "the node limit must not be negative");
        return change(copy -> copy.nodeLimit = nodes);
    }

    /** Stops once the relative gap is at most this; 0.01 is one per cent. The default is 0. */
    public Solver withGap(double gap) {
        require(gap >= 0, "the gap must be a number that is not negative");
        return change(copy -> copy.gap = gap);
    }

    /** Limits the memory of the search tree. Near it the search goes depth-first. The default is 80% of the heap. */
    public Solver withMemoryLimit(long bytes) {
        require(bytes > 0, "the memory limit must be positive");
        return change(copy -> copy.memoryLimit = bytes);
    }

    /** Seeds every random choice. The default is 0. */
    public Solver withSeed(long seed) {
        return change(copy -> copy.seed = seed);
    }

    /**
     * Starts from a known solution. If only its continuous values are off, they are recomputed; a solve of a model
     * that it does not fit throws an {@link IllegalArgumentException} that names the broken constraint.
     */
    public Solver withStart(double[] values) {
        return change(copy -> copy.start = values.clone());
    }

    /** Looks only for solutions better than this objective value; if there is none, the status is infeasible. */
    public Solver withObjectiveLimit(double objective) {
        require(Double.isFinite(objective), "the objective limit must be finite");
        return change(copy -> copy.objectiveLimit = objective);
    }

    /** Switches off parts named in {@link #components()}, or whole groups such as {@code cuts}. */
    public Solver without(String... components) {
        for (String name : components) {
            boolean known = components().stream().anyMatch(part -> part.equals(name) || part.startsWith(name + "/"));
            require(known, "there is no component '" + name + "'; there are " + String.join(", ", components()));
        }
        return change(copy -> copy.disabled.addAll(List.of(components)));
    }

    private Solver change(Consumer<Settings> change) {
        Settings copy = settings.copy();
        change.accept(copy);
        return new Solver(copy);
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new IllegalArgumentException(message);
        }
    }
}
