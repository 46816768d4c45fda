package dev.sorrel.tree.internal.focus;

import dev.sorrel.domain.internal.Reason;
import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.Meter;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.relaxation.internal.FirstLp;
import dev.sorrel.relaxation.internal.PooledCut;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.search.BoundChange;
import dev.sorrel.search.LpSolution;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Probe;
import dev.sorrel.search.Problem;
import dev.sorrel.search.Pseudocosts;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import dev.sorrel.tree.internal.environment.ProblemSource;
import dev.sorrel.tree.internal.environment.SearchEnvironment;
import dev.sorrel.tree.internal.environment.SearchPlan;
import dev.sorrel.tree.internal.environment.SolutionStore;
import dev.sorrel.tree.internal.inference.Inference;
import dev.sorrel.tree.internal.nodes.Fixings;
import dev.sorrel.tree.internal.nodes.TreeNode;
import dev.sorrel.tree.internal.propagators.NodeBounds;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** The node that is being worked on. Rules, heuristics and listeners see it as a {@link NodeState}. */
public final class FocusNode implements NodeBounds {
    private static final int MOST_GENERAL_TIGHTENINGS = 30;

    private final Relaxation relaxation;
    private final Inference inference;
    private final SolutionStore solutions;
    private final ProblemSource problems;
    private final SearchProgress progress;
    private final SearchPlan plan;
    private final Prober prober;
    private final List<BoundChange> fixings = new ArrayList<>();
    private TreeNode node;
    private Problem problem;
    private List<PooledCut> publishedCuts = List.of();
    private LpView view;
    private boolean stale;
    private int generalTightenings;

    public FocusNode(Relaxation relaxation, Inference inference, SearchEnvironment environment) {
        this.relaxation = relaxation;
        this.inference = inference;
        solutions = environment.solutions();
        problems = environment.problems();
        progress = environment.progress();
        plan = environment.plan();
        prober = new Prober(relaxation, inference, solutions, plan.offset(), environment.statistics());
        node = TreeNode.root(plan.offset());
    }

    public Relaxation relaxation() {
        return relaxation;
    }

    public Inference inference() {
        return inference;
    }

    /** Publishes the problem, and tells the listeners that the root's LP has been solved. */
    public void announceRootLp() {
        publishProblem();
        for (SearchListener listener : plan.listeners()) {
            listener.rootLpSolved(problem, progress);
        }
    }

    /** From now on users see the problem with the cuts that are in the LP now. */
    public void publishProblem() {
        List<Inequality> cuts = new ArrayList<>();
        for (PooledCut cut : relaxation.rows().cuts()) {
            cuts.add(cut.row());
        }
        show(problems.withCuts(cuts));
    }

    /** The problem's cuts must be those of the LP. */
    public void show(Problem published) {
        problem = published;
        publishedCuts = relaxation.rows().cuts();
        view = new LpView(relaxation, plan.offset());
    }

    public List<PooledCut> publishedCuts() {
        return publishedCuts;
    }

    public void moveTo(TreeNode next) {
        node = next;
        fixings.clear();
        generalTightenings = 0;
    }

    /** Solves the node's LP, and takes its bound. */
    public LpStatus solve(String meterName, long work) {
        return solve(meterName, Optional.empty(), work);
    }

    public LpStatus solve(String meterName, Optional<FirstLp> first, long work) {
        stale = false;
        prober.forget();
        Meter meter = plan.registry().meter(meterName);
        long before = relaxation.runner().iterations();
        meter.start();
        LpStatus status = first.isPresent() ? relaxation.solveFirst(first.get(), work) : relaxation.solveNode(work);
        meter.stop(relaxation.runner().iterations() - before);
        if (status == LpStatus.OPTIMAL) {
            node.lpObjective = relaxation.point().objective();
            node.raiseBound(relaxation.point().bound());
        } else if (status == LpStatus.CUTOFF) {
            node.raiseBound(relaxation.objective());
        }
        return status;
    }

    /** Whether the node was tightened past its LP solution by {@link #learn}. */
    public boolean isStale() {
        return stale;
    }

    public boolean isFractional() {
        return relaxation.point().fractional().length > 0;
    }

    public boolean isCutOff() {
        return node.bound >= relaxation.cutoff();
    }

    /** Tightens a bound for this node and all below it. */
    @Override
    public void tighten(int variable, boolean upper, double value, Reason reason) {
        fixings.add(new BoundChange(variable, upper, value));
        relaxation.domain().tighten(variable, upper, value, reason);
        relaxation.domainChanged();
    }

    /** The bounds tightened at this node so far. */
    public Fixings fixings() {
        return Fixings.of(fixings);
    }

    /** The best bound known for a child before its LP is solved. */
    public double childBound(int variable, boolean up) {
        return Math.max(node.bound, prober.provenBound(variable, up));
    }

    public void requireCandidate(int variable) {
        if (Arrays.binarySearch(relaxation.point().fractional(), variable) < 0) {
            throw new IllegalArgumentException("variable " + variable + " is not among the node's candidates");
        }
    }

    @Override
    public Probe probe(int variable, int iterationLimit) {
        requireCandidate(variable);
        return prober.probe(variable, iterationLimit, false);
    }

    @Override
    public Probe explore(int variable, int iterationLimit) {
        requireCandidate(variable);
        return prober.probe(variable, iterationLimit, true);
    }

    @Override
    public boolean learn(Probe probe) {
        requireCandidate(probe.variable());
        int mark = relaxation.domain().mark();
        // Probes can push an unbounded integer along for ever, and no node limit would end that.
        boolean creeps =
                !relaxation.model().isBinary(probe.variable()) && generalTightenings > MOST_GENERAL_TIGHTENINGS;
        boolean pruned = prober.learn(probe, creeps ? (variable, upper, value, reason) -> {} : this) && !creeps;
        generalTightenings += pruned && !relaxation.model().isBinary(probe.variable()) ? 1 : 0;
        if (relaxation.domain().mark() > mark) {
            inference.propagateNode();
        }
        node.raiseBound(Math.min(childBound(probe.variable(), false), childBound(probe.variable(), true)));
        stale |= pruned || isCutOff() || relaxation.isCutOffSince(mark);
        return stale;
    }

    @Override
    public Problem problem() {
        // A worker that looks for solutions during another's root has none until a plug-in asks.
        if (problem == null) {
            publishProblem();
        }
        return problem;
    }

    @Override
    public TreeNode node() {
        return node;
    }

    @Override
    public double lower(int variable) {
        return relaxation.domain().lower(variable);
    }

    @Override
    public double upper(int variable) {
        return relaxation.domain().upper(variable);
    }

    @Override
    public LpSolution lp() {
        problem();
        return view;
    }

    @Override
    public int[] candidates() {
        return relaxation.branchingCandidates();
    }

    @Override
    public double cutoff() {
        return relaxation.cutoff() + plan.offset();
    }

    @Override
    public double incumbentValue(int variable) {
        return solutions.latest().isEmpty() ? 0 : solutions.latest().get(0)[variable];
    }

    @Override
    public double meanSolutionValue(int variable) {
        return solutions.meanValue(variable);
    }

    @Override
    public Pseudocosts pseudocosts() {
        return inference.history;
    }

    @Override
    public SearchProgress progress() {
        return progress;
    }

    @Override
    public Random random() {
        return plan.ruleRandom();
    }
}
