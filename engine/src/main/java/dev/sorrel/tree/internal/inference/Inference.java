package dev.sorrel.tree.internal.inference;

import dev.sorrel.conflict.internal.ConflictAnalysis;
import dev.sorrel.conflict.internal.ConflictObserver;
import dev.sorrel.domain.internal.Domain;
import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.Meter;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.tree.internal.environment.SearchEnvironment;
import dev.sorrel.tree.internal.environment.SearchStatistics;
import dev.sorrel.tree.internal.propagators.Propagators;
import dev.sorrel.warmstart.internal.BranchHistory;

/** All that a search deduces without solving an LP: it propagates, and learns from failures. */
public final class Inference implements ConflictObserver {
    public final Propagators propagators;
    public final BranchHistory history;
    public final ExportBuffer exports = new ExportBuffer();
    public final ConflictAnalysis conflicts;

    private final Relaxation relaxation;
    private final Domain domain;
    private final SearchStatistics statistics;
    private final Meter propagation;
    private double usedCutoff = Double.POSITIVE_INFINITY;

    public Inference(
            Relaxation relaxation, Propagators propagators, BranchHistory history, SearchEnvironment environment) {
        this.relaxation = relaxation;
        this.propagators = propagators;
        this.history = history;
        statistics = environment.statistics();
        domain = relaxation.domain();
        TechniqueRegistry registry = environment.registry();
        propagation = registry.meter(Propagators.ROWS_METER);
        conflicts = new ConflictAnalysis(
                domain, relaxation.model().rows().nonzeroCount(), relaxation.clock(), registry, this);
        history.reportTo(exports);
        propagators.start();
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
        propagators.rememberRootLp();
        usedCutoff = Double.POSITIVE_INFINITY;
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
            propagators.afterNewCutoff();
        }
        return domain.commit();
    }
}
