package dev.sorrel.solve.internal.worker;

import dev.sorrel.Status;
import dev.sorrel.solve.internal.settings.Settings;
import dev.sorrel.tree.internal.environment.SearchLimits;
import java.util.Optional;

/** The user's limits, as they apply to one worker. */
public final class SolveLimits implements SearchLimits {
    private final Worker worker;
    private final Settings settings;
    private long mostOwnNodes = Long.MAX_VALUE;

    SolveLimits(Worker worker) {
        this.worker = worker;
        settings = worker.settings;
    }

    /** Gives this worker its share of the node limit. */
    public void allowNodes(long more) {
        long nodes = worker.statistics.nodes();
        mostOwnNodes = nodes + Math.min(more, Long.MAX_VALUE - nodes);
    }

    @Override
    public Optional<Status> reached() {
        if (worker.clock.mustStop()) {
            return Optional.of(worker.stop.reason());
        }
        if (isSatisfied()) {
            return Optional.of(Status.GAP_LIMIT);
        }
        return worker.progress.nodes() >= settings.nodeLimit || worker.statistics.nodes() >= mostOwnNodes
                ? Optional.of(Status.NODE_LIMIT)
                : Optional.empty();
    }

    @Override
    public boolean isSatisfied() {
        WorkerProgress progress = worker.progress;
        return worker.incumbent.count() > 0
                && (settings.stopsAtFirstSolution
                        || settings.gap > 0 && progress.gap() <= settings.gap
                        || settings.absoluteGap > 0
                                && Math.abs(progress.primalBound() - progress.dualBound()) <= settings.absoluteGap);
    }

    @Override
    public boolean isPauseDue() {
        return worker.sync.isExchangeDue();
    }
}
