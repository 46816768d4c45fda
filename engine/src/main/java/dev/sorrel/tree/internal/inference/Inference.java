package dev.sorrel.tree.internal.inference;

import dev.sorrel.conflict.internal.ConflictAnalysis;
import dev.sorrel.conflict.internal.ConflictObserver;
import dev.sorrel.domain.internal.Domain;
import dev.sorrel.domain.internal.RowLoader;
import dev.sorrel.internal.Components;
import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.Meter;
import dev.sorrel.internal.Part;
import dev.sorrel.internal.SparseSum;
import dev.sorrel.relaxation.internal.ReducedCostFixing;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.tree.internal.environment.SearchStatistics;
import dev.sorrel.warmstart.internal.BranchHistory;
import java.util.List;
import java.util.Optional;

/** All that a worker deduces without solving an LP: propagation, reduced-cost fixing and learning from failures. */
public final class Inference implements ConflictObserver {
    public static final Part BOUNDS = Part.plain("propagation/bounds", "Tightens bounds by rows and cliques");
    public static final Part OBJECTIVE = Part.plain("propagation/objective", "Tightens bounds by the cutoff");

    public final BranchHistory history;
    public final ExportBuffer exports = new ExportBuffer();
    public final ConflictAnalysis conflicts;

    private final Relaxation relaxation;
    private final Domain domain;
    private final Components components;
    private final SearchStatistics statistics;
    private final Meter propagation;
    private Optional<ReducedCostFixing> rootFixing = Optional.empty();
    private int objectiveRow = -1;
    private double usedCutoff = Double.POSITIVE_INFINITY;

    public Inference(
            Relaxation relaxation,
            List<int[]> implications,
            BranchHistory history,
            Components components,
            SearchStatistics statistics) {
        this.relaxation = relaxation;
        this.history = history;
        this.components = components;
        this.statistics = statistics;
        domain = relaxation.domain();
        propagation = components.meter(BOUNDS);
        conflicts = new ConflictAnalysis(
                domain, relaxation.model().rows().nonzeroCount(), relaxation.clock(), components, this);
        history.reportTo(exports);
        if (components.isEnabled(BOUNDS) && relaxation.integers().length > 0) {
            RowLoader.load(domain, relaxation.model());
            for (int[] pair : implications) {
                if (domain.isBinary(pair[0] >> 1) && domain.isBinary(pair[1] >> 1)) {
                    domain.cliques().add(pair);
                }
            }
        }
        relaxation.switches().load(20_000_000 + 100 * relaxation.rows().modelSize());
    }

    /** Draws the consequences of the changes so far, and learns if no point is left. */
    public boolean propagate() {
        if (domain.propagate()) {
            return true;
        }
        learnFromContradiction();
        return false;
    }

    /** The same for a node's own bounds, which shows in the statistics. A failure that is known teaches nothing. */
    public boolean propagateNode() {
        if (domain.isEmpty()) {
            return false;
        }
        int before = domain.mark();
        propagation.start();
        boolean feasible = domain.propagate();
        propagation.stop(domain.mark() - before);
        if (!feasible) {
            learnFromContradiction();
        }
        return feasible;
    }

    public void learnFromContradiction() {
        beginConflict();
        conflicts.learnFromContradiction();
    }

    public void insistOnContradiction() {
        history.beginConflict();
        conflicts.insistOnContradiction();
    }

    /** Must directly follow an LP that pruned. */
    public void learnFromLp() {
        beginConflict();
        conflicts.learnFromLp(relaxation::proof);
    }

    private void beginConflict() {
        history.beginConflict();
        conflicts.searchHasDone(
                statistics.searchWork(), (double) statistics.searchWork() / Math.max(20, statistics.nodes()));
    }

    @Override
    public void involved(int code) {
        history.observeConflictOn(code);
    }

    @Override
    public void learnedNogood(int[] codes, double[] values) {
        exports.nogood(codes, values);
    }

    @Override
    public void learnedProof(Inequality proof) {
        exports.proof(proof);
    }

    /** Keeps the relaxation's solution, which must be the root's, for fixings under later cutoffs. */
    public void rememberRoot() {
        rootFixing = Optional.of(new ReducedCostFixing(relaxation));
        usedCutoff = Double.POSITIVE_INFINITY;
    }

    public double rootValue(int variable) {
        return rootFixing.orElseThrow().rootValue(variable);
    }

    /** Whether {@link #commit} has something to do. */
    public boolean hasPendingGlobals() {
        return domain.hasPendingGlobals() || relaxation.cutoff() < usedCutoff;
    }

    /**
     * Makes the trail, which must be the root's, global, with all that the cutoff implies; false if nothing is left.
     */
    public boolean commit() {
        relaxation.domainChanged();
        if (relaxation.cutoff() < usedCutoff) {
            usedCutoff = relaxation.cutoff();
            limitObjective();
            if (rootFixing.isPresent() && components.isEnabled(ReducedCostFixing.PART)) {
                Meter meter = components.meter(ReducedCostFixing.PART);
                meter.start();
                meter.stop(rootFixing.get().fixGlobally());
            }
        }
        return domain.commit();
    }

    private void limitObjective() {
        if (objectiveRow >= 0) {
            domain.rows().lowerLimit(objectiveRow, usedCutoff);
        } else if (components.isEnabled(OBJECTIVE) && relaxation.integers().length > 0) {
            SparseSum costs = new SparseSum(domain.variableCount());
            for (int j = 0; j < domain.variableCount(); j++) {
                costs.add(j, relaxation.model().cost(j));
            }
            objectiveRow = domain.rows().add(costs.atMost(usedCutoff));
        }
    }

    /** Tightens by the reduced costs of the node's own LP. */
    public void fixByReducedCosts(ReducedCostFixing.Target target) {
        if (components.isEnabled(ReducedCostFixing.PART) && relaxation.cutoff() < Double.POSITIVE_INFINITY) {
            Meter meter = components.meter(ReducedCostFixing.PART);
            meter.start();
            meter.stop(ReducedCostFixing.fixLocally(relaxation, target));
        }
    }
}
