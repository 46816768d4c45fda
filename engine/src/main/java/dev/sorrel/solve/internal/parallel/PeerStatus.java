package dev.sorrel.solve.internal.parallel;

import dev.sorrel.solve.internal.worker.WorkCounts;
import dev.sorrel.tree.internal.nodes.NodeBatch;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * What one worker knows of the others, from the messages that it has read. A batch counts as its receiver's until
 * that reports having read it, so every open node is always accounted for, however old the messages are.
 */
final class PeerStatus {
    private record InTransit(long stamp, NodeBatch batch) {}

    private final int workerId;
    private final SyncMessage.WorkerStatus[] statuses;
    private final int[] stages;
    private final List<Deque<InTransit>> inTransit = new ArrayList<>();
    private WorkCounts counts = WorkCounts.NONE;

    PeerStatus(int workerId, int workers) {
        this.workerId = workerId;
        statuses = new SyncMessage.WorkerStatus[workers];
        stages = new int[workers];
        for (int other = 0; other < workers; other++) {
            statuses[other] = SyncMessage.WorkerStatus.NONE;
            inTransit.add(new ArrayDeque<>());
        }
    }

    void read(SyncMessage message) {
        int sender = message.sender();
        SyncMessage.WorkerStatus status = message.status();
        counts = counts.plus(statuses[sender].counts(), -1).plus(status.counts(), 1);
        statuses[sender] = status;
        stages[sender] = message.stage();
        inTransit.get(sender).removeIf(sent -> sent.stamp() < status.readUpTo());
        for (SyncMessage.Delivery delivery : message.deliveries()) {
            note(delivery, message.stamp());
        }
    }

    void note(SyncMessage.Delivery delivery, long stamp) {
        if (delivery.receiver() != workerId) {
            inTransit.get(delivery.receiver()).add(new InTransit(stamp, delivery.batch()));
        }
    }

    /** Of all others together. */
    WorkCounts counts() {
        return counts;
    }

    WorkCounts counts(int other) {
        return statuses[other].counts();
    }

    boolean accepts(int other, int stage) {
        return stages[other] == stage && statuses[other].accepts();
    }

    /** Whether all others have read what was stamped at this time. */
    boolean allHaveRead(long stamp) {
        for (int other = 0; other < statuses.length; other++) {
            if (other != workerId && statuses[other].readUpTo() <= stamp) {
                return false;
            }
        }
        return true;
    }

    long openNodes(int other) {
        long open = statuses[other].openNodes();
        for (InTransit sent : inTransit.get(other)) {
            open += sent.batch().size();
        }
        return open;
    }

    long openNodes() {
        long open = 0;
        for (int other = 0; other < statuses.length; other++) {
            open += other == workerId ? 0 : openNodes(other);
        }
        return open;
    }

    double lowestBound(int other) {
        double lowest = statuses[other].lowestBound();
        for (InTransit sent : inTransit.get(other)) {
            lowest = Math.min(lowest, sent.batch().lowestBound());
        }
        return lowest;
    }

    /** Of the nodes that others hold, without the offset. */
    double lowestBound() {
        double lowest = Double.POSITIVE_INFINITY;
        for (int other = 0; other < statuses.length; other++) {
            lowest = other == workerId ? lowest : Math.min(lowest, lowestBound(other));
        }
        return lowest;
    }

    /** Once the others have ended and their last messages are read, hands over the batches that they never read. */
    void redirectUnread(Consumer<NodeBatch> receiver) {
        for (Deque<InTransit> sent : inTransit) {
            for (; !sent.isEmpty(); sent.poll()) {
                receiver.accept(sent.peek().batch());
            }
        }
    }
}
