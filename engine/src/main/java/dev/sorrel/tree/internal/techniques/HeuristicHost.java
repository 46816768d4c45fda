package dev.sorrel.tree.internal.techniques;

import dev.sorrel.cuts.Cut;
import dev.sorrel.heuristics.HeuristicContext;
import dev.sorrel.heuristics.SubMipResult;
import dev.sorrel.internal.Sorting;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Start;
import dev.sorrel.relaxation.internal.LpPoint;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Pseudocosts;
import dev.sorrel.tree.internal.environment.LikelyValues;
import dev.sorrel.tree.internal.environment.SearchEnvironment;
import dev.sorrel.tree.internal.environment.SolutionStore;
import dev.sorrel.tree.internal.environment.SubMipOutcome;
import dev.sorrel.tree.internal.environment.SubSolver;
import dev.sorrel.tree.internal.focus.FocusNode;
import java.util.List;
import java.util.Optional;

/** The context of all heuristics of one search. */
final class HeuristicHost extends ProbingHost implements HeuristicContext {
    private final FocusNode focus;
    private final SolutionStore solutions;
    private final SubSolver subSolver;
    private final Optional<LikelyValues> hints;
    private Optional<double[]> startPoint = Optional.empty();
    private Optional<double[]> bestFeasible = Optional.empty();
    private double bestObjective;

    HeuristicHost(FocusNode focus, SearchEnvironment environment) {
        super(focus, environment.plan().plugins());
        this.focus = focus;
        solutions = environment.solutions();
        subSolver = environment.subSolver();
        hints = environment.problems().likelyValues();
    }

    /** Begins a call of the heuristic of this name. */
    void beginCall(String name, long work) {
        begin(name, work);
        noteNode();
        bestFeasible = Optional.empty();
        bestObjective = Double.POSITIVE_INFINITY;
    }

    /** The best of the points that the last call knew to be feasible. */
    Optional<double[]> bestFeasible() {
        return bestFeasible;
    }

    /** While there is one, each solution that is offered takes its place. */
    void setStartPoint(Optional<double[]> point) {
        startPoint = point;
    }

    private LpPoint lp() {
        if (!hasLp()) {
            throw new IllegalStateException(caller() + " asked for the LP solution before there was one");
        }
        return relaxation.point();
    }

    /** Heuristics ask once in a step, so this can afford to be exact. */
    @Override
    public boolean mustReturn() {
        return workLeft() <= 0 || clock.mustStop();
    }

    @Override
    public int[] integers() {
        return relaxation.integers().clone();
    }

    @Override
    public boolean hasLp() {
        return relaxation.point().count() > 0;
    }

    @Override
    public double[] lpValues() {
        return lp().values.clone();
    }

    @Override
    public int[] fractional() {
        return lp().fractional().clone();
    }

    @Override
    public double reducedCost(int variable) {
        return lp().reducedCost(variable);
    }

    @Override
    public NodeState node() {
        lp();
        return focus;
    }

    @Override
    public Pseudocosts pseudocosts() {
        return focus.pseudocosts();
    }

    @Override
    public int solutionCount() {
        return solutions.latest().size();
    }

    @Override
    public double solutionValue(int rank, int variable) {
        return solutions.latest().get(rank)[variable];
    }

    @Override
    public double[] solution(int rank) {
        return solutions.latest().get(rank).clone();
    }

    @Override
    public double[] startPoint() {
        return startPoint
                .orElseThrow(() -> new IllegalStateException(caller() + " has a start point only at NEW_SOLUTION"))
                .clone();
    }

    @Override
    public boolean hasHints() {
        return hints.isPresent();
    }

    @Override
    public double likelyValue(int variable) {
        return hints.isPresent() ? hints.get().values()[variable] : 0;
    }

    @Override
    public double confidence(int variable) {
        return hints.isPresent() ? hints.get().confidence()[variable] : 0;
    }

    @Override
    public boolean offer(double[] point) {
        long before = solutions.count();
        if (solutions.offer(requirePoint(point), caller()).isSolution() && startPoint.isPresent()) {
            startPoint = Optional.of(point.clone());
        }
        return solutions.count() > before;
    }

    @Override
    public boolean offerFeasible(double[] point) {
        double objective = model().objective(requirePoint(point));
        clock.spend(3L * point.length);
        if (objective < bestObjective) {
            bestObjective = objective;
            bestFeasible = Optional.of(point.clone());
        }
        return objective < cutoff() && offer(point);
    }

    @Override
    public boolean offerPartial(Start values) {
        long before = solutions.count();
        int first = mark();
        for (int j : values.variables()) {
            int mark = mark();
            double value = values.value(requireVariable(j));
            fix(j, clamp(j, domain.isIntegral(j) ? Math.rint(value) : value));
            if (!propagate()) {
                undoTo(mark);
            }
        }
        solveSubMip(List.of(), budget());
        undoTo(first);
        return solutions.count() > before;
    }

    @Override
    public boolean offerOriginal(Start values) {
        long before = solutions.count();
        solutions.offerOriginal(values, caller(), budget());
        return solutions.count() > before;
    }

    @Override
    public SubMipResult solveSubMip(List<Cut> rows, long work) {
        if (domain.isEmpty()) {
            return new SubMipResult(false, true);
        }
        SubModel subMip = new SubModel(relaxation);
        for (Cut row : rows) {
            for (int term = 0; term < row.size(); term++) {
                requireVariable(row.variable(term));
            }
            subMip.addRow(row);
        }
        SubMipOutcome outcome = subSolver.solveSubMip(subMip.model(), work);
        if (outcome.best().isPresent()) {
            offerFeasible(subMip.expand(outcome.best().get()));
        }
        return new SubMipResult(outcome.best().isPresent(), outcome.isComplete());
    }

    @Override
    public LpSolver copyLp() {
        LpSolver copy = relaxation.runner().load(model());
        if (hasLp()) {
            int[] variables = Sorting.identity(model().variableCount());
            copy.restore(lp().basis().basis().select(variables, Sorting.identity(model().rowCount())));
        }
        return copy;
    }

    @Override
    public LpStatus solve(LpSolver copy, long work) {
        return relaxation.runner().solve(copy, Double.POSITIVE_INFINITY, Integer.MAX_VALUE, Math.max(0, work));
    }
}
