package dev.sorrel.solve.internal;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.Condition;
import java.util.concurrent.locks.ReentrantLock;
import java.util.function.BooleanSupplier;

/**
 * Carries messages between threads so that what each reads, and when in its own work, never depends on their speed.
 *
 * <p>Each thread has a clock that counts work, and stamps its messages with it. A thread at time t reads what was
 * stamped before t less a delay, in the order of the stamps, and waits only if another has not come that far. There is
 * no barrier: a thread in a long task tells its time as it goes, and holds nobody up. This is conservative simulation
 * with lookahead (Chandy and Misra, IEEE Transactions on Software Engineering 5, 1979).
 */
final class PostOffice<M> {
    private static final long POLL_MILLIS = 20;
    private static final long NOT_WAITING = Long.MAX_VALUE;

    private record Letter<M>(long stamp, int sender, long number, M message) implements Comparable<Letter<M>> {
        @Override
        public int compareTo(Letter<M> other) {
            if (stamp != other.stamp) {
                return Long.compare(stamp, other.stamp);
            }
            return sender != other.sender ? Integer.compare(sender, other.sender) : Long.compare(number, other.number);
        }
    }

    private final ReentrantLock lock = new ReentrantLock();
    private final List<Condition> wakeUps = new ArrayList<>();
    private final List<PriorityQueue<Letter<M>>> boxes = new ArrayList<>();

    /** By seat: no later letter of it has an earlier stamp. */
    private final long[] times;

    /** By seat: the time that it waits for all others to reach. */
    private final long[] awaited;

    private long letters;
    private volatile boolean closed;

    PostOffice(int seats, long start) {
        times = new long[seats];
        awaited = new long[seats];
        for (int seat = 0; seat < seats; seat++) {
            times[seat] = start;
            awaited[seat] = NOT_WAITING;
            wakeUps.add(lock.newCondition());
            boxes.add(new PriorityQueue<>());
        }
    }

    /** Promises that this seat will send nothing with an earlier stamp. */
    void tell(int seat, long time) {
        lock.lock();
        try {
            times[seat] = time;
            int slowest = slowestBut(-1);
            for (int other = 0; other < times.length; other++) {
                if (awaited[other] != NOT_WAITING && (other == slowest || awaited[other] <= times[slowest])) {
                    wakeUps.get(other).signal();
                }
            }
        } finally {
            lock.unlock();
        }
    }

    /** The seat with the earliest time, and the first of equals. */
    private int slowestBut(int excepted) {
        int slowest = -1;
        for (int seat = 0; seat < times.length; seat++) {
            slowest = seat != excepted && (slowest < 0 || times[seat] < times[slowest]) ? seat : slowest;
        }
        return slowest;
    }

    /** Sends to all others, stamped with the time that this seat last told. */
    void send(int seat, M message) {
        lock.lock();
        try {
            Letter<M> letter = new Letter<>(times[seat], seat, letters++, message);
            for (int other = 0; other < times.length; other++) {
                if (other != seat) {
                    boxes.get(other).add(letter);
                }
            }
        } finally {
            lock.unlock();
        }
    }

    /** Waits until all have reached a time, no later than this seat's own; false if it gave up. */
    boolean awaitAll(int seat, long time, BooleanSupplier givesUp) {
        return await(seat, time, () -> times[slowestBut(seat)] >= time, givesUp);
    }

    /** Waits until this seat's time is the earliest, so that no other can act before it any more. */
    void awaitTurn(int seat, BooleanSupplier givesUp) {
        await(seat, NOT_WAITING - 1, () -> slowestBut(-1) == seat, givesUp);
    }

    /** {@code givesUp} is asked without the lock, since it may run the user's code. */
    private boolean await(int seat, long time, BooleanSupplier isMet, BooleanSupplier givesUp) {
        do {
            lock.lock();
            try {
                if (!closed && !isMet.getAsBoolean()) {
                    awaited[seat] = time;
                    wakeUps.get(seat).await(POLL_MILLIS, TimeUnit.MILLISECONDS);
                }
                if (closed || isMet.getAsBoolean()) {
                    return !closed;
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            } finally {
                awaited[seat] = NOT_WAITING;
                lock.unlock();
            }
        } while (!givesUp.getAsBoolean());
        return false;
    }

    /** Takes this seat's messages that were stamped before a time. */
    List<M> collect(int seat, long before) {
        lock.lock();
        try {
            List<M> messages = new ArrayList<>();
            PriorityQueue<Letter<M>> box = boxes.get(seat);
            while (!box.isEmpty() && box.peek().stamp() < before) {
                messages.add(box.poll().message());
            }
            return messages;
        } finally {
            lock.unlock();
        }
    }

    /** Ends all waiting, now and later. */
    void close() {
        closed = true;
        lock.lock();
        try {
            wakeUps.forEach(Condition::signal);
        } finally {
            lock.unlock();
        }
    }

    boolean isClosed() {
        return closed;
    }
}
