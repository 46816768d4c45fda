package dev.sorrel.solve.internal;

import dev.sorrel.Status;
import dev.sorrel.domain.internal.Domain;
import dev.sorrel.heuristics.internal.HeuristicHost;
import dev.sorrel.heuristics.internal.Heuristics;
import dev.sorrel.internal.Effort;
import dev.sorrel.internal.ExactSum;
import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.Part;
import dev.sorrel.model.Model;
import dev.sorrel.presolve.internal.Presolved;
import dev.sorrel.presolve.internal.Presolver;
import dev.sorrel.relaxation.internal.ObjectiveScale;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.search.NodeSelector;
import dev.sorrel.search.Problem;
import dev.sorrel.search.SearchProgress;
import dev.sorrel.tree.internal.SearchPlan;
import dev.sorrel.tree.internal.Supervisor;
import dev.sorrel.tree.internal.Worker;
import dev.sorrel.warmstart.internal.WarmStart;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.Function;

/** The search of one reformulation, up to the next restart. It stands between a worker and the user's model. */
final class Stage implements Supervisor {
    private static final int KEPT_SOLUTIONS = 5;
    private static final int MOST_PRESOLVES = 12;
    private static final int NODES_OF_A_PART = 1000;
    private static final double ROWS_KEPT = 0.85;
    private static final double LINES_KEPT = 0.5;

    final Reformulation problem;
    final Worker worker;

    private final Optional<HeuristicHost.Likely> likely;
    private final Settings settings;
    private final SearchPlan plan;
    private final Progress progress;
    private final Incumbent incumbent;
    private final InnerSolver inner;
    private final Relaxation relaxation;
    private final List<double[]> solutions = new ArrayList<>();
    private Optional<Presolved> successor = Optional.empty();
    private Optional<Function<Inequality, Optional<Inequality>>> translator = Optional.empty();
    private int lazyRowsSeen;
    private int solutionsSeen;

    Stage(
            Reformulation problem,
            WarmStart warmStart,
            Optional<HeuristicHost.Likely> likely,
            Settings settings,
            SearchPlan plan,
            Progress progress,
            InnerSolver inner) {
        this.problem = problem;
        this.likely = likely;
        this.settings = settings;
        this.plan = plan;
        this.progress = progress;
        this.inner = inner;
        incumbent = progress.incumbent;
        Model model = problem.model;
        double[] lower = new double[model.variableCount()];
        double[] upper = new double[lower.length];
        boolean[] whole = new boolean[lower.length];
        for (int j = 0; j < lower.length; j++) {
            lower[j] = model.lower(j);
            upper[j] = model.upper(j);
            whole[j] = model.isInteger(j) || problem.presolved.isImpliedInteger(j);
        }
        Domain domain = new Domain(lower, upper, whole, progress.clock);
        if (settings.knownSolution.isPresent()) {
            KnownOptimum.watch(
                    incumbent.lift(settings.knownSolution.get()), problem, domain, incumbent, plan.components());
        }
        ObjectiveScale scale = ObjectiveScale.of(model, whole, plan.components().isEnabled(Catalogue.STEPS));
        relaxation = new Relaxation(
                model,
                problem.presolved.unseen().switches(),
                domain,
                scale,
                settings.precision.integrality(),
                progress.runner);
        adoptIncumbent(true);
        worker = new Worker(relaxation, problem.presolved, warmStart, this, plan, progress.tally);
    }

    /** Minimised, with the offset. */
    double lowestBound() {
        double bound = Math.min(worker.lowestBound(), relaxation.scale().roundUp(progress.roster.lowestBound()));
        return Double.isFinite(bound)
                ? new ExactSum().add(problem.offset).add(bound).value()
                : bound;
    }

    /** Whether a node that could not be settled might hold a better solution. */
    boolean leavesDoubt() {
        return worker.lowestBound() < relaxation.cutoff();
    }

    /** Whether a node has shown solutions that improve for ever. */
    boolean isUnbounded() {
        return relaxation.cutoff() == Double.NEGATIVE_INFINITY;
    }

    /** The least difference in the objective that the search can tell at the best solution. */
    double resolution() {
        double magnitude = solutions.isEmpty() ? 0 : ObjectiveScale.magnitude(problem.model, solutions.get(0));
        double resolution = ObjectiveScale.RESOLUTION * magnitude;
        return resolution < 10 * relaxation.scale().step() ? 0 : resolution;
    }

    Presolved successor() {
        return successor.orElseThrow();
    }

    /** {@code inherited} is true of a solution that this worker did not find in this stage. */
    void adoptIncumbent(boolean inherited) {
        double magnitude = 0;
        if (incumbent.count() > solutionsSeen) {
            solutionsSeen = incumbent.count();
            solutions.add(0, problem.project(incumbent.values().orElseThrow()));
            solutions
                    .subList(Math.min(KEPT_SOLUTIONS, solutions.size()), solutions.size())
                    .clear();
            magnitude = ObjectiveScale.magnitude(problem.model, solutions.get(0));
        }
        double best = incumbent.limitLess(problem.offset);
        ObjectiveScale scale = relaxation.scale();
        double onStep = scale.nearestValue(best);
        double above = best - onStep;
        if (!(above > 0 && above < 1e-3 * (scale.step() > 0 ? scale.step() : 1)) || solutions.isEmpty()) {
            relaxation.lowerCutoff(scale.cutoff(best, magnitude));
        } else if (above <= (inherited ? usersTolerance() : 1e-6 * scale.step())) {
            // Presolve's arithmetic, or a polish, may leave a solution a hair above its step.
            relaxation.lowerCutoff(scale.cutoff(onStep, magnitude));
        } else {
            // The variables that presolve took out may have had far smaller costs than those that are left.
            relaxation.lowerCutoff(inherited ? best + 1e-4 * scale.step() : scale.cutoff(best, magnitude));
        }
    }

    /** The tolerance of the objective as the user wrote it, at the best solution. */
    private double usersTolerance() {
        Model original = problem.original;
        boolean[] integer = new boolean[original.variableCount()];
        for (int j = 0; j < integer.length; j++) {
            integer[j] = original.isInteger(j);
        }
        return ObjectiveScale.of(original, integer, false)
                .tolerance(ObjectiveScale.magnitude(original, incumbent.values().orElseThrow()));
    }

    private void adoptOwnSolution() {
        if (incumbent.count() > solutionsSeen) {
            adoptIncumbent(false);
        }
    }

    private Verdict adopting(Verdict verdict) {
        adoptOwnSolution();
        return verdict;
    }

    private long polishWork() {
        return 200_000_000 + progress.clock.now();
    }

    @Override
    public Verdict offer(double[] point, String source) {
        for (double value : point) {
            if (!Double.isFinite(value)) {
                return Verdict.INFEASIBLE;
            }
        }
        return adopting(incumbent.offer(problem.postsolve(point), source, polishWork()));
    }

    @Override
    public Verdict offerIntegers(double[] point, String source) {
        return adopting(incumbent.offerIntegers(problem.postsolve(point), source, Long.MAX_VALUE));
    }

    @Override
    public boolean offerUnchanged(double[] point, String source) {
        boolean taken = incumbent.offerUnchanged(problem.postsolve(point), source, polishWork());
        adoptOwnSolution();
        return taken;
    }

    @Override
    public boolean hasLazyRows() {
        return progress.lazy.mayExist();
    }

    @Override
    public List<Inequality> newLazyRows() {
        if (lazyRowsSeen == progress.lazy.count()) {
            return List.of();
        }
        translator = translator.or(() -> Optional.of(problem.translator()));
        List<Inequality> rows = new ArrayList<>();
        while (lazyRowsSeen < progress.lazy.count()) {
            Inequality row = progress.lazy.conditioned(lazyRowsSeen++, problem.lenient);
            rows.add(translator.get().apply(row).orElseThrow());
            progress.clock.spend(20L * row.size() * problem.presolves());
        }
        return rows;
    }

    @Override
    public Verdict findAnyPoint(Model part) {
        Outcome outcome = inner.solve(NearestPoint.of(part), NearestPoint.settingsFrom(settings));
        if (outcome.values().isPresent()) {
            return Verdict.FEASIBLE;
        }
        return outcome.status() == Status.INFEASIBLE ? Verdict.INFEASIBLE : Verdict.UNDECIDED;
    }

    @Override
    public List<double[]> solutions() {
        return solutions;
    }

    @Override
    public Optional<HeuristicHost.Likely> likelyValues() {
        return likely;
    }

    @Override
    public long solutionCount() {
        return incumbent.count();
    }

    @Override
    public double meanSolutionValue(int variable) {
        return incumbent.meanValue(problem.originalVariable(variable));
    }

    @Override
    public Problem problemWith(List<Inequality> cuts) {
        return new ProblemView(problem, plan.components()::value, relaxation.domain(), cuts);
    }

    @Override
    public Optional<Status> limitReached() {
        return progress.limitReached();
    }

    @Override
    public boolean isSatisfied() {
        return progress.isSatisfied();
    }

    @Override
    public SearchProgress progress() {
        return progress;
    }

    @Override
    public HeuristicHost.PartOutcome solvePart(Model part, long work) {
        Settings light = settings.inner();
        light.selector = NodeSelector.bestEstimate();
        light.workLimit = work;
        light.nodeLimit = NODES_OF_A_PART;
        light.seed = plan.ownRandom().nextLong();
        light.set("symmetry", Effort.OFF);
        for (Part costly : Heuristics.costlyParts()) {
            light.cap(costly, Effort.OFF);
        }
        for (Part costly : List.of(Worker.TREE_CUTS, Worker.TREE_RESTART, Blocks.PART)) {
            light.cap(costly, Effort.OFF);
        }
        light.cap(Worker.ROOT_CUTS, Effort.LOW);
        if (!progress.tally.cutsPay()) {
            light.set("cuts", Effort.OFF);
        }
        for (Part reduction : Presolver.PARTS) {
            light.cap(reduction, reduction.hasBudget() ? Effort.LOW : Effort.DEFAULT);
        }
        if (relaxation.cutoff() < Double.POSITIVE_INFINITY) {
            light.objectiveLimit = OptionalDouble.of(relaxation.cutoff());
        }
        Outcome result = inner.solve(part, light);
        return new HeuristicHost.PartOutcome(
                result.values(), result.status() == Status.OPTIMAL || result.status() == Status.INFEASIBLE);
    }

    @Override
    public boolean isNewsDue() {
        return progress.colleagues().isNewsDue();
    }

    @Override
    public boolean consultColleagues() {
        return progress.colleagues().consult();
    }

    @Override
    public boolean mayRestart() {
        return problem.presolves() < MOST_PRESOLVES && plan.components().isEnabled(Catalogue.RESTART);
    }

    /** The simplex skips fixed columns, so dropping them pays only if rows go too, or if they are much of the LP. */
    @Override
    public boolean prepareRestart(boolean evenIfNoSmaller) {
        Model before = problemWith(List.of()).model().withOffset(0);
        Presolved next = Presolver.run(
                before, problem.impliedIntegers(), problem.presolved.unseen(), plan.components(), progress.clock);
        Model after = next.model();
        boolean pays = evenIfNoSmaller
                || next.isInfeasible()
                || after.rowCount() < ROWS_KEPT * before.rowCount()
                || after.variableCount() + after.rowCount() < LINES_KEPT * (before.variableCount() + before.rowCount());
        successor = pays ? Optional.of(next) : Optional.empty();
        return pays;
    }
}
