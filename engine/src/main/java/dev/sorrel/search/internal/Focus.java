package dev.sorrel.search.internal;

import dev.sorrel.lp.LpStatus;
import dev.sorrel.search.BoundChange;
import dev.sorrel.search.LpSolution;
import dev.sorrel.search.Node;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Probe;
import dev.sorrel.search.Problem;
import dev.sorrel.search.Pseudocosts;
import dev.sorrel.search.SearchProgress;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;

/** The node in hand, as rules, heuristics and listeners see it. */
public final class Focus implements NodeState {
    public final Relaxation relaxation;
    final PseudocostTable pseudocosts;
    /** The bounds tightened at this node so far. */
    final List<BoundChange> fixings = new ArrayList<>();
    /** Whether {@link #learn} has tightened the node since its LP was solved. */
    boolean tightened;

    TreeNode node = TreeNode.root();
    private final Context context;
    private final Map<Integer, Probe> learned = new HashMap<>();
    private int[] candidates = {};

    public Focus(Relaxation relaxation) {
        this.relaxation = relaxation;
        context = relaxation.context;
        pseudocosts = new PseudocostTable(relaxation.model.variableCount());
    }

    void moveTo(TreeNode next) {
        node = next;
        fixings.clear();
        learned.clear();
    }

    /** Solves the node's LP, and takes its bound and candidates. */
    public LpStatus solve(String meterName) {
        tightened = false;
        LpStatus status = relaxation.solveNode(meterName);
        if (status == LpStatus.OPTIMAL) {
            candidates = relaxation.fractional(relaxation.solution.values);
            node.lpObjective = relaxation.solution.objective();
        }
        if (status == LpStatus.OPTIMAL || status == LpStatus.CUTOFF) {
            node.dualBound = Math.max(node.dualBound, relaxation.lp.objective());
            context.activeBound = Math.max(context.activeBound, node.dualBound);
        }
        return status;
    }

    public int candidateCount() {
        return candidates.length;
    }

    boolean isCandidate(int variable) {
        return Arrays.binarySearch(candidates, variable) >= 0;
    }

    /** Tightens a bound for this node and all below it. */
    void tighten(int variable, boolean upper, double value) {
        fixings.add(new BoundChange(variable, upper, value));
        relaxation.domain.tighten(variable, upper, value);
        relaxation.domainChanged();
    }

    /** The best bound known for a child before its LP is solved. */
    double childBound(int variable, boolean up) {
        Probe probe = learned.get(variable);
        Probe.Child child = probe == null ? null : up ? probe.up() : probe.down();
        boolean proven = child != null && child.status() == LpStatus.OPTIMAL;
        return proven ? Math.max(node.dualBound, child.bound()) : node.dualBound;
    }

    @Override
    public Probe probe(int variable, int iterationLimit) {
        requireCandidate(variable);
        long before = context.lpIterations;
        Probe probe = new Probe(
                variable, probeChild(variable, false, iterationLimit), probeChild(variable, true, iterationLimit));
        context.probeLpIterations += context.lpIterations - before;
        return probe;
    }

    void requireCandidate(int variable) {
        if (!isCandidate(variable)) {
            throw new IllegalArgumentException("variable " + variable + " is not among the node's candidates");
        }
    }

    private Probe.Child probeChild(int variable, boolean up, int iterationLimit) {
        double objective = lp().objective();
        if (context.mustStop()) {
            return new Probe.Child(LpStatus.STOPPED, objective);
        }
        int mark = relaxation.beginExcursion();
        relaxation.domain.tighten(variable, !up, Math.floor(lp().value(variable)) + (up ? 1 : 0));
        LpStatus status = relaxation.domain.isEmpty() ? LpStatus.INFEASIBLE : relaxation.solve(iterationLimit);
        double bound = status.prunes() ? cutoff() : objective;
        if (status == LpStatus.OPTIMAL || status == LpStatus.ITERATION_LIMIT) {
            bound = Math.max(objective, Math.min(cutoff(), relaxation.lp.objective()));
        }
        relaxation.endExcursion(mark);
        return new Probe.Child(status, bound);
    }

    @Override
    public boolean learn(Probe probe) {
        int variable = probe.variable();
        requireCandidate(variable);
        double value = lp().value(variable);
        learned.put(variable, probe);
        for (boolean up : new boolean[] {false, true}) {
            Probe.Child child = up ? probe.up() : probe.down();
            if (child.status() != LpStatus.STOPPED && child.status() != LpStatus.FAILED) {
                pseudocosts.observe(variable, value, up, child.bound() - lp().objective());
            }
            if (child.status().prunes()) {
                tighten(variable, up, Math.floor(value) + (up ? 0 : 1));
                tightened = true;
            }
        }
        if (tightened) {
            // The LP values are about to change, and with them the meaning of a variable's children.
            learned.clear();
        }
        return tightened;
    }

    @Override
    public Problem problem() {
        return relaxation.problem;
    }

    @Override
    public Node node() {
        return node;
    }

    @Override
    public double lower(int variable) {
        return relaxation.domain.lower(variable);
    }

    @Override
    public double upper(int variable) {
        return relaxation.domain.upper(variable);
    }

    @Override
    public LpSolution lp() {
        return relaxation.solution;
    }

    @Override
    public int[] candidates() {
        return candidates.clone();
    }

    @Override
    public double cutoff() {
        return relaxation.cutoff();
    }

    @Override
    public double incumbentValue(int variable) {
        return relaxation.incumbentValue(variable);
    }

    @Override
    public double meanSolutionValue(int variable) {
        return context.incumbent.meanValue(relaxation.problem.originalVariable(variable));
    }

    @Override
    public Pseudocosts pseudocosts() {
        return pseudocosts;
    }

    @Override
    public SearchProgress progress() {
        return context;
    }

    @Override
    public Random random() {
        return context.ruleRandom;
    }
}
