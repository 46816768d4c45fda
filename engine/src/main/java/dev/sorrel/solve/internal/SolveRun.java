package dev.sorrel.solve.internal;

import dev.sorrel.ComponentStatistics;
import dev.sorrel.Status;
import dev.sorrel.WorkerStatistics;
import dev.sorrel.duals.internal.LpOptimum;
import dev.sorrel.duals.internal.SolutionBasis;
import dev.sorrel.internal.Components;
import dev.sorrel.internal.Meter;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.presolve.internal.Conditioning;
import dev.sorrel.presolve.internal.Presolved;
import dev.sorrel.presolve.internal.Presolver;
import dev.sorrel.search.Node;
import dev.sorrel.search.NodeOutcome;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import dev.sorrel.tree.internal.TreeEnd;
import dev.sorrel.tree.internal.Worker;
import dev.sorrel.warmstart.internal.SolveArtifacts;
import dev.sorrel.warmstart.internal.WarmStart;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;

/** One solve from model to status, as a machine that pauses at each branching decision. */
public final class SolveRun {

    /** Setting up a solve within a solve. */
    private static final long SET_UP_WORK = 20_000;

    private final Model original;
    private final Settings settings;
    private final Components components;
    private final Progress progress;
    private final Searcher searcher;
    private final Team team;
    private final WarmStartCollector collector;
    private final UnboundedRoot unboundedRoot;
    private final List<String> warnings = new ArrayList<>();
    private Optional<LpOptimum> warmOptimum = Optional.empty();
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
        collector = new WarmStartCollector(searcher.formulation.model);
        unboundedRoot = new UnboundedRoot(searcher);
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
        Starts starts = new Starts(searcher, warnings);
        settings.start.ifPresent(starts::useStrictly);
        settings.roughStart.ifPresent(starts::use);
        inputIsChecked = true;
        warmOptimum = settings.earlier.flatMap(starts::useEarlier);
        if (warmOptimum.isPresent()) {
            closeRoot();
        } else {
            presolveAndSearch();
        }
    }

    private void presolveAndSearch() {
        Model searched = progress.lazy.searchedModel();
        Model conditioned = Conditioning.of(searched, settings.precision, lenient);
        Optional<Presolved> presolved =
                Presolver.runInTime(conditioned, progress.lazy.unseen(), components, progress.clock);
        if (presolved.isEmpty()) {
            stopAtLimit();
            return;
        }
        Optional<WarmStart> recalled = settings.earlier.flatMap(SolveArtifacts::warmStart);
        if (recalled.isEmpty()) {
            recalled = searcher.formulation.hints.pseudocosts(components);
            recalled.ifPresent(collector::discount);
        }
        search(
                Reformulation.of(searcher.formulation.model, presolved.get(), lenient),
                recalled.isEmpty() || presolved.get().isInfeasible()
                        ? WarmStart.none(presolved.get().model())
                        : recalled.get().carriedTo(searched).after(presolved.get()));
    }

    /** Works on the root of a problem, and on those that follow from it, until a tree starts or the solve ends. */
    private void search(Reformulation problem, WarmStart warmStart) {
        if (problem.presolved.isInfeasible()) {
            closeRoot();
            return;
        }
        Optional<Model> rest = components.isEnabled(Blocks.PART)
                        && settings.nodeLimit > 0
                        && problem.presolved.unseen().isEmpty()
                ? new Blocks(problem.model).solveSmaller(searcher, team)
                : Optional.empty();
        Reformulation searched = problem;
        WarmStart known = warmStart;
        if (rest.isPresent()) {
            Presolved next = Presolver.run(
                    rest.get(), Blocks.stillFree(problem.impliedIntegers(), rest.get()), components, progress.clock);
            searched = problem.then(next);
            known = next.isInfeasible() ? warmStart : warmStart.after(next);
        }
        if (searched.presolved.isInfeasible()) {
            closeRoot();
        } else {
            searchRoot(searched, known);
        }
    }

    private void searchRoot(Reformulation problem, WarmStart warmStart) {
        for (SearchListener listener : settings.listeners) {
            listener.presolved(new ProblemView(problem, components::value));
        }
        if (progress.clock.mustStop() || settings.nodeLimit == 0) {
            stopAtLimit();
            return;
        }
        switch (searcher.open(problem, warmStart).worker.solveRoot()) {
            case RESTART -> restart();
            case EXHAUSTED -> closeRoot();
            case UNBOUNDED_LP -> afterUnboundedLp();
            case STOPPED -> stopAtLimit();
            case FAILED -> fail("the LP engine could not solve the root LP reliably");
            default -> status = Optional.empty();
        }
    }

    private void afterTree(TreeEnd end) {
        stage().worker.leaveTree();
        if (stage().isUnbounded()) {
            unbounded();
        } else if (end == TreeEnd.RESTART) {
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
        WarmStart warmStart = next.isInfeasible()
                ? WarmStart.none(next.model())
                : stage().worker.warmStart().after(next);
        leaveStage();
        meter.stop(1);
        search(problem, warmStart);
    }

    private void leaveStage() {
        progress.stage().ifPresent(collector::note);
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

    private void afterUnboundedLp() {
        UnboundedRoot.Next next = unboundedRoot.decide(
                !stage().problem.presolved.unseen().switches().isEmpty());
        if (next instanceof UnboundedRoot.SearchAgain) {
            leaveStage();
            presolveAndSearch();
        } else if (next instanceof UnboundedRoot.Branch) {
            stage().worker.startTree();
        } else if (next instanceof UnboundedRoot.EndAs end) {
            endAs(end.inner());
        } else {
            unbounded();
        }
    }

    private void endAs(Outcome inner) {
        message = inner.message();
        status = Optional.of(inner.status());
        if (progress.clock.mustStop()) {
            stopAtLimit();
        }
    }

    private void unbounded() {
        unboundedRoot.doubt().ifPresent(warnings::add);
        progress.dropStage();
        progress.forgetBound();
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
                progress.incumbent.values().map(searcher.formulation::toUser),
                progress.nodes(),
                progress.lpIterations(),
                SET_UP_WORK + progress.clock.now());
    }

    public List<String> warnings() {
        List<String> all = new ArrayList<>(warnings);
        Optional<double[]> values = progress.incumbent.values();
        if (values.isPresent()) {
            all.addAll(
                    Doubts.about(original, searcher.formulation.toUser(values.get()), settings.precision, resolution));
        }
        return all;
    }

    /** What this solve leaves for its duals, and for the solve of a similar model. */
    public SolveArtifacts artifacts() {
        progress.stage().ifPresent(collector::note);
        List<double[]> solutions = progress.incumbent.pooled().stream()
                .map(searcher.formulation::toUser)
                .toList();
        return new SolveArtifacts(solutions, basis(), collector.warmStart());
    }

    /** The basis behind the best solution, which is worked out only if it is asked for. */
    private Optional<SolutionBasis> basis() {
        if (warmOptimum.isPresent()) {
            return Optional.of(new SolutionBasis(warmOptimum.get(), settings.engine, settings.precision));
        }
        return progress.incumbent
                .values()
                .map(best -> new SolutionBasis(
                        progress.lazy.userModelWithGivenRows(),
                        searcher.formulation.toUser(best),
                        settings.engine,
                        settings.precision));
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
