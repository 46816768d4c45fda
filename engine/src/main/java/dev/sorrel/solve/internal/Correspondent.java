package dev.sorrel.solve.internal;

import dev.sorrel.tree.internal.Findings;
import dev.sorrel.tree.internal.Sharing;
import java.util.List;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** One worker's dealings with the others: its time, the bulletins that it reads, and those that it sends. */
final class Correspondent {
    /**
     * News takes this share of the time so far to arrive. More lets threads drift further apart without waiting; less
     * brings nodes and solutions sooner.
     */
    private static final long DELAY_DIVISOR = 150;

    private static final long LEAST_DELAY = 20_000;
    private static final long MOST_DELAY = 60_000_000;

    private final Searcher searcher;
    private final Progress progress;
    private final PostOffice<Bulletin> office;
    private final Consumer<Bulletin.Order> obey;
    private final Balancer balancer;
    private Optional<Sharing> sharing = Optional.empty();
    private int stage;

    /** The time at which the worker's clock stood at 0, plus all the time that it has let pass since. */
    private long idleTime;

    private long hurriedSince = Long.MAX_VALUE;
    private long told;
    private long readUpTo;
    private long sentAt;
    private long waitedNanos;
    private boolean hasOpenedParcel;

    Correspondent(Searcher searcher, PostOffice<Bulletin> office, long start, Consumer<Bulletin.Order> obey) {
        this.searcher = searcher;
        this.office = office;
        this.obey = obey;
        progress = searcher.progress;
        balancer = new Balancer(searcher);
        idleTime = start - progress.clock.now();
        told = start;
    }

    /** Shares the searcher's present stage from now on. */
    Sharing beginStage() {
        stage++;
        sharing = Optional.of(new Sharing(progress.stage().orElseThrow().worker));
        return sharing.get();
    }

    /** Lets go of the tree. */
    void leaveStage() {
        sharing = Optional.empty();
    }

    long time() {
        return timeAt(progress.clock.now());
    }

    private long timeAt(long work) {
        return Math.max(told, idleTime + work + Math.max(0, work - hurriedSince) / 2);
    }

    private long delay() {
        return Math.max(LEAST_DELAY, Math.min(MOST_DELAY, told / DELAY_DIVISOR));
    }

    /** Within the user's code the time stands still for others, so that a worker keeps the turn that it has. */
    void reached(long work) {
        if (timeAt(work) > told + delay() / 8 && !searcher.userCalls.isInside()) {
            tell(timeAt(work));
        }
    }

    private void tell(long time) {
        told = time;
        office.tell(searcher.seat, time);
    }

    /** Runs a side task on a clock that is fast, so that those with nodes or the root seldom wait for it. */
    boolean hurry(BooleanSupplier task) {
        hurriedSince = progress.clock.now();
        boolean result = task.getAsBoolean();
        idleTime += (progress.clock.now() - hurriedSince) / 2;
        hurriedSince = Long.MAX_VALUE;
        return result;
    }

    /** Lets some time pass without work. */
    void idle() {
        idleTime += delay() / 4;
    }

    boolean isNewsDue() {
        return time() >= sentAt + delay() / 2 || progress.incumbent.hasUntold();
    }

    void awaitTurn() {
        if (searcher.userCalls.isInside()) {
            return;
        }
        tell(time());
        long before = System.nanoTime();
        office.awaitTurn(searcher.seat, progress.clock::mustStop);
        waitedNanos += System.nanoTime() - before;
    }

    /** Reads all that has arrived by now, and tells whether that calls for an answer. */
    boolean read() {
        tell(time());
        long horizon = told - delay();
        long before = System.nanoTime();
        boolean arrived = office.awaitAll(searcher.seat, horizon, progress.clock::mustStop);
        waitedNanos += System.nanoTime() - before;
        return arrived && readBefore(horizon);
    }

    /** No other worker may still send anything that early. */
    boolean readBefore(long horizon) {
        boolean ordered = false;
        hasOpenedParcel = false;
        for (Bulletin bulletin : office.collect(searcher.seat, horizon)) {
            bulletin.solutions().forEach(progress::adopt);
            bulletin.orders().forEach(obey);
            ordered |= !bulletin.orders().isEmpty();
            if (bulletin.stage() == stage && sharing.isPresent()) {
                absorb(bulletin, sharing.get());
            }
            // Only now, so that the bound covers the nodes of a parcel while it is being opened.
            progress.roster.read(bulletin);
        }
        readUpTo = horizon;
        return ordered || hasOpenedParcel;
    }

    private void absorb(Bulletin bulletin, Sharing own) {
        bulletin.findings().ifPresent(own::absorb);
        for (Bulletin.Delivery delivery : bulletin.deliveries()) {
            if (delivery.receiver() == searcher.seat) {
                own.take(delivery.parcel());
                hasOpenedParcel = true;
            }
        }
    }

    /** The nodes that others need more than this worker. */
    List<Bulletin.Delivery> spareNodes() {
        return balancer.deliveries(sharing.orElseThrow(), stage, delay());
    }

    /** Returns the bulletin's stamp. */
    long send(List<Bulletin.Order> orders, List<Bulletin.Delivery> deliveries, boolean accepts) {
        Optional<Findings> findings = sharing.map(Sharing::findings);
        tell(time());
        sentAt = told;
        for (Bulletin.Delivery delivery : deliveries) {
            progress.roster.note(delivery, told);
        }
        Bulletin.Standing standing =
                new Bulletin.Standing(progress.ownCounts(), progress.ownOpenNodes(), ownBound(), accepts, readUpTo);
        List<double[]> solutions = progress.incumbent.takeUntold();
        office.send(
                searcher.seat,
                new Bulletin(searcher.seat, told, standing, solutions, stage, findings, deliveries, orders));
        return told;
    }

    /** Until the tree starts, the first worker holds the root. */
    private double ownBound() {
        if (sharing.isEmpty()) {
            return Double.POSITIVE_INFINITY;
        }
        return searcher.seat == 0
                ? progress.stage().orElseThrow().worker.lowestBound()
                : sharing.get().lowestBound();
    }

    double waitedSeconds() {
        return 1e-9 * waitedNanos;
    }
}
