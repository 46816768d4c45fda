package dev.sorrel.solve.internal;

import dev.sorrel.Status;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.model.Model;
import dev.sorrel.relaxation.internal.LpRunner;
import dev.sorrel.search.SearchProgress;
import dev.sorrel.tree.internal.Tally;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** The limits, counters and bounds of one solve, through all its restarts. */
final class Progress implements SearchProgress {
    final WorkClock clock;
    final LpRunner runner;
    final Tally tally = new Tally();
    final Incumbent incumbent;

    private final Model original;
    private final Settings settings;
    private final BooleanSupplier cancelled;
    private final long startedAt = System.nanoTime();
    private Status stopReason = Status.INTERRUPTED;
    private Optional<Stage> stage = Optional.empty();

    /** The best bound so far, minimised. It never falls, whatever cuts or trees are dropped. */
    private double provenBound = Double.NEGATIVE_INFINITY;

    Progress(Model original, Settings settings, BooleanSupplier cancelled) {
        this.original = original;
        this.settings = settings;
        this.cancelled = cancelled;
        clock = new WorkClock(this::isCutShort, settings.workLimit);
        runner = new LpRunner(settings.engine, clock);
        incumbent = new Incumbent(original, settings, runner, this);
    }

    private boolean isCutShort() {
        if (cancelled.getAsBoolean() || Thread.currentThread().isInterrupted()) {
            return true;
        }
        stopReason = seconds() >= settings.seconds ? Status.TIME_LIMIT : stopReason;
        return stopReason == Status.TIME_LIMIT;
    }

    Optional<Status> limitReached() {
        if (clock.mustStop()) {
            return Optional.of(stopReason);
        }
        if (isSatisfied()) {
            return Optional.of(Status.GAP_LIMIT);
        }
        return nodes() >= settings.nodeLimit ? Optional.of(Status.NODE_LIMIT) : Optional.empty();
    }

    boolean isSatisfied() {
        return incumbent.count() > 0
                && (settings.stopsAtFirstSolution
                        || settings.gap > 0 && gap() <= settings.gap
                        || settings.absoluteGap > 0 && Math.abs(primalBound() - dualBound()) <= settings.absoluteGap);
    }

    /** Takes its bounds from this stage from now on. */
    void follow(Stage next) {
        stage = Optional.of(next);
    }

    /** Keeps the present stage's bound, and lets go of its tree. */
    void leaveStage() {
        lowestBound();
        stage = Optional.empty();
    }

    /** For a search of a wider model than before. */
    void forgetBound() {
        provenBound = Double.NEGATIVE_INFINITY;
    }

    void provedAll() {
        provenBound = Double.POSITIVE_INFINITY;
    }

    private double lowestBound() {
        if (stage.isPresent()) {
            provenBound = Math.max(provenBound, stage.get().lowestBound());
        }
        return provenBound;
    }

    @Override
    public double seconds() {
        return 1e-9 * (System.nanoTime() - startedAt);
    }

    @Override
    public long nodes() {
        return tally.nodes();
    }

    @Override
    public long openNodes() {
        return stage.isPresent() ? stage.get().worker.openNodes() : 0;
    }

    @Override
    public long lpIterations() {
        return runner.iterations();
    }

    @Override
    public long nodeLpIterations() {
        return tally.nodeIterations();
    }

    @Override
    public long probeLpIterations() {
        return tally.probeIterations();
    }

    @Override
    public double primalBound() {
        return original.sense().sign() * incumbent.objective();
    }

    @Override
    public double dualBound() {
        return original.sense().sign() * Math.min(lowestBound(), incumbent.limit());
    }
}
