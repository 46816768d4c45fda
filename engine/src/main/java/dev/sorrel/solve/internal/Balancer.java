package dev.sorrel.solve.internal;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.tree.internal.Parcel;
import dev.sorrel.tree.internal.Sharing;
import java.util.ArrayList;
import java.util.List;

/**
 * Decides which nodes a worker gives away. Each keeps its own, whose LPs are near each other. It feeds those that are
 * about to run out, and evens out the best bounds with one other in turn, so that together they search nearly
 * best-first (Karp and Zhang, Journal of the ACM 40, 1993).
 */
final class Balancer {
    /** Bounds within this share of the gap are as good as each other. */
    private static final double EVEN = 0.1;

    private static final int MOST_TO_FEED = 2000;
    private static final int MOST_TO_EVEN = 64;

    private final Searcher searcher;
    private final Roster roster;
    private final int seats;
    private int turn;

    Balancer(Searcher searcher) {
        this.searcher = searcher;
        roster = searcher.progress.roster;
        seats = searcher.settings.threads;
    }

    List<Bulletin.Delivery> deliveries(Sharing sharing, int stage, long delay) {
        // As many nodes as are solved while one message travels.
        int batch = (int) Math.max(1, Math.min(MOST_TO_FEED, delay / searcher.progress.tally.workPerNode()));
        List<Bulletin.Delivery> deliveries = new ArrayList<>();
        turn++;
        for (int k = 0; k < seats - 1 && searcher.progress.ownOpenNodes() > 1; k++) {
            int other = (searcher.seat + 1 + (turn + k) % (seats - 1)) % seats;
            if (roster.accepts(other, stage)) {
                long surplus = (searcher.progress.ownOpenNodes() - roster.openNodes(other)) / 2;
                boolean isShort = roster.openNodes(other) <= 2L * batch && surplus > 0;
                if (isShort || k == 0) {
                    Parcel parcel = isShort
                            ? sharing.give((int) Math.min(batch, surplus), sharing.cutoff())
                            : sharing.give(
                                    Math.min(MOST_TO_EVEN, batch), clearlyBelow(roster.lowestBound(other), sharing));
                    if (parcel.size() > 0) {
                        deliveries.add(new Bulletin.Delivery(other, parcel));
                    }
                }
            }
        }
        return deliveries;
    }

    private static double clearlyBelow(double bound, Sharing sharing) {
        double cutoff = sharing.cutoff();
        double lowest = sharing.lowestBound();
        double gap = Double.isFinite(cutoff) ? cutoff - lowest : 0.1 * Math.abs(lowest);
        return Math.min(bound, cutoff) - EVEN * gap - Tolerances.FEASIBILITY;
    }
}
