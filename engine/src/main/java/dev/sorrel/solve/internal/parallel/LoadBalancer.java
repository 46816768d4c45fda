package dev.sorrel.solve.internal.parallel;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.solve.internal.worker.Worker;
import dev.sorrel.tree.internal.SearchExchange;
import dev.sorrel.tree.internal.nodes.NodeBatch;
import java.util.ArrayList;
import java.util.List;

/**
 * Decides which nodes a worker gives away. Each keeps its own, whose LPs are near each other. It feeds those that are
 * about to run out, and evens out the best bounds with one other in turn, so that together they search nearly
 * best-first (Karp and Zhang, Journal of the ACM 40, 1993).
 */
final class LoadBalancer {
    /** Bounds within this share of the gap are as good as each other. */
    private static final double EVEN = 0.1;

    private static final int MOST_TO_FEED = 2000;
    private static final int MOST_TO_EVEN = 64;

    private final Worker worker;
    private final PeerStatus peers;
    private final int workers;
    private int turn;

    LoadBalancer(Worker worker, PeerStatus peers) {
        this.worker = worker;
        this.peers = peers;
        workers = worker.settings.threads;
    }

    List<SyncMessage.Delivery> deliveries(SearchExchange exchange, int stage, long delay) {
        // As many nodes as are solved while one message travels.
        int batchSize = (int) Math.max(1, Math.min(MOST_TO_FEED, delay / worker.statistics.workPerNode()));
        List<SyncMessage.Delivery> deliveries = new ArrayList<>();
        turn++;
        for (int k = 0; k < workers - 1 && worker.openNodes() > 1; k++) {
            int other = (worker.id + 1 + (turn + k) % (workers - 1)) % workers;
            if (peers.accepts(other, stage)) {
                long surplus = (worker.openNodes() - peers.openNodes(other)) / 2;
                boolean isShort = peers.openNodes(other) <= 2L * batchSize && surplus > 0;
                if (isShort || k == 0) {
                    NodeBatch batch = isShort
                            ? exchange.give((int) Math.min(batchSize, surplus), exchange.cutoff())
                            : exchange.give(
                                    Math.min(MOST_TO_EVEN, batchSize),
                                    clearlyBelow(peers.lowestBound(other), exchange));
                    if (batch.size() > 0) {
                        deliveries.add(new SyncMessage.Delivery(other, batch));
                    }
                }
            }
        }
        return deliveries;
    }

    private static double clearlyBelow(double bound, SearchExchange exchange) {
        double cutoff = exchange.cutoff();
        double lowest = exchange.lowestBound();
        double gap = Double.isFinite(cutoff) ? cutoff - lowest : 0.1 * Math.abs(lowest);
        return Math.min(bound, cutoff) - EVEN * gap - Tolerances.FEASIBILITY;
    }
}
