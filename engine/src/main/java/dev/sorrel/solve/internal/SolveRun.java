package dev.sorrel.solve.internal;

import dev.sorrel.ComponentStatistics;
import dev.sorrel.Status;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.internal.Components;
import dev.sorrel.internal.Meter;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.model.Violation;
import dev.sorrel.presolve.internal.Conditioning;
import dev.sorrel.presolve.internal.Presolved;
import dev.sorrel.presolve.internal.Presolver;
import dev.sorrel.search.Node;
import dev.sorrel.search.NodeOutcome;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import dev.sorrel.tree.internal.Lessons;
import dev.sorrel.tree.internal.SearchPlan;
import dev.sorrel.tree.internal.Supervisor;
import dev.sorrel.tree.internal.TreeEnd;
import dev.sorrel.tree.internal.Worker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;

/** One solve from model to status, as a machine that pauses at each branching decision. */
public final class SolveRun {
    private static final long START_WORK = 4_000_000_000L;

    private final Model original;
    private final Settings settings;
    private final Components components;
    private final Progress progress;
    private final Random ruleRandom;
    private final Random ownRandom;
    private final List<String> warnings = new ArrayList<>();
    private Optional<Stage> stage = Optional.empty();
    private Optional<Status> status = Optional.empty();
    private Optional<String> message = Optional.empty();
    private double resolution;
    private boolean lenient;

    public SolveRun(Model model, Settings settings, BooleanSupplier cancelled) {
        original = model;
        this.settings = settings;
        components = new Components(settings.efforts);
        progress = new Progress(model, settings, cancelled);
        SplittableRandom seeds = new SplittableRandom(settings.seed);
        ruleRandom = new Random(seeds.nextLong());
        ownRandom = new Random(seeds.nextLong());
    }

    /** Takes every decision by the settings' rule. */
    public void runToEnd() {
        try {
            Map<Problem, BranchingRule> ruleOfTree = new HashMap<>();
            while (advance()) {
                NodeState state = state();
                Meter meter = components.meter("branching");
                if (!ruleOfTree.containsKey(state.problem())) {
                    ruleOfTree.clear();
                    ruleOfTree.put(state.problem(), settings.branching.forSearch(state.problem()));
                }
                long before = progress.probeLpIterations();
                meter.start();
                int variable = ruleOfTree.get(state.problem()).select(state);
                meter.stop(progress.probeLpIterations() - before);
                branch(variable);
            }
        } catch (OutOfMemoryError e) {
            abandonTree();
        }
    }

    /** Runs until a node needs a decision; false once the solve has ended. */
    public boolean advance() {
        try {
            if (stage.isEmpty() && status.isEmpty()) {
                begin();
            }
            while (status.isEmpty()) {
                TreeEnd end = stage.orElseThrow().worker.advance();
                if (end == TreeEnd.DECISION) {
                    return true;
                }
                afterTree(end);
            }
        } catch (OutOfMemoryError e) {
            abandonTree();
        }
        return false;
    }

    public NodeState state() {
        return stage.orElseThrow().worker.state();
    }

    public void branch(int variable) {
        stage.orElseThrow().worker.branch(variable);
    }

    public SearchProgress progress() {
        return progress;
    }

    private void begin() {
        for (SearchListener listener : settings.listeners) {
            listener.started(original);
        }
        settings.knownSolution.ifPresent(known -> KnownOptimum.requireFeasible(known, original));
        settings.start.ifPresent(this::useStart);
        presolveAndSearch();
    }

    private void useStart(double[] start) {
        Optional<Violation> violation =
                original.check(start, settings.precision.feasibility(), settings.precision.integrality());
        Supervisor.Verdict verdict = Arrays.stream(start).allMatch(Double::isFinite)
                ? progress.incumbent.offer(start, "start", START_WORK)
                : Supervisor.Verdict.INFEASIBLE;
        if (verdict == Supervisor.Verdict.INFEASIBLE && violation.isPresent()) {
            throw new IllegalArgumentException("the start solution is not feasible: " + violation.get());
        }
        if (verdict == Supervisor.Verdict.UNDECIDED) {
            warnings.add("the start solution was set aside, as its continuous values could not be recomputed");
        }
    }

    private void presolveAndSearch() {
        Model conditioned = Conditioning.of(original, settings.precision, lenient);
        Optional<Presolved> presolved = Presolver.runInTime(conditioned, components, progress.clock);
        if (presolved.isPresent()) {
            search(
                    Reformulation.of(original, presolved.get()),
                    Lessons.none(presolved.get().model()));
        } else {
            stopAtLimit();
        }
    }

    /** Works on the root of a problem, and on those that follow from it, until a tree starts or the solve ends. */
    private void search(Reformulation problem, Lessons lessons) {
        if (problem.presolved.isInfeasible()) {
            closeRoot();
            return;
        }
        Optional<Model> rest = components.isEnabled(Blocks.PART) && settings.nodeLimit > 0
                ? new Blocks(problem.model).solveSmaller(settings, components, progress.clock, this::solveWithin)
                : Optional.empty();
        Reformulation searched = problem;
        Lessons known = lessons;
        if (rest.isPresent()) {
            Presolved next = Presolver.run(
                    rest.get(), Blocks.stillFree(problem.impliedIntegers(), rest.get()), components, progress.clock);
            searched = problem.then(next);
            known = next.isInfeasible() ? lessons : lessons.after(next);
        }
        if (searched.presolved.isInfeasible()) {
            closeRoot();
        } else {
            searchRoot(searched, known);
        }
    }

    private void searchRoot(Reformulation problem, Lessons lessons) {
        for (SearchListener listener : settings.listeners) {
            listener.presolved(new ProblemView(problem));
        }
        if (progress.clock.mustStop() || settings.nodeLimit == 0) {
            stopAtLimit();
            return;
        }
        SearchPlan plan = new SearchPlan(
                settings.selector,
                settings.memoryLimit,
                settings.heuristics,
                settings.separators,
                settings.listeners,
                components,
                problem.offset.value(),
                ruleRandom,
                ownRandom);
        stage = Optional.of(new Stage(problem, lessons, settings, plan, progress, this::solveWithin));
        progress.follow(stage.get());
        switch (stage.get().worker.solveRoot()) {
            case RESTART -> restart();
            case EXHAUSTED -> closeRoot();
            case UNBOUNDED_LP -> unboundedOrInfeasible();
            case STOPPED -> stopAtLimit();
            case FAILED -> fail("the LP engine could not solve the root LP reliably");
            default -> status = Optional.empty();
        }
    }

    private void afterTree(TreeEnd end) {
        if (end == TreeEnd.RESTART) {
            restart();
        } else if (end == TreeEnd.OUT_OF_MEMORY) {
            status = Optional.of(Status.MEMORY_LIMIT);
        } else if (end == TreeEnd.LIMIT) {
            stopAtLimit();
        } else if (stage.orElseThrow().leavesDoubt()) {
            fail("the LP engine could not solve the LP of a node reliably, so optimality is not proven");
        } else {
            exhausted();
        }
    }

    private void restart() {
        Meter meter = components.meter(Catalogue.RESTART);
        meter.start();
        Presolved next = stage.orElseThrow().successor();
        Reformulation problem = stage.get().problem.then(next);
        Lessons lessons = next.isInfeasible()
                ? Lessons.none(next.model())
                : stage.get().worker.lessons().after(next);
        leaveStage();
        meter.stop(1);
        search(problem, lessons);
    }

    private void leaveStage() {
        resolution = stage.isPresent() ? Math.max(resolution, stage.get().resolution()) : resolution;
        progress.leaveStage();
        stage = Optional.empty();
    }

    private void closeRoot() {
        exhausted();
        if (!settings.listeners.isEmpty() && status.isPresent()) {
            NodeOutcome outcome = progress.incumbent.count() > 0 ? NodeOutcome.CUTOFF : NodeOutcome.INFEASIBLE;
            Node root = Worker.closedRoot(progress.incumbent.limit(), outcome);
            settings.listeners.forEach(listener -> listener.nodeClosed(root, progress));
        }
    }

    /** A model with no exact solution may still have one within a tolerance that the user has widened. */
    private void exhausted() {
        leaveStage();
        if (progress.incumbent.count() == 0
                && !lenient
                && settings.precision.feasibility() > 2 * Tolerances.FEASIBILITY) {
            lenient = true;
            progress.forgetBound();
            presolveAndSearch();
            return;
        }
        progress.provedAll();
        status = Optional.of(progress.incumbent.count() > 0 ? Status.OPTIMAL : Status.INFEASIBLE);
    }

    private void unboundedOrInfeasible() {
        if (progress.incumbent.count() == 0) {
            Outcome nearest = solveWithin(NearestPoint.of(original), NearestPoint.settingsFrom(settings));
            progress.tally.countAtLeast(nearest.nodes());
            if (nearest.values().isEmpty()) {
                message = nearest.message();
                status = Optional.of(
                        progress.clock.mustStop() ? progress.limitReached().orElseThrow() : nearest.status());
                return;
            }
        }
        progress.incumbent.clear();
        status = Optional.of(Status.UNBOUNDED);
    }

    private Outcome solveWithin(Model model, Settings own) {
        SolveRun run = new SolveRun(model, own, progress.clock::mustStop);
        run.runToEnd();
        progress.clock.spend(20_000 + run.progress.clock.now());
        progress.runner.addIterations(run.progress.lpIterations());
        return run.outcome();
    }

    private void stopAtLimit() {
        status = Optional.of(progress.limitReached().orElse(Status.INTERRUPTED));
    }

    private void fail(String cause) {
        message = Optional.of(cause);
        status = Optional.of(Status.ERROR);
    }

    private void abandonTree() {
        stage = Optional.empty();
        progress.leaveStage();
        status = Optional.of(Status.MEMORY_LIMIT);
    }

    /** The answer, once the solve has ended. */
    public Outcome outcome() {
        if (settings.knownSolution.isPresent()) {
            KnownOptimum.requireNotPassed(
                    settings.knownSolution.get(), original, original.sense().sign() * progress.dualBound());
        }
        return new Outcome(status.orElseThrow(), message, progress.incumbent.values(), progress.nodes());
    }

    public List<String> warnings() {
        List<String> all = new ArrayList<>(warnings);
        Optional<double[]> values = progress.incumbent.values();
        if (values.isPresent()) {
            all.addAll(Doubts.about(original, values.get(), settings.precision, resolution));
        }
        return all;
    }

    public Model model() {
        return original;
    }

    public List<ComponentStatistics> statistics() {
        return Statistics.of(components);
    }
}
