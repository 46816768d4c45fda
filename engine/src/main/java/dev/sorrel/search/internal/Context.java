package dev.sorrel.search.internal;

import dev.sorrel.Status;
import dev.sorrel.internal.Components;
import dev.sorrel.lp.LpLimits;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Model;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.BooleanSupplier;
import java.util.function.Consumer;

/** What lasts through one whole solve: settings, limits, counters and the incumbent. */
public final class Context implements SearchProgress {
    public final Model original;
    public final Settings settings;
    public final Components components;
    public final Incumbent incumbent;
    /** For heuristics, apart from the rule's source so that neither disturbs the other. */
    public final Random heuristicRandom;

    public long lpIterations;
    final Random ruleRandom;
    long nodes;
    long nodeLpIterations;
    long probeLpIterations;
    /** The least dual bound outside the queue: the root's, or that of the node in hand. Bounds are minimised. */
    double activeBound = Double.NEGATIVE_INFINITY;
    /** The least dual bound of the nodes that could not be settled. */
    double unresolvedBound = Double.POSITIVE_INFINITY;

    final OpenNodes open;
    private final long startedAt = System.nanoTime();
    private final BooleanSupplier cancelled;
    private Status stopReason;

    Context(Model original, Settings settings, BooleanSupplier cancelled) {
        this.original = original;
        this.settings = settings;
        this.cancelled = cancelled;
        components = new Components(settings.disabled);
        SplittableRandom seeds = new SplittableRandom(settings.seed);
        ruleRandom = new Random(seeds.nextLong());
        heuristicRandom = new Random(seeds.nextLong());
        open = new OpenNodes(settings.selector);
        incumbent = new Incumbent(this);
    }

    /** True, from then on, once time is up or the solve is cancelled. Cheap enough for any loop. */
    public boolean mustStop() {
        if (stopReason == null) {
            if (cancelled.getAsBoolean() || Thread.currentThread().isInterrupted()) {
                stopReason = Status.INTERRUPTED;
            } else if (seconds() >= settings.seconds) {
                stopReason = Status.TIME_LIMIT;
            }
        }
        return stopReason != null;
    }

    /** The limit that forbids another node, or null. */
    Status limitReached() {
        if (mustStop()) {
            return stopReason;
        }
        if (isGoodEnough()) {
            return Status.GAP_LIMIT;
        }
        return nodes >= settings.nodeLimit || lpIterations >= settings.iterationLimit ? Status.NODE_LIMIT : null;
    }

    /** Whether more work on the root is pointless or forbidden. */
    public boolean rootIsDone(double cutoff) {
        return mustStop() || activeBound >= cutoff || isGoodEnough();
    }

    private boolean isGoodEnough() {
        return incumbent.count() > 0 && (settings.stopsAtFirstSolution || settings.gap > 0 && gap() <= settings.gap);
    }

    /** Solves an LP under the solve's stop condition, and counts its iterations. */
    public LpStatus solve(LpSolver lp, double cutoff, int iterationLimit) {
        long before = lp.iterations();
        LpStatus status = lp.solve(new LpLimits(cutoff, iterationLimit, this::mustStop));
        lpIterations += lp.iterations() - before;
        return status;
    }

    void announce(Consumer<SearchListener> event) {
        settings.listeners.forEach(event);
    }

    double lowestBound() {
        return Math.min(Math.min(activeBound, unresolvedBound), open.lowestBound());
    }

    @Override
    public double seconds() {
        return 1e-9 * (System.nanoTime() - startedAt);
    }

    @Override
    public long nodes() {
        return nodes;
    }

    @Override
    public long openNodes() {
        return open.size();
    }

    @Override
    public long lpIterations() {
        return lpIterations;
    }

    @Override
    public long nodeLpIterations() {
        return nodeLpIterations;
    }

    @Override
    public long probeLpIterations() {
        return probeLpIterations;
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
