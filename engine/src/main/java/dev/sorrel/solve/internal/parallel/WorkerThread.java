package dev.sorrel.solve.internal.parallel;

import dev.sorrel.solve.internal.settings.Settings;
import dev.sorrel.solve.internal.worker.Coordinator;
import dev.sorrel.solve.internal.worker.SolveInput;
import dev.sorrel.solve.internal.worker.Stage;
import dev.sorrel.tree.internal.IdleWork;
import dev.sorrel.tree.internal.Search;
import dev.sorrel.tree.internal.SearchExchange;
import dev.sorrel.tree.internal.branchandbound.TreeEnd;
import dev.sorrel.tree.internal.nodes.NodeBatch;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/**
 * A worker on a thread of its own. It follows the first worker's commands, and searches the nodes that come its way.
 */
final class WorkerThread extends ParallelWorker implements Runnable {

    private final MessageQueue<SyncMessage> queue;
    private final WorkerChannel channel;
    private final Consumer<Throwable> onFailure;
    private Optional<SearchExchange> exchange = Optional.empty();
    private Optional<IdleWork> idleWork = Optional.empty();
    private boolean recalled;
    private boolean granted;
    private double seconds;

    WorkerThread(
            SolveInput input,
            Settings settings,
            UserCalls userCalls,
            int id,
            MessageQueue<SyncMessage> queue,
            Consumer<Throwable> onFailure) {
        super(input, settings, userCalls, id, work -> false);
        this.queue = queue;
        this.onFailure = onFailure;
        channel = new WorkerChannel(this, queue, this::execute);
    }

    @Override
    public void run() {
        double startedAt = worker.progress.seconds();
        try {
            boolean wasBusy = false;
            while (!worker.clock.mustStop()) {
                boolean busy = work();
                if (!busy && !wasBusy) {
                    channel.idle();
                }
                if (channel.read() || busy || wasBusy) {
                    report();
                }
                wasBusy = busy;
            }
            granted = false;
            report();
            if (!queue.isClosed()) {
                onFailure.accept(new IllegalStateException("a worker's thread was interrupted"));
            }
        } catch (RuntimeException | Error e) {
            leaveStage();
            onFailure.accept(e);
        }
        leaveStage();
        seconds = worker.progress.seconds() - startedAt - channel.waitedSeconds();
    }

    /** Works until messages are due; false if there was nothing to do. */
    private boolean work() {
        if (worker.openNodes() == 0) {
            return !recalled && idleWork.isPresent() && channel.runOnFastClock(idleWork.get()::work);
        }
        Search search = worker.stage().search;
        TreeEnd end = search.tree().advance();
        for (; end == TreeEnd.DECISION; end = search.tree().advance()) {
            worker.decide();
        }
        granted &= end == TreeEnd.PAUSE || end == TreeEnd.EXHAUSTED;
        return true;
    }

    private void report() {
        List<SyncMessage.Delivery> deliveries = List.of();
        if (granted) {
            deliveries = channel.spareNodes();
        } else if (exchange.isPresent() && exchange.get().hasTree()) {
            NodeBatch all = exchange.get().giveAll();
            deliveries = all.size() > 0 ? List.of(new SyncMessage.Delivery(0, all)) : deliveries;
        }
        channel.send(
                List.of(),
                deliveries,
                granted
                        && exchange.orElseThrow().hasRoom()
                        && !idleWork.orElseThrow().isOccupied());
    }

    private void execute(SyncMessage.Command command) {
        if (command instanceof SyncMessage.Begin begin) {
            leaveStage();
            Stage stage = worker.open(begin.problem(), begin.warmStart().copy());
            exchange = Optional.of(channel.beginStage());
            idleWork = Optional.of(new IdleWork(stage.search, worker.registry.isEnabled(Coordinator.IDLE_WORK)));
            recalled = false;
        } else if (command instanceof SyncMessage.Follow follow) {
            idleWork.orElseThrow().follow(follow.lp());
        } else if (command instanceof SyncMessage.Grant grant) {
            worker.limits.allowNodes(grant.nodes());
            exchange.orElseThrow().splitTree(true);
            granted = true;
            recalled = false;
        } else {
            granted = false;
            recalled = true;
        }
    }

    private void leaveStage() {
        granted = false;
        exchange = Optional.empty();
        idleWork = Optional.empty();
        channel.leaveStage();
        worker.dropStage();
        worker.progress.forgetBound();
    }

    /** The time that it worked, once it has ended. */
    double seconds() {
        return seconds;
    }

    @Override
    public boolean reached(long work) {
        channel.reached(work);
        return queue.isClosed();
    }

    @Override
    public boolean isExchangeDue() {
        return channel.isExchangeDue();
    }

    @Override
    void awaitTurn() {
        channel.awaitTurn();
    }
}
