package dev.sorrel.solve.internal.parallel;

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
final class MessageQueue<M> {
    private static final long POLL_MILLIS = 20;
    private static final long NOT_WAITING = Long.MAX_VALUE;

    private record Envelope<M>(long stamp, int sender, long number, M message) implements Comparable<Envelope<M>> {
        @Override
        public int compareTo(Envelope<M> other) {
            if (stamp != other.stamp) {
                return Long.compare(stamp, other.stamp);
            }
            return sender != other.sender ? Integer.compare(sender, other.sender) : Long.compare(number, other.number);
        }
    }

    private final ReentrantLock lock = new ReentrantLock();
    private final List<Condition> wakeUps = new ArrayList<>();
    private final List<PriorityQueue<Envelope<M>>> inboxes = new ArrayList<>();

    /** By thread: no later message of it has an earlier stamp. */
    private final long[] times;

    /** By thread: the time that it waits for all others to reach. */
    private final long[] awaited;

    private final long start;
    private long sent;
    private volatile boolean closed;

    MessageQueue(int workers, long start) {
        this.start = start;
        times = new long[workers];
        awaited = new long[workers];
        for (int workerId = 0; workerId < workers; workerId++) {
            times[workerId] = start;
            awaited[workerId] = NOT_WAITING;
            wakeUps.add(lock.newCondition());
            inboxes.add(new PriorityQueue<>());
        }
    }

    /** The time at which every thread begins. */
    long start() {
        return start;
    }

    /** Promises that this thread will send nothing with an earlier stamp. */
    void publishTime(int workerId, long time) {
        lock.lock();
        try {
            times[workerId] = time;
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

    /** The thread with the earliest time, and the first of equals. */
    private int slowestBut(int excepted) {
        int slowest = -1;
        for (int workerId = 0; workerId < times.length; workerId++) {
            slowest = workerId != excepted && (slowest < 0 || times[workerId] < times[slowest]) ? workerId : slowest;
        }
        return slowest;
    }

    /** Sends to all others, stamped with the time that this thread last published. */
    void send(int workerId, M message) {
        lock.lock();
        try {
            Envelope<M> envelope = new Envelope<>(times[workerId], workerId, sent++, message);
            for (int other = 0; other < times.length; other++) {
                if (other != workerId) {
                    inboxes.get(other).add(envelope);
                }
            }
        } finally {
            lock.unlock();
        }
    }

    /** Waits until all have reached a time, no later than this thread's own; false if it gave up. */
    boolean awaitAll(int workerId, long time, BooleanSupplier givesUp) {
        return await(workerId, time, () -> times[slowestBut(workerId)] >= time, givesUp);
    }

    /** Waits until this thread's time is the earliest, so that no other can act before it any more. */
    void awaitTurn(int workerId, BooleanSupplier givesUp) {
        await(workerId, NOT_WAITING - 1, () -> slowestBut(-1) == workerId, givesUp);
    }

    /** {@code givesUp} is asked without the lock, since it may run the user's code. */
    private boolean await(int workerId, long time, BooleanSupplier isMet, BooleanSupplier givesUp) {
        do {
            lock.lock();
            try {
                if (!closed && !isMet.getAsBoolean()) {
                    awaited[workerId] = time;
                    wakeUps.get(workerId).await(POLL_MILLIS, TimeUnit.MILLISECONDS);
                }
                if (closed || isMet.getAsBoolean()) {
                    return !closed;
                }
            } catch (InterruptedException e) {
                Thread.currentThread().interrupt();
            } finally {
                awaited[workerId] = NOT_WAITING;
                lock.unlock();
            }
        } while (!givesUp.getAsBoolean());
        return false;
    }

    /** Takes this thread's messages that were stamped before a time. */
    List<M> collect(int workerId, long before) {
        lock.lock();
        try {
            List<M> messages = new ArrayList<>();
            PriorityQueue<Envelope<M>> inbox = inboxes.get(workerId);
            while (!inbox.isEmpty() && inbox.peek().stamp() < before) {
                messages.add(inbox.poll().message());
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
