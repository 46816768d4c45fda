package dev.sorrel.solve.internal.parallel;

import dev.sorrel.solve.internal.formulation.Reformulation;
import dev.sorrel.solve.internal.worker.WorkCounts;
import dev.sorrel.tree.internal.RootLp;
import dev.sorrel.tree.internal.inference.SharedInferences;
import dev.sorrel.tree.internal.nodes.NodeBatch;
import dev.sorrel.warmstart.internal.WarmStart;
import java.util.List;
import java.util.Optional;

/**
 * What a worker tells all others now and then.
 *
 * @param stamp the sender's time
 * @param stage the number of the stage that the inferences are about
 * @param solutions those that the sender has found, in the variables of the {@link Formulation}
 * @param commands the first worker's, which take effect before the rest is read
 */
record SyncMessage(
        int sender,
        long stamp,
        WorkerStatus status,
        List<double[]> solutions,
        int stage,
        Optional<SharedInferences> inferences,
        List<Delivery> deliveries,
        List<Command> commands) {

    /**
     * A worker's status, after its deliveries.
     *
     * @param lowestBound of all that it holds, without the offset
     * @param accepts whether it takes nodes of the message's stage
     * @param readUpTo it has read all that was stamped before this
     */
    record WorkerStatus(WorkCounts counts, int openNodes, double lowestBound, boolean accepts, long readUpTo) {
        static final WorkerStatus NONE = new WorkerStatus(WorkCounts.NONE, 0, Double.POSITIVE_INFINITY, false, 0);
    }

    record Delivery(int receiver, NodeBatch batch) {}

    /** What the first worker has the others do. */
    sealed interface Command {}

    /** Set up a search of this problem. */
    record Begin(Reformulation problem, WarmStart warmStart) implements Command {}

    /** Work from this LP. */
    record Follow(RootLp lp) implements Command {}

    /** Take part in the tree, for at most so many more nodes. */
    record Grant(long nodes) implements Command {}

    /** Send back all nodes, and wait. */
    record Recall() implements Command {}
}
