package dev.sorrel.tree.internal;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.internal.Inequality;
import dev.sorrel.model.Model;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.tree.internal.inference.Inference;
import dev.sorrel.tree.internal.inference.SharedInferences;
import dev.sorrel.tree.internal.nodes.NodeBatch;
import dev.sorrel.warmstart.internal.WarmStart;
import java.util.Arrays;

/** A worker's side of a search by several: what it sends, what it takes in, and the nodes that come and go. */
public final class SearchExchange {
    private static final String SOURCE = "another worker";

    private final Search search;
    private final Domain domain;
    private final Inference inference;

    /** By code, the global bound that every other worker knows. */
    private final double[] sent;

    private long changesSent = -1;
    private long searchWorkSent;

    /** From now on the worker notes its inferences. */
    public SearchExchange(Search search) {
        this.search = search;
        domain = search.focus.relaxation().domain();
        inference = search.focus.inference();
        Model model = search.focus.relaxation().model();
        sent = new double[2 * model.variableCount()];
        Arrays.setAll(sent, code -> (code & 1) == 0 ? model.lower(code >> 1) : -model.upper(code >> 1));
        searchWorkSent = search.environment.statistics().searchWork();
        inference.exports.open(search.environment.plan().workers());
    }

    /** What another worker begins with. */
    public WarmStart warmStart() {
        return WarmStartTransfer.forWorkers(
                search.focus.relaxation(),
                inference.history,
                search.techniques.symmetry().generators());
    }

    /** The number of LP solutions so far, by which to tell whether the {@link #rootLp} is new. */
    public long lpCount() {
        return search.focus.relaxation().point().count();
    }

    /** An LP must have been solved, or the tree started. */
    public RootLp rootLp() {
        return search.rootLp();
    }

    /** All that was found since the last call. */
    public SharedInferences inferences() {
        SharedInferences inferences = inference.exports.drain();
        inferences.cutoff = search.focus.relaxation().cutoff();
        inferences.searchWork = search.environment.statistics().searchWork() - searchWorkSent;
        searchWorkSent = search.environment.statistics().searchWork();
        if (domain.globalChanges() > changesSent) {
            changesSent = domain.globalChanges();
            noteGlobalBounds(inferences);
        }
        if (hasTree()) {
            inferences.unresolvedBound = search.tree().unresolvedBound();
            inferences.nextPair = search.tree().ids.nextPair();
        }
        return inferences;
    }

    private void noteGlobalBounds(SharedInferences inferences) {
        for (int code = 0; code < sent.length; code++) {
            if (domain.globalBound(code) > sent[code] && domain.isIntegral(code >> 1)) {
                sent[code] = domain.globalBound(code);
                inferences.raised.add(code);
                inferences.bounds.add(sent[code]);
            }
        }
        search.focus.relaxation().clock().spend(sent.length);
    }

    /** The solution behind their cutoff must be known already. */
    public void absorb(SharedInferences inferences) {
        Relaxation relaxation = search.focus.relaxation();
        relaxation.lowerCutoff(inferences.cutoff);
        inference.history.replay(inferences.observed, inferences.observations);
        for (int k = 0; k < inferences.raised.size(); k++) {
            int code = inferences.raised.getInt(k);
            sent[code] = Math.max(sent[code], inferences.bounds.getDouble(k));
            domain.raiseGlobally(code, inferences.bounds.getDouble(k), SOURCE);
        }
        for (SharedInferences.Conflict nogood : inferences.nogoods) {
            inference.conflicts.addNogood(
                    nogood.codes().clone(), nogood.values().clone(), SOURCE);
        }
        for (Inequality proof : inferences.proofs) {
            inference.conflicts.addProof(proof);
        }
        for (Inequality cut : inferences.cuts) {
            relaxation.pool().add(cut, SOURCE);
        }
        if (hasTree()) {
            search.tree().absorb(inferences);
        }
        relaxation.clock().spend(200 + 10L * inferences.observed.size() + 100L * inferences.nogoods.size());
    }

    public boolean hasTree() {
        return search.hasTree();
    }

    /** From now on the tree's memory and ids are split between all workers, or else are this one's alone. */
    public void splitTree(boolean split) {
        search.tree().frontier.shareMemory(split ? search.environment.plan().workers() : 1);
        search.tree()
                .ids
                .takeTurns(
                        search.environment.plan().workerId(),
                        search.environment.plan().workers());
    }

    public boolean hasRoom() {
        return hasTree() && !search.tree().frontier.isShortOfMemory();
    }

    /** Of the nodes that this worker holds, without the offset. */
    public double lowestBound() {
        return hasTree() ? search.tree().lowestBound() : Double.POSITIVE_INFINITY;
    }

    public double cutoff() {
        return search.focus.relaxation().cutoff();
    }

    /** Gives up every other one of the best nodes: at most so many, and only those with a bound below this. */
    public NodeBatch give(int count, double below) {
        return new NodeBatch(search.tree().frontier.giveBest(count, below));
    }

    public NodeBatch giveAll() {
        return new NodeBatch(search.tree().giveAll());
    }

    public void take(NodeBatch batch) {
        search.tree().take(batch.nodes);
    }
}
