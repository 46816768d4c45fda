package dev.sorrel.tree.internal.focus;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.domain.internal.Reason;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.relaxation.internal.ReducedCostFixing;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.search.BoundChange;
import dev.sorrel.search.Probe;
import dev.sorrel.tree.internal.environment.SearchStatistics;
import dev.sorrel.tree.internal.environment.SolutionStore;
import dev.sorrel.tree.internal.inference.Inference;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2ObjectOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.List;

/** Strong branching: solves the children of a candidate, and puts what they show to use if a rule asks for that. */
final class Prober {
    private static final Reason REASON = new Reason.Given("strong branching");

    /** A probe with its children's bounds free of the offset, and the bounds that hold in both children. */
    private record Finding(Probe probe, Probe.Child down, Probe.Child up, List<BoundChange> shared) {
        Probe.Child child(boolean isUp) {
            return isUp ? up : down;
        }
    }

    private final Relaxation relaxation;
    private final Domain domain;
    private final Inference inference;
    private final SolutionStore solutions;
    private final double offset;
    private final SearchStatistics statistics;
    private final double[] values;
    private final Int2ObjectOpenHashMap<Finding> made = new Int2ObjectOpenHashMap<>();
    private final Int2ObjectOpenHashMap<Finding> learned = new Int2ObjectOpenHashMap<>();

    /** The codes of the integral variables that propagation raised in the down child, and their bounds there. */
    private final IntArrayList downCodes = new IntArrayList();

    private final DoubleArrayList downBounds = new DoubleArrayList();

    Prober(
            Relaxation relaxation,
            Inference inference,
            SolutionStore solutions,
            double offset,
            SearchStatistics statistics) {
        this.relaxation = relaxation;
        this.inference = inference;
        this.solutions = solutions;
        this.offset = offset;
        this.statistics = statistics;
        domain = relaxation.domain();
        values = new double[domain.variableCount()];
    }

    /** A new LP solution changes what a variable's children are. */
    void forget() {
        made.clear();
        learned.clear();
    }

    Probe probe(int variable, int iterationLimit, boolean explores) {
        long iterationsBefore = relaxation.runner().iterations();
        long workBefore = relaxation.clock().now();
        List<BoundChange> shared = new ArrayList<>();
        downCodes.clear();
        downBounds.clear();
        Probe.Child down = child(variable, false, iterationLimit, explores, shared);
        Probe.Child up = child(variable, true, iterationLimit, explores, shared);
        statistics.addProbeIterations(relaxation.runner().iterations() - iterationsBefore);
        statistics.addSearchWork(explores ? relaxation.clock().now() - workBefore : 0);
        Probe probe = new Probe(variable, shifted(down, offset), shifted(up, offset));
        made.put(variable, new Finding(probe, down, up, shared));
        return probe;
    }

    private static Probe.Child shifted(Probe.Child child, double by) {
        return new Probe.Child(child.status(), child.bound() + by);
    }

    private Probe.Child child(
            int variable, boolean up, int iterationLimit, boolean explores, List<BoundChange> shared) {
        double objective = relaxation.point().objective();
        if (relaxation.clock().mustStop()) {
            return new Probe.Child(LpStatus.STOPPED, objective);
        }
        double value = Math.floor(relaxation.point().values[variable]) + (up ? 1 : 0);
        double lower = up ? Math.max(value, domain.lower(variable)) : domain.lower(variable);
        double upper = up ? domain.upper(variable) : Math.min(value, domain.upper(variable));
        if (lower > upper || domain.isEmpty()) {
            return new Probe.Child(LpStatus.INFEASIBLE, relaxation.cutoff());
        }
        int mark = relaxation.beginProbing();
        LpStatus status = explores
                ? explore(variable, up, value, iterationLimit, shared)
                : relaxation.solveWith(variable, lower, upper, iterationLimit);
        double bound = status.prunes() ? relaxation.cutoff() : objective;
        if (status == LpStatus.OPTIMAL || status == LpStatus.ITERATION_LIMIT) {
            double reached = status == LpStatus.OPTIMAL ? relaxation.bound() : relaxation.objective();
            bound = Math.max(relaxation.point().bound(), Math.min(relaxation.cutoff(), reached));
        }
        if (explores && status == LpStatus.OPTIMAL && relaxation.readValues(values).length == 0) {
            solutions.offer(values, "strong branching");
        }
        relaxation.endProbing(mark);
        return new Probe.Child(status, bound);
    }

    private LpStatus explore(int variable, boolean up, double value, int iterationLimit, List<BoundChange> shared) {
        int mark = domain.mark();
        domain.tighten(variable, !up, value, Reason.DECISION);
        boolean feasible = inference.propagate();
        inference.history.observeInferences(variable, up, domain.mark() - mark - 1);
        LpStatus status = LpStatus.INFEASIBLE;
        if (feasible) {
            compareBounds(up, mark, shared);
            status = relaxation.solve(iterationLimit, Long.MAX_VALUE);
            if (status.prunes()) {
                inference.learnFromLp();
            }
        }
        inference.history.observePruned(variable, up, status.prunes());
        return status;
    }

    private void compareBounds(boolean up, int mark, List<BoundChange> shared) {
        for (int position = mark + 1; position < domain.mark() && !up; position++) {
            int code = domain.trail().code(position);
            if (relaxation.model().isInteger(code >> 1)) {
                downCodes.add(code);
                downBounds.add(domain.bound(code));
            }
        }
        for (int k = 0; k < downCodes.size() && up; k++) {
            int code = downCodes.getInt(k);
            if (domain.wasRaisedSince(code, mark)) {
                double both = Math.min(downBounds.getDouble(k), domain.bound(code));
                shared.add(new BoundChange(code >> 1, (code & 1) == 1, (code & 1) == 1 ? 0 - both : both));
            }
        }
    }

    /** Updates the pseudocosts and tightens the node. Tells whether a child is pruned. */
    boolean learn(Probe probe, ReducedCostFixing.Target node) {
        int variable = probe.variable();
        Finding finding = made.get(variable);
        if (finding == null || finding.probe() != probe) {
            finding = new Finding(probe, shifted(probe.down(), -offset), shifted(probe.up(), -offset), List.of());
        }
        learned.put(variable, finding);
        double value = relaxation.point().values[variable];
        boolean pruned = false;
        for (boolean up : new boolean[] {false, true}) {
            Probe.Child child = finding.child(up);
            if (child.status() != LpStatus.STOPPED && child.status() != LpStatus.FAILED) {
                inference.history.observeGain(
                        variable, value, up, relaxation.point().objective(), child.bound());
            }
            if (child.status().prunes() || provenBound(variable, up) >= relaxation.cutoff()) {
                node.tighten(variable, up, Math.floor(value) + (up ? 0 : 1), REASON);
                pruned = true;
            }
        }
        for (BoundChange change : finding.shared()) {
            node.tighten(change.variable(), change.upper(), change.value(), REASON);
        }
        return pruned;
    }

    /** What a probe that was learned from proved about a child; minus infinity if nothing. */
    double provenBound(int variable, boolean up) {
        Finding finding = learned.get(variable);
        boolean proven = finding != null && finding.child(up).status() == LpStatus.OPTIMAL;
        return proven ? finding.child(up).bound() : Double.NEGATIVE_INFINITY;
    }
}
