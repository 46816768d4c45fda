package dev.sorrel.solve.internal.worker;

import dev.sorrel.search.SearchProgress;

/** The counters and bounds of a solve through all its restarts, as one worker knows them. */
public final class WorkerProgress implements SearchProgress {
    private final Worker worker;
    private final double sign;

    /** The best bound so far, minimised. It never falls, whatever cuts or trees are dropped. */
    private double provenBound = Double.NEGATIVE_INFINITY;

    WorkerProgress(Worker worker) {
        this.worker = worker;
        sign = worker.formulation.model.sense().sign();
    }

    /** Takes in the bound of the worker's present stage. */
    public void noteBound() {
        if (worker.hasStage()) {
            provenBound = Math.max(provenBound, worker.stage().lowestBound(worker.sync.peerLowestBound()));
        }
    }

    /** For a search of a wider model than before. */
    public void forgetBound() {
        provenBound = Double.NEGATIVE_INFINITY;
    }

    /** Notes that nothing is left to search. */
    public void provedAll() {
        provenBound = Double.POSITIVE_INFINITY;
    }

    @Override
    public double seconds() {
        return worker.stop.seconds();
    }

    @Override
    public long nodes() {
        return worker.statistics.nodes() + worker.sync.peerCounts().nodes();
    }

    @Override
    public long openNodes() {
        return worker.openNodes() + worker.sync.peerOpenNodes();
    }

    @Override
    public long lpIterations() {
        return worker.runner.iterations() + worker.sync.peerCounts().iterations();
    }

    @Override
    public long nodeLpIterations() {
        return worker.statistics.nodeIterations() + worker.sync.peerCounts().nodeIterations();
    }

    @Override
    public long probeLpIterations() {
        return worker.statistics.probeIterations() + worker.sync.peerCounts().probeIterations();
    }

    @Override
    public long work() {
        return worker.clock.reached();
    }

    @Override
    public double primalBound() {
        return sign * worker.incumbent.objective();
    }

    @Override
    public double dualBound() {
        noteBound();
        return sign * Math.min(provenBound, worker.incumbent.limit());
    }
}
