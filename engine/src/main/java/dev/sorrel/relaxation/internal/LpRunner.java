package dev.sorrel.relaxation.internal;

import dev.sorrel.internal.WorkClock;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.lp.LpLimits;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Model;
import java.util.function.BooleanSupplier;

/** Runs every LP of one solve under that solve's limits, and counts what they cost. */
public final class LpRunner implements BooleanSupplier {
    private final LpEngine engine;
    private final WorkClock clock;
    private long iterations;
    private LpSolver running;
    private long firstWork;
    private long lastWork;

    public LpRunner(LpEngine engine, WorkClock clock) {
        this.engine = engine;
        this.clock = clock;
    }

    public WorkClock clock() {
        return clock;
    }

    public LpSolver load(Model model) {
        clock.spend(40L * (model.rows().nonzeroCount() + model.rowCount() + model.variableCount()));
        return engine.load(model);
    }

    /** Running out of {@code work} is reported as an iteration limit. */
    public LpStatus solve(LpSolver lp, double cutoff, int iterationLimit, long work) {
        long iterationsBefore = lp.iterations();
        long workBefore = lp.work();
        running = lp;
        firstWork = workBefore;
        lastWork = workBefore + Math.min(Long.MAX_VALUE - workBefore, Math.min(work, clock.left()));
        LpStatus status = lp.solve(new LpLimits(cutoff, iterationLimit, this));
        iterations += lp.iterations() - iterationsBefore;
        clock.spend(lp.work() - workBefore);
        return status == LpStatus.STOPPED && !clock.mustStop() ? LpStatus.ITERATION_LIMIT : status;
    }

    /** The stop condition of the running LP. */
    @Override
    public boolean getAsBoolean() {
        long work = running.work();
        return work > lastWork || clock.mustStop(work - firstWork);
    }

    public long iterations() {
        return iterations;
    }

    /** Counts the iterations of a solve within this one. */
    public void addIterations(long more) {
        iterations += more;
    }
}
