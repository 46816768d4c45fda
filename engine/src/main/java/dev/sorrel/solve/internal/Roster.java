package dev.sorrel.solve.internal;

import dev.sorrel.tree.internal.Parcel;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;

/**
 * What one worker knows of the others, from the bulletins that it has read. A parcel counts as its receiver's until
 * that reports having read it, so every open node is always accounted for, however old the news is.
 */
final class Roster {
    private record InTransit(long stamp, Parcel parcel) {}

    private final int seat;
    private final Bulletin.Standing[] standings;
    private final int[] stages;
    private final List<Deque<InTransit>> inTransit = new ArrayList<>();
    private Bulletin.Counts counts = Bulletin.Counts.NONE;

    Roster(int seat, int seats) {
        this.seat = seat;
        standings = new Bulletin.Standing[seats];
        stages = new int[seats];
        for (int other = 0; other < seats; other++) {
            standings[other] = Bulletin.Standing.NONE;
            inTransit.add(new ArrayDeque<>());
        }
    }

    void read(Bulletin bulletin) {
        int sender = bulletin.sender();
        Bulletin.Standing standing = bulletin.standing();
        counts = counts.plus(standings[sender].counts(), -1).plus(standing.counts(), 1);
        standings[sender] = standing;
        stages[sender] = bulletin.stage();
        inTransit.get(sender).removeIf(sent -> sent.stamp() < standing.readUpTo());
        for (Bulletin.Delivery delivery : bulletin.deliveries()) {
            note(delivery, bulletin.stamp());
        }
    }

    void note(Bulletin.Delivery delivery, long stamp) {
        if (delivery.receiver() != seat) {
            inTransit.get(delivery.receiver()).add(new InTransit(stamp, delivery.parcel()));
        }
    }

    /** Of all others together. */
    Bulletin.Counts counts() {
        return counts;
    }

    Bulletin.Counts counts(int other) {
        return standings[other].counts();
    }

    boolean accepts(int other, int stage) {
        return stages[other] == stage && standings[other].accepts();
    }

    /** Whether all others have read what was stamped at this time. */
    boolean allHaveRead(long stamp) {
        for (int other = 0; other < standings.length; other++) {
            if (other != seat && standings[other].readUpTo() <= stamp) {
                return false;
            }
        }
        return true;
    }

    long openNodes(int other) {
        long open = standings[other].openNodes();
        for (InTransit sent : inTransit.get(other)) {
            open += sent.parcel().size();
        }
        return open;
    }

    long openNodes() {
        long open = 0;
        for (int other = 0; other < standings.length; other++) {
            open += other == seat ? 0 : openNodes(other);
        }
        return open;
    }

    double lowestBound(int other) {
        double lowest = standings[other].lowestBound();
        for (InTransit sent : inTransit.get(other)) {
            lowest = Math.min(lowest, sent.parcel().lowestBound());
        }
        return lowest;
    }

    /** Of the nodes that others hold, without the offset. */
    double lowestBound() {
        double lowest = Double.POSITIVE_INFINITY;
        for (int other = 0; other < standings.length; other++) {
            lowest = other == seat ? lowest : Math.min(lowest, lowestBound(other));
        }
        return lowest;
    }

    /** Once the others have ended and their last bulletins are read, hands over the parcels that they never opened. */
    void redirectUnopened(Consumer<Parcel> receiver) {
        for (Deque<InTransit> sent : inTransit) {
            for (; !sent.isEmpty(); sent.poll()) {
                receiver.accept(sent.peek().parcel());
            }
        }
    }
}
