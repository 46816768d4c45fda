package dev.sorrel.solve.internal;

import dev.sorrel.ComponentStatistics;
import dev.sorrel.Status;
import dev.sorrel.WorkerStatistics;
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
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import dev.sorrel.tree.internal.Lessons;
import dev.sorrel.tree.internal.Supervisor;
import dev.sorrel.tree.internal.TreeEnd;
import dev.sorrel.tree.internal.Worker;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;

/** One solve from model to status, as a machine that pauses at each branching decision. */
public final class SolveRun {
    private static final long START_WORK = 4_000_000_000L;

    /** Setting up a solve within a solve. */
    private static final long SET_UP_WORK = 20_000;

    private final Model original;
    private final Settings settings;
    private final Components components;
    private final Progress progress;
    private final Searcher searcher;
    private final Team team;
    private final List<String> warnings = new ArrayList<>();
    private Optional<Status> status = Optional.empty();
    private Optional<String> message = Optional.empty();
    private double resolution;
    private boolean lenient;
    private boolean inputIsChecked;

    public SolveRun(Model model, Settings settings, BooleanSupplier cancelled) {
        this(model, new Searcher(model, settings, work -> cancelled.getAsBoolean()));
    }

    private SolveRun(Model model, Searcher searcher) {
        original = model;
        this.searcher = searcher;
        settings = searcher.settings;
        components = searcher.components;
        progress = searcher.progress;
        team = new Team(searcher);
    }

    /** A whole solve within another. {@code cancelled} is told its work so far. */
    static Outcome within(Model model, Settings settings, LongPredicate cancelled) {
        SolveRun run = new SolveRun(model, new Searcher(model, settings, cancelled));
        run.runToEnd();
        return run.outcome();
    }

    /** Takes every decision by the settings' rule. With several threads, a failure in any becomes the status. */
    public void runToEnd() {
        try {
            while (advance()) {
                searcher.decide();
            }
        } catch (OutOfMemoryError e) {
            abandon(e);
        } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError e) {
            if (settings.threads == 1 || !inputIsChecked) {
                throw e;
            }
            abandon(e);
        } finally {
            team.dismiss();
        }
    }

    /** Runs until a node needs a decision; false once the solve has ended. */
    public boolean advance() {
        try {
            if (progress.stage().isEmpty() && status.isEmpty()) {
                begin();
            }
            while (status.isEmpty()) {
                TreeEnd end = stage().worker.advance();
                if (end == TreeEnd.DECISION) {
                    return true;
                }
                end = team.settle(end);
                if (end != TreeEnd.PAUSE) {
                    afterTree(end);
                }
            }
        } catch (OutOfMemoryError e) {
            abandon(e);
        }
        return false;
    }

    private Stage stage() {
        return progress.stage().orElseThrow();
    }

    public NodeState state() {
        return stage().worker.state();
    }

    public void branch(int variable) {
        stage().worker.branch(variable);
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
        inputIsChecked = true;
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
                ? new Blocks(problem.model).solveSmaller(searcher, team)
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
        switch (searcher.open(problem, lessons).worker.solveRoot()) {
            case RESTART -> restart();
            case EXHAUSTED -> closeRoot();
            case UNBOUNDED_LP -> unboundedOrInfeasible();
            case STOPPED -> stopAtLimit();
            case FAILED -> fail("the LP engine could not solve the root LP reliably");
            default -> status = Optional.empty();
        }
    }

    private void afterTree(TreeEnd end) {
        stage().worker.leaveTree();
        if (end == TreeEnd.RESTART) {
            restart();
        } else if (end == TreeEnd.OUT_OF_MEMORY) {
            status = Optional.of(Status.MEMORY_LIMIT);
        } else if (end == TreeEnd.LIMIT) {
            stopAtLimit();
        } else if (stage().leavesDoubt()) {
            fail("the LP engine could not solve the LP of a node reliably, so optimality is not proven");
        } else {
            exhausted();
        }
    }

    private void restart() {
        Meter meter = components.meter(Catalogue.RESTART);
        meter.start();
        Presolved next = stage().successor();
        Reformulation problem = stage().problem.then(next);
        Lessons lessons = next.isInfeasible()
                ? Lessons.none(next.model())
                : stage().worker.lessons().after(next);
        leaveStage();
        meter.stop(1);
        search(problem, lessons);
    }

    private void leaveStage() {
        resolution = progress.stage().isPresent() ? Math.max(resolution, stage().resolution()) : resolution;
        progress.leaveStage();
        team.leaveStage();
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
            Outcome nearest = searcher.solveWithin(NearestPoint.of(original), NearestPoint.settingsFrom(settings));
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

    private void stopAtLimit() {
        if (progress.clock.mustStop()) {
            team.gather();
        }
        status = Optional.of(progress.limitReached().orElse(Status.INTERRUPTED));
        team.failure().ifPresent(this::abandon);
    }

    private void fail(String cause) {
        message = Optional.of(cause);
        status = Optional.of(Status.ERROR);
    }

    /** Lets go of the tree, and keeps the best solution. */
    private void abandon(Throwable cause) {
        if (settings.threads == 1) {
            progress.noteBound();
        }
        progress.dropStage();
        team.leaveStage();
        team.gather();
        if (cause instanceof OutOfMemoryError) {
            status = Optional.of(Status.MEMORY_LIMIT);
        } else {
            fail("a worker failed: " + cause);
        }
    }

    /** The answer, once the solve has ended. */
    public Outcome outcome() {
        if (settings.knownSolution.isPresent()) {
            KnownOptimum.requireNotPassed(
                    settings.knownSolution.get(), original, original.sense().sign() * progress.dualBound());
        }
        return new Outcome(
                status.orElseThrow(),
                message,
                progress.incumbent.values(),
                progress.nodes(),
                progress.lpIterations(),
                SET_UP_WORK + progress.clock.now());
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
        List<ComponentStatistics> lines = new ArrayList<>();
        for (Map.Entry<String, Meter> entry : components.meters().entrySet()) {
            Meter meter = entry.getValue();
            if (meter.calls() > 0) {
                lines.add(new ComponentStatistics(entry.getKey(), meter.calls(), meter.seconds(), meter.found()));
            }
        }
        return lines;
    }

    public List<WorkerStatistics> workers() {
        return team.statistics();
    }
}
