package dev.sorrel.tree.internal;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.internal.Inequality;
import dev.sorrel.model.Model;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.relaxation.internal.SavedBasis;
import dev.sorrel.warmstart.internal.WarmStart;
import java.util.Arrays;
import java.util.Optional;

/** A worker's side of a search by several: what it tells, what it takes in, and the nodes that come and go. */
public final class Sharing {
    private static final String SOURCE = "another worker";

    private final Worker worker;
    private final Domain domain;
    private final Inference inference;

    /** By code, the global bound that every colleague knows. */
    private final double[] told;

    private long changesTold = -1;
    private long searchWorkTold;

    /** From now on the worker notes its findings. */
    public Sharing(Worker worker) {
        this.worker = worker;
        domain = worker.relaxation.domain();
        inference = worker.inference;
        Model model = worker.relaxation.model();
        told = new double[2 * model.variableCount()];
        Arrays.setAll(told, code -> (code & 1) == 0 ? model.lower(code >> 1) : -model.upper(code >> 1));
        searchWorkTold = worker.tally.searchWork;
        inference.notebook.open(worker.plan.workers());
    }

    /** What a colleague begins with. */
    public WarmStart briefing() {
        return WarmStartTransfer.forWorkers(worker.relaxation, inference.history, worker.symmetry.generators());
    }

    /** The number of LP solutions so far, by which to tell whether the {@link #rootLp} is new. */
    public long lpCount() {
        return worker.relaxation.point().count();
    }

    /** An LP must have been solved, or the tree started. */
    public RootLp rootLp() {
        Tally tally = worker.tally;
        Optional<SavedBasis> basis = hasTree()
                ? worker.rootBasis()
                : Optional.of(worker.relaxation.point().basis());
        return new RootLp(
                hasTree() ? worker.focus.publishedCuts() : basis.orElseThrow().cuts(),
                basis,
                tally.rootLpWork,
                worker.rootWork(),
                tally.cutsPay,
                worker.searchIsLeft,
                hasTree() ? Optional.of(worker.focus.problem()) : Optional.empty());
    }

    /** All that was found since the last call. */
    public Findings findings() {
        Findings findings = inference.notebook.turnPage();
        findings.cutoff = worker.relaxation.cutoff();
        findings.searchWork = worker.tally.searchWork - searchWorkTold;
        searchWorkTold = worker.tally.searchWork;
        if (domain.globalChanges() > changesTold) {
            changesTold = domain.globalChanges();
            noteGlobalBounds(findings);
        }
        if (hasTree()) {
            findings.unresolvedBound = tree().unresolvedBound();
            findings.nextPair = tree().ids.nextPair();
        }
        return findings;
    }

    private void noteGlobalBounds(Findings findings) {
        for (int code = 0; code < told.length; code++) {
            if (domain.globalBound(code) > told[code] && domain.isWhole(code >> 1)) {
                told[code] = domain.globalBound(code);
                findings.raised.add(code);
                findings.bounds.add(told[code]);
            }
        }
        worker.relaxation.clock().spend(told.length);
    }

    /** The solution behind their cutoff must be known already. */
    public void absorb(Findings findings) {
        Relaxation relaxation = worker.relaxation;
        relaxation.lowerCutoff(findings.cutoff);
        inference.history.replay(findings.observed, findings.observations);
        for (int k = 0; k < findings.raised.size(); k++) {
            int code = findings.raised.getInt(k);
            told[code] = Math.max(told[code], findings.bounds.getDouble(k));
            domain.raiseGlobally(code, findings.bounds.getDouble(k), SOURCE);
        }
        for (Findings.Conflict nogood : findings.nogoods) {
            inference.conflicts.addNogood(
                    nogood.codes().clone(), nogood.values().clone(), SOURCE);
        }
        for (Inequality proof : findings.proofs) {
            inference.conflicts.addProof(proof);
        }
        for (Inequality cut : findings.cuts) {
            relaxation.pool().add(cut, SOURCE);
        }
        if (hasTree()) {
            tree().absorb(findings);
        }
        relaxation.clock().spend(200 + 10L * findings.observed.size() + 100L * findings.nogoods.size());
    }

    public boolean hasTree() {
        return worker.tree().isPresent();
    }

    private Tree tree() {
        return worker.tree().orElseThrow();
    }

    /** From now on the tree's memory and ids are split between all workers, or else are this one's alone. */
    public void splitTree(boolean split) {
        tree().frontier.shareMemory(split ? worker.plan.workers() : 1);
        tree().ids.takeTurns(worker.plan.seat(), worker.plan.workers());
    }

    public boolean hasRoom() {
        return hasTree() && !tree().frontier.isShortOfMemory();
    }

    /** Of the nodes that this worker holds, without the offset. */
    public double lowestBound() {
        return hasTree() ? tree().lowestBound() : Double.POSITIVE_INFINITY;
    }

    public double cutoff() {
        return worker.relaxation.cutoff();
    }

    /** Gives up every other one of the best nodes: at most so many, and only those with a bound below this. */
    public Parcel give(int count, double below) {
        return new Parcel(tree().frontier.giveBest(count, below));
    }

    public Parcel giveAll() {
        return new Parcel(tree().giveAll());
    }

    public void take(Parcel parcel) {
        tree().take(parcel.nodes);
    }
}
