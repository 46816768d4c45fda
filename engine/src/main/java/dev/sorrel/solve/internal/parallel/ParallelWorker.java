package dev.sorrel.solve.internal.parallel;

import dev.sorrel.solve.internal.settings.Settings;
import dev.sorrel.solve.internal.worker.SolveInput;
import dev.sorrel.solve.internal.worker.WorkCounts;
import dev.sorrel.solve.internal.worker.Worker;
import dev.sorrel.solve.internal.worker.WorkerSync;
import java.util.function.LongPredicate;
import java.util.function.Supplier;

/** A worker among several: it knows the others' status, and takes turns with them in the user's code. */
abstract class ParallelWorker implements WorkerSync {
    final Worker worker;
    final PeerStatus peers;
    final UserCalls userCalls;

    ParallelWorker(SolveInput input, Settings settings, UserCalls userCalls, int id, LongPredicate cancelled) {
        this.userCalls = userCalls;
        peers = new PeerStatus(id, settings.threads);
        worker = new Worker(input, userCalls.oneAtATime(settings, this), id, cancelled, this);
    }

    /** Waits until no other worker can call the user's code before this one. */
    abstract void awaitTurn();

    @Override
    public <T> T inTurn(Supplier<T> call) {
        awaitTurn();
        return userCalls.locked(call);
    }

    @Override
    public <T> T locked(Supplier<T> call) {
        return userCalls.locked(call);
    }

    @Override
    public WorkCounts peerCounts() {
        return peers.counts();
    }

    @Override
    public long peerOpenNodes() {
        return peers.openNodes();
    }

    @Override
    public double peerLowestBound() {
        return peers.lowestBound();
    }
}
