package dev.sorrel;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.constraints.LazyConstraints;
import dev.sorrel.cuts.CutSeparator;
import dev.sorrel.heuristics.PrimalHeuristic;
import dev.sorrel.internal.Effort;
import dev.sorrel.internal.Precision;
import dev.sorrel.internal.Technique;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.lp.LpMethod;
import dev.sorrel.model.Model;
import dev.sorrel.model.Objective;
import dev.sorrel.model.Start;
import dev.sorrel.plugin.Plugin;
import dev.sorrel.search.NodeSelector;
import dev.sorrel.search.SearchListener;
import dev.sorrel.solve.internal.Catalogue;
import dev.sorrel.solve.internal.SolveLoop;
import dev.sorrel.solve.internal.SolveSequence;
import dev.sorrel.solve.internal.SolveSummary;
import dev.sorrel.solve.internal.UserPlugins;
import dev.sorrel.solve.internal.settings.Settings;
import dev.sorrel.tree.internal.branchandbound.RestartRule;
import java.time.Duration;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/**
 * A configured MILP solver. It is immutable: each {@code with} method returns a changed copy, and one solver may run
 * many solves at once. A solve runs on its caller's thread unless it is given {@link #withThreads more}, and the same
 * model and settings give the same tree.
 *
 * <pre>{@code
 * Result result = Solver.create().withTimeLimit(Duration.ofSeconds(10)).solve(model);
 * }</pre>
 *
 * <p>Rules, heuristics, separators and listeners are shared by all solves of a solver, so those with state must either
 * be safe for that or be given to one solve only.
 */
public final class Solver {
    private static final int MOST_THREADS = 1024;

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
        return Catalogue.TECHNIQUES.stream().map(Technique::name).toList();
    }

    /** The settings that {@link #with} takes. */
    public static List<SolverSetting> settings() {
        return Catalogue.settings();
    }

    /** Solves a model. Interrupting the thread ends the solve with the best solution so far. */
    public Result solve(Model model) {
        return solve(model, () -> false);
    }

    /** Solves a model until {@code cancelled}, which is polled often from this thread, returns true. */
    public Result solve(Model model, BooleanSupplier cancelled) {
        if (settings.provesPool || !model.objectives().isEmpty()) {
            return conclude(model, SolveSequence.solve(model, settings, cancelled));
        }
        SolveLoop run = new SolveLoop(model, settings, cancelled);
        run.runToEnd();
        return conclude(run);
    }

    /**
     * Solves a model that differs from one that was solved before, and starts from that result. An LP goes on from its
     * basis; a MILP also takes its solutions and pseudocosts. Variables and rows are matched by name, so any may have
     * been changed, added or dropped. The answer is that of a fresh solve.
     */
    public Result solve(Model model, Result previous) {
        return solve(model, previous, () -> false);
    }

    /** As {@link #solve(Model, Result)}, until {@code cancelled} returns true. */
    public Result solve(Model model, Result previous, BooleanSupplier cancelled) {
        return change(copy -> copy.earlier = Optional.of(previous.artifacts())).solve(model, cancelled);
    }

    /** Starts a solve whose branching decisions the caller takes, one at a time, all in one tree and on one thread. */
    public SteppedSolve start(Model model) {
        require(
                model.objectives().stream().map(Objective::priority).distinct().count() <= 1 && !settings.provesPool,
                "a stepped solve has one tree, and so neither objectives of several priorities nor the best solutions");
        Settings oneTree = settings.copy();
        oneTree.threads = 1;
        oneTree.set(RestartRule.TECHNIQUE.name(), Effort.OFF);
        return new SteppedSolve(new SolveLoop(model, oneTree, () -> false), this::conclude);
    }

    private Result conclude(SolveLoop run) {
        return conclude(run.report().model(), SolveSummary.of(run));
    }

    private Result conclude(Model model, SolveSummary end) {
        double violation = end.solutions().isEmpty()
                ? Double.NaN
                : model.violation(end.solutions().get(0));
        Result.Figures figures = new Result.Figures(
                end.objective(), end.bound(), end.gap(), violation, end.nodes(), end.lpIterations(), end.seconds());
        Result result = new Result(
                end.status(), end.message(), end.artifacts(), figures, end.warnings(), end.statistics(), end.workers());
        settings.listeners.forEach(listener -> listener.finished(result));
        return result;
    }

    /**
     * Adds a separator, heuristic, propagator or presolver, or replaces the branching rule or the node selector. A
     * switch for a whole group, such as {@code cuts=off}, leaves added plug-ins on.
     *
     * @throws IllegalArgumentException if its name, or that of one of its settings, is malformed or taken
     */
    public Solver withPlugin(Plugin plugin) {
        return change(copy -> UserPlugins.add(Objects.requireNonNull(plugin, "plugin"), copy));
    }

    /** The settings that this solver's plug-ins add to the {@link #settings()}. */
    public List<SolverSetting> pluginSettings() {
        return List.copyOf(settings.pluginSettings);
    }

    /** Branches by this rule. */
    public Solver withBranching(BranchingRule rule) {
        return change(copy -> UserPlugins.branchBy(Objects.requireNonNull(rule, "rule"), copy));
    }

    /** Takes open nodes in this order. */
    public Solver withNodeSelector(NodeSelector selector) {
        return change(copy -> UserPlugins.selectBy(Objects.requireNonNull(selector, "selector"), copy));
    }

    /** Solves LPs with this engine. */
    public Solver withLpEngine(LpEngine engine) {
        return change(copy -> copy.engine = Objects.requireNonNull(engine, "engine"));
    }

    /** Solves the first LP by this method. The default is {@link LpMethod#AUTO}. */
    public Solver withLpMethod(LpMethod method) {
        return change(copy -> copy.lpMethod = Objects.requireNonNull(method, "method"));
    }

    /** Adds a primal heuristic. {@link #withPlugin} takes one that can do more. */
    public Solver withHeuristic(PrimalHeuristic heuristic) {
        return change(copy -> UserPlugins.addHeuristic(Objects.requireNonNull(heuristic, "heuristic"), copy));
    }

    /** Adds a separator of root cuts. {@link #withPlugin} takes one that can do more. */
    public Solver withSeparator(CutSeparator separator) {
        return change(copy -> UserPlugins.addSeparator(Objects.requireNonNull(separator, "separator"), copy));
    }

    /**
     * Has each would-be solution checked by a callback, which may answer with rows. A second callback adds to the
     * first. Presolve then removes only fixed variables, and symmetry is not used.
     */
    public Solver withLazyConstraints(LazyConstraints callback) {
        Objects.requireNonNull(callback, "callback");
        LazyConstraints both = settings.lazy
                .<LazyConstraints>map(first -> (values, add) -> {
                    first.check(values.clone(), add);
                    callback.check(values, add);
                })
                .orElse(callback);
        return change(copy -> copy.lazy = Optional.of(both));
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

    /** Stops once the best solution and the bound are at most this far apart. The default is 0. */
    public Solver withAbsoluteGap(double gap) {
        require(gap >= 0, "the absolute gap must be a number that is not negative");
        return change(copy -> copy.absoluteGap = gap);
    }

    /** How far a solution may lie outside a row or a bound: from 1e-9 to 0.1, and 1e-6 by default. */
    public Solver withFeasibilityTolerance(double tolerance) {
        return change(copy -> copy.precision = new Precision(tolerance, copy.precision.integrality()));
    }

    /**
     * How far from an integer a value may lie and still be rounded to it: from 1e-9 to 0.1, and 1e-6 by default. The
     * rounded point must pass the feasibility check all the same.
     */
    public Solver withIntegralityTolerance(double tolerance) {
        return change(copy -> copy.precision = new Precision(copy.precision.feasibility(), tolerance));
    }

    /** Limits the memory of the search tree. Near it the search goes depth-first. The default is 80% of the heap. */
    public Solver withMemoryLimit(long bytes) {
        require(bytes > 0, "the memory limit must be positive");
        return change(copy -> copy.memoryLimit = bytes);
    }

    /**
     * Caps the memory of a whole solve, besides its model. Near the cap the solve drops cuts and goes depth-first. If
     * that is not enough, or the estimate for a step exceeds the cap, the solve ends with {@link Status#MEMORY_LIMIT}
     * and the best solution so far. By default only the tree is {@link #withMemoryLimit limited}.
     */
    public Solver withMemoryCap(long bytes) {
        require(bytes > 0, "the memory cap must be positive");
        return change(copy -> copy.memoryCap = bytes);
    }

    /**
     * Solves with so many threads, the caller's among them; the default is 1. The same count gives the same tree and
     * solution on any machine and under any load. With more than one, an exception in a rule, a listener or the solver
     * ends the solve with {@link Status#ERROR} and the best solution so far, and the LP engine loads from several
     * threads.
     */
    public Solver withThreads(int threads) {
        require(
                threads >= 1 && threads <= MOST_THREADS,
                "the number of threads must lie between 1 and " + MOST_THREADS);
        return change(copy -> copy.threads = threads);
    }

    /** Keeps so many of the best distinct solutions that the search comes across, for {@link Result#solutions()}. */
    public Solver withPool(int solutions) {
        require(solutions >= 1, "the pool must hold at least one solution");
        return change(copy -> {
            copy.poolSize = solutions;
            copy.provesPool = false;
        });
    }

    /**
     * Searches for so many best solutions, for {@link Result#solutions()}. Any two differ in an integer variable, and
     * those of equal objective all count. An optimal result has fewer only if no more exist. Each takes a solve of its
     * own within the same limits.
     */
    public Solver withBestSolutions(int solutions) {
        return withPool(solutions).change(copy -> copy.provesPool = true);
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
        return change(copy -> copy.start = Optional.of(values.clone()));
    }

    /**
     * Starts from values that may be partial or wrong. A bounded search completes or repairs them; if they were not
     * feasible, {@link Result#warnings()} names what they break and says whether they were repaired or set aside.
     */
    public Solver withStart(Start start) {
        return change(copy -> copy.roughStart = Optional.of(start));
    }

    /**
     * Starts from what solves of similar models have shown, in place of any earlier hints. They are matched by name,
     * and those that match nothing are passed over. The answer is that of a solve without them.
     */
    public Solver withHints(List<Hint> hints) {
        List<Hint> kept = List.copyOf(hints);
        return change(copy -> copy.hints = kept);
    }

    /**
     * Checks every cut, conflict, bound and prune against a solution that is known to be optimal, for finding faults.
     * The solve throws an {@link IllegalStateException} that names the first to lose it. The search gets no help from
     * it.
     */
    public Solver withKnownSolution(double[] values) {
        return change(copy -> copy.knownSolution = Optional.of(values.clone()));
    }

    /** Looks only for solutions better than this objective value; if there is none, the status is infeasible. */
    public Solver withObjectiveLimit(double objective) {
        require(Double.isFinite(objective), "the objective limit must be finite");
        return change(copy -> copy.objectiveLimit = OptionalDouble.of(objective));
    }

    /** Switches off parts named in {@link #components()}, whole groups such as {@code cuts}, or added plug-ins. */
    public Solver without(String... components) {
        return change(copy -> List.of(components).forEach(name -> Catalogue.switchOff(name, copy)));
    }

    /**
     * Gives one of the {@link #settings()} or {@link #pluginSettings()} a value, as in
     * {@code with("cuts/gomory", "high")}. The later of two wins.
     *
     * @throws IllegalArgumentException if there is no such setting, or it does not take the value
     */
    public Solver with(String name, String value) {
        return change(copy -> Catalogue.apply(name, value, copy));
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
