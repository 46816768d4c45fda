package dev.sorrel.solve.internal.parallel;

import dev.sorrel.solve.internal.worker.Worker;
import dev.sorrel.tree.internal.SearchExchange;
import dev.sorrel.tree.internal.inference.SharedInferences;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** One worker's link to the others: its time, the messages that it reads, and those that it sends. */
final class WorkerChannel {
    /**
     * A message takes this share of the time so far to arrive. More lets threads drift further apart without waiting;
     * less brings nodes and solutions sooner.
     */
    private static final long DELAY_DIVISOR = 150;

    private static final long LEAST_DELAY = 20_000;
    private static final long MOST_DELAY = 60_000_000;

    private final Worker worker;
    private final PeerStatus peers;
    private final UserCalls userCalls;
    private final MessageQueue<SyncMessage> queue;
    private final Consumer<SyncMessage.Command> execute;
    private final LoadBalancer balancer;
    private Optional<SearchExchange> exchange = Optional.empty();
    private int stage;

    /** The time at which the worker's clock stood at 0, plus all the time that it has let pass since. */
    private long idleTime;

    private long fastSince = Long.MAX_VALUE;
    private long publishedTime;
    private long readUpTo;
    private long sentAt;
    private long waitedNanos;
    private boolean hasTakenNodes;

    WorkerChannel(ParallelWorker owner, MessageQueue<SyncMessage> queue, Consumer<SyncMessage.Command> execute) {
        worker = owner.worker;
        peers = owner.peers;
        userCalls = owner.userCalls;
        this.queue = queue;
        this.execute = execute;
        balancer = new LoadBalancer(worker, peers);
        idleTime = queue.start() - worker.clock.now();
        publishedTime = queue.start();
    }

    /** Shares the worker's present stage from now on. */
    SearchExchange beginStage() {
        stage++;
        exchange = Optional.of(new SearchExchange(worker.stage().search));
        return exchange.get();
    }

    /** Lets go of the tree. */
    void leaveStage() {
        exchange = Optional.empty();
    }

    long time() {
        return timeAt(worker.clock.now());
    }

    private long timeAt(long work) {
        return Math.max(publishedTime, idleTime + work + Math.max(0, work - fastSince) / 2);
    }

    private long delay() {
        return Math.max(LEAST_DELAY, Math.min(MOST_DELAY, publishedTime / DELAY_DIVISOR));
    }

    /** Within the user's code the time stands still for others, so that a worker keeps the turn that it has. */
    void reached(long work) {
        if (timeAt(work) > publishedTime + delay() / 8 && !userCalls.isInside()) {
            publishTime(timeAt(work));
        }
    }

    private void publishTime(long time) {
        publishedTime = time;
        queue.publishTime(worker.id, time);
    }

    /** Runs a side task on a clock that is fast, so that those with nodes or the root seldom wait for it. */
    boolean runOnFastClock(BooleanSupplier task) {
        fastSince = worker.clock.now();
        boolean result = task.getAsBoolean();
        idleTime += (worker.clock.now() - fastSince) / 2;
        fastSince = Long.MAX_VALUE;
        return result;
    }

    /** Lets some time pass without work. */
    void idle() {
        idleTime += delay() / 4;
    }

    boolean isExchangeDue() {
        return time() >= sentAt + delay() / 2 || worker.incumbent.hasUnsent();
    }

    void awaitTurn() {
        if (userCalls.isInside()) {
            return;
        }
        publishTime(time());
        long before = System.nanoTime();
        queue.awaitTurn(worker.id, worker.clock::mustStop);
        waitedNanos += System.nanoTime() - before;
    }

    /** Reads all that has arrived by now, and tells whether that calls for an answer. */
    boolean read() {
        publishTime(time());
        long horizon = publishedTime - delay();
        long before = System.nanoTime();
        boolean arrived = queue.awaitAll(worker.id, horizon, worker.clock::mustStop);
        waitedNanos += System.nanoTime() - before;
        return arrived && readBefore(horizon);
    }

    /** No other worker may still send anything that early. */
    boolean readBefore(long horizon) {
        boolean commanded = false;
        hasTakenNodes = false;
        for (SyncMessage message : queue.collect(worker.id, horizon)) {
            message.solutions().forEach(worker::adopt);
            message.commands().forEach(execute);
            commanded |= !message.commands().isEmpty();
            if (message.stage() == stage && exchange.isPresent()) {
                absorb(message, exchange.get());
            }
            // Only now, so that the bound covers the nodes of a batch while it is being taken in.
            peers.read(message);
        }
        readUpTo = horizon;
        return commanded || hasTakenNodes;
    }

    private void absorb(SyncMessage message, SearchExchange own) {
        message.inferences().ifPresent(own::absorb);
        for (SyncMessage.Delivery delivery : message.deliveries()) {
            if (delivery.receiver() == worker.id) {
                own.take(delivery.batch());
                hasTakenNodes = true;
            }
        }
    }

    /** The nodes that others need more than this worker. */
    List<SyncMessage.Delivery> spareNodes() {
        return balancer.deliveries(exchange.orElseThrow(), stage, delay());
    }

    /** Returns the message's stamp. */
    long send(List<SyncMessage.Command> commands, List<SyncMessage.Delivery> deliveries, boolean accepts) {
        Optional<SharedInferences> inferences = exchange.map(SearchExchange::inferences);
        publishTime(time());
        sentAt = publishedTime;
        for (SyncMessage.Delivery delivery : deliveries) {
            peers.note(delivery, publishedTime);
        }
        SyncMessage.WorkerStatus status =
                new SyncMessage.WorkerStatus(worker.counts(), worker.openNodes(), ownBound(), accepts, readUpTo);
        List<double[]> solutions = worker.incumbent.takeUnsent();
        queue.send(
                worker.id,
                new SyncMessage(worker.id, publishedTime, status, solutions, stage, inferences, deliveries, commands));
        return publishedTime;
    }

    /** Until the tree starts, the first worker holds the root. */
    private double ownBound() {
        if (exchange.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        return worker.id == 0
                ? worker.stage().search.lowestBound()
                : exchange.get().lowestBound();
    }

    double waitedSeconds() {
        return 1e-9 * waitedNanos;
    }
}
