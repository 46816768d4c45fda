package dev.sorrel.solve.internal;

import dev.sorrel.Status;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.model.Model;
import dev.sorrel.relaxation.internal.LpRunner;
import dev.sorrel.search.SearchProgress;
import dev.sorrel.tree.internal.Tally;
import java.util.Optional;
import java.util.function.LongPredicate;

/** The limits, counters and bounds of one solve through all its restarts, as one worker knows them. */
final class Progress implements SearchProgress {
    final WorkClock clock;
    final LpRunner runner;
    final Tally tally = new Tally();
    final Incumbent incumbent;
    final LazyRows lazy;
    final Roster roster;
    final long startedAt;

    private final Model original;
    private final Settings settings;
    private final LongPredicate cancelled;
    private Colleagues colleagues = Colleagues.NONE;

    /** This worker's share of the node limit. */
    private long mostOwnNodes = Long.MAX_VALUE;

    private Status stopReason = Status.INTERRUPTED;
    private Optional<Stage> stage = Optional.empty();

    /** The best bound so far, minimised. It never falls, whatever cuts or trees are dropped. */
    private double provenBound = Double.NEGATIVE_INFINITY;

    Progress(
            Formulation formulation,
            Settings settings,
            UserCalls userCalls,
            int seat,
            LongPredicate cancelled,
            long startedAt) {
        this.startedAt = startedAt;
        roster = new Roster(seat, settings.threads);
        original = formulation.model;
        this.settings = settings;
        this.cancelled = cancelled;
        clock = new WorkClock(this::isCutShort, settings.workLimit);
        runner = new LpRunner(settings.engine, clock);
        lazy = new LazyRows(formulation, settings.precision, clock, call -> {
            colleagues.awaitTurn();
            return userCalls.locked(call);
        });
        incumbent = new Incumbent(formulation, lazy, settings, runner, this);
    }

    void workWith(Colleagues others) {
        colleagues = others;
    }

    Colleagues colleagues() {
        return colleagues;
    }

    void allowNodes(long more) {
        mostOwnNodes = tally.nodes() + Math.min(more, Long.MAX_VALUE - tally.nodes());
    }

    private boolean isCutShort() {
        long work = clock.reached();
        if (colleagues.reached(work)
                || cancelled.test(work)
                || Thread.currentThread().isInterrupted()) {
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
        return nodes() >= settings.nodeLimit || tally.nodes() >= mostOwnNodes
                ? Optional.of(Status.NODE_LIMIT)
                : Optional.empty();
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

    Optional<Stage> stage() {
        return stage;
    }

    /** Takes another worker's solution, if it is better. */
    void adopt(double[] solution) {
        if (incumbent.adopt(solution) && stage.isPresent()) {
            stage.get().adoptIncumbent(true);
        }
    }

    Bulletin.Counts ownCounts() {
        return new Bulletin.Counts(
                tally.nodes(), runner.iterations(), tally.nodeIterations(), tally.probeIterations(), clock.now());
    }

    int ownOpenNodes() {
        return stage.isPresent() ? stage.get().worker.openNodes() : 0;
    }

    /** Keeps the present stage's bound, and lets go of its tree. */
    void leaveStage() {
        noteBound();
        dropStage();
    }

    /** Lets go of a tree that may have lost nodes; the bound stays as it was last noted. */
    void dropStage() {
        stage = Optional.empty();
    }

    void noteBound() {
        lowestBound();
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
        return tally.nodes() + roster.counts().nodes();
    }

    @Override
    public long openNodes() {
        return ownOpenNodes() + roster.openNodes();
    }

    @Override
    public long lpIterations() {
        return runner.iterations() + roster.counts().iterations();
    }

    @Override
    public long nodeLpIterations() {
        return tally.nodeIterations() + roster.counts().nodeIterations();
    }

    @Override
    public long probeLpIterations() {
        return tally.probeIterations() + roster.counts().probeIterations();
    }

    @Override
    public long work() {
        return clock.reached();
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
