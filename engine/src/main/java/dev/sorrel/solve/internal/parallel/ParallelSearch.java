package dev.sorrel.solve.internal.parallel;

import dev.sorrel.WorkerStatistics;
import dev.sorrel.solve.internal.settings.BatchSolver;
import dev.sorrel.solve.internal.settings.Settings;
import dev.sorrel.solve.internal.worker.Coordinator;
import dev.sorrel.solve.internal.worker.SolveInput;
import dev.sorrel.solve.internal.worker.WorkCounts;
import dev.sorrel.solve.internal.worker.Worker;
import dev.sorrel.tree.internal.SearchExchange;
import dev.sorrel.tree.internal.branchandbound.TreeEnd;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.LongPredicate;

/**
 * Starts the other workers, balances open nodes between them, and stops them. The first worker, on the caller's
 * thread, alone works on roots. Before a tree ends it recalls all nodes, so that it can end as one worker's does.
 */
public final class ParallelSearch extends ParallelWorker implements Coordinator {
    /** Until then the JVM's compiler makes better use of another core than a worker would. */
    private static final long WORK_ALONE = 100_000_000;

    /** Nearer than this to a node limit, for each worker, the first goes on alone. */
    private static final long LEAST_GRANT = 4;

    private final SolveInput input;
    private final Settings given;
    private final ParallelComponents components;
    private final int workers;
    private final long startAt;
    private final List<SyncMessage.Command> commands = new ArrayList<>();
    private Optional<WorkerThreads> others = Optional.empty();
    private WorkerChannel channel;
    private Optional<SearchExchange> exchange = Optional.empty();
    private long lpsAnnounced;
    private boolean treeAnnounced;
    private boolean granted;

    /** Whether all other workers are known to be idle. */
    private boolean othersAreIdle = true;

    private boolean closed;

    /** {@code cancelled} is told the first worker's work so far. */
    public ParallelSearch(SolveInput input, Settings settings, LongPredicate cancelled) {
        super(input, settings, new UserCalls(settings), 0, cancelled);
        this.input = input;
        given = settings;
        workers = settings.threads;
        startAt = worker.registry.isEnabled(DELAY) ? WORK_ALONE : 0;
        components = new ParallelComponents(input.innerSolver(), worker.runner, workers);
    }

    @Override
    public Worker worker() {
        return worker;
    }

    @Override
    public BatchSolver batchSolver() {
        return threads() > 1 ? components : worker.nested;
    }

    /** How many threads may work now. */
    private int threads() {
        return worker.clock.now() >= startAt && !closed ? workers : 1;
    }

    private boolean areRunning() {
        return others.isPresent() && !closed;
    }

    @Override
    public boolean reached(long work) {
        if (areRunning()) {
            channel.reached(work);
        }
        return failure().isPresent();
    }

    @Override
    public Optional<Throwable> failure() {
        return others.isPresent() ? others.get().failure() : Optional.empty();
    }

    @Override
    public boolean isExchangeDue() {
        if (threads() == 1) {
            return false;
        }
        return exchange.isEmpty() || exchange.get().hasTree() && !treeAnnounced || channel.isExchangeDue();
    }

    @Override
    public boolean exchangeAtRoot() {
        if (isExchangeDue() || exchange.isPresent() && exchange.get().lpCount() > lpsAnnounced) {
            exchange();
        }
        return areRunning() && worker.registry.isEnabled(IDLE_WORK);
    }

    @Override
    void awaitTurn() {
        if (areRunning()) {
            channel.awaitTurn();
        }
    }

    private long exchange() {
        if (others.isEmpty()) {
            WorkerThreads started = new WorkerThreads(input, given, userCalls, worker.clock.now());
            channel = new WorkerChannel(this, started.queue, command -> {});
            others = Optional.of(started);
            started.start();
        }
        worker.progress.noteBound();
        announce();
        channel.read();
        long stamp = channel.send(
                List.copyOf(commands),
                granted ? channel.spareNodes() : List.of(),
                granted && exchange.orElseThrow().hasRoom());
        commands.clear();
        return stamp;
    }

    private void announce() {
        if (exchange.isEmpty()) {
            exchange = Optional.of(channel.beginStage());
            commands.add(
                    new SyncMessage.Begin(worker.stage().problem, exchange.get().warmStart()));
            lpsAnnounced = 0;
            treeAnnounced = false;
            othersAreIdle = false;
        }
        SearchExchange own = exchange.get();
        if (!treeAnnounced && (own.hasTree() || own.lpCount() > lpsAnnounced)) {
            commands.add(new SyncMessage.Follow(own.rootLp()));
            lpsAnnounced = own.lpCount();
            treeAnnounced = own.hasTree();
            if (treeAnnounced) {
                grant();
            }
        }
    }

    /**
     * Nobody knows the others' counts as they stand, so each gets an equal share of the nodes that the limit leaves.
     */
    private void grant() {
        long share = (worker.settings.nodeLimit - worker.progress.nodes()) / workers;
        if (share >= LEAST_GRANT) {
            commands.add(new SyncMessage.Grant(share));
            worker.limits.allowNodes(share);
            exchange.orElseThrow().splitTree(true);
            granted = true;
            othersAreIdle = false;
        }
    }

    @Override
    public TreeEnd settle(TreeEnd end) {
        if (end == TreeEnd.PAUSE && !worker.clock.mustStop()) {
            exchange();
            return end;
        }
        if (end == TreeEnd.EXHAUSTED && peers.openNodes() == 0) {
            return end;
        }
        if (end == TreeEnd.PAUSE || areRunning() && worker.clock.mustStop()) {
            gather();
            return end == TreeEnd.PAUSE && failure().isEmpty() ? end : TreeEnd.LIMIT;
        }
        if (othersAreIdle) {
            return end;
        }
        if (end == TreeEnd.EXHAUSTED) {
            channel.idle();
            exchange();
            return TreeEnd.PAUSE;
        }
        return recall(end);
    }

    private TreeEnd recall(TreeEnd end) {
        granted = false;
        commands.add(new SyncMessage.Recall());
        long stamp = exchange();
        // A solve that may end now must have every solution that a listener has heard of.
        while (peers.openNodes() > 0 || end != TreeEnd.RESTART && !peers.allHaveRead(stamp)) {
            if (worker.clock.mustStop()) {
                return settle(TreeEnd.LIMIT);
            }
            channel.idle();
            channel.read();
        }
        othersAreIdle = true;
        worker.limits.allowNodes(Long.MAX_VALUE);
        exchange.orElseThrow().splitTree(false);
        if (end == TreeEnd.LIMIT && worker.limits.reached().isEmpty()) {
            grant();
        }
        return end == TreeEnd.RESTART ? end : TreeEnd.PAUSE;
    }

    @Override
    public void leaveStage() {
        exchange = Optional.empty();
        granted = false;
        worker.limits.allowNodes(Long.MAX_VALUE);
        if (others.isPresent()) {
            channel.leaveStage();
        }
    }

    @Override
    public void gather() {
        boolean wereRunning = areRunning();
        close();
        if (!wereRunning) {
            return;
        }
        if (failure().isEmpty()) {
            channel.readBefore(Long.MAX_VALUE);
            if (exchange.isPresent()) {
                peers.redirectUnread(exchange.get()::take);
            }
        }
        for (WorkerThread thread : others.get().workers) {
            thread.worker.incumbent.pooled().forEach(worker::adopt);
        }
    }

    /**
     * Ends the other workers. What they did after their last message that was read does not count, so the result
     * repeats.
     */
    @Override
    public void close() {
        boolean wereRunning = areRunning();
        closed = true;
        othersAreIdle = true;
        if (wereRunning) {
            others.get().close();
            for (WorkerThread thread : others.get().workers) {
                thread.worker
                        .registry
                        .meters()
                        .forEach((name, meter) -> worker.registry.meter(name).add(meter));
            }
        }
    }

    @Override
    public List<WorkerStatistics> statistics() {
        long length = others.isPresent() ? channel.time() : worker.clock.now();
        double waited = others.isPresent() ? channel.waitedSeconds() : 0;
        List<WorkerStatistics> lines = new ArrayList<>();
        for (int workerId = 0; workerId < workers; workerId++) {
            WorkCounts counts = workerId == 0 ? worker.counts() : peers.counts(workerId);
            long busy = Math.min(length, counts.work() + components.extraWork(workerId));
            double seconds = workerId > 0 && others.isPresent()
                    ? others.get().workers.get(workerId - 1).seconds()
                    : 0;
            lines.add(new WorkerStatistics(
                    counts.nodes(), busy, length - busy, workerId == 0 ? worker.progress.seconds() - waited : seconds));
        }
        return lines;
    }
}
