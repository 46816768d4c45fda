package dev.sorrel.relaxation.internal;

import dev.sorrel.internal.WorkClock;
import dev.sorrel.lp.Basis;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.lp.LpLimits;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.lp.internal.Resumable;
import dev.sorrel.model.Model;
import java.util.function.BooleanSupplier;

/** Runs every LP of one solve under that solve's limits, and counts what they cost. */
public final class LpRunner implements BooleanSupplier {
    private final LpEngine engine;
    private final WorkClock clock;
    private long iterations;
    private LpSolver running;
    private long firstIteration;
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
        begin(lp, work);
        return end(lp.solve(new LpLimits(cutoff, iterationLimit, this)));
    }

    /** As {@link #solve}, by the primal simplex. */
    LpStatus solvePrimal(LpSolver lp, double cutoff, long work) {
        begin(lp, work);
        return end(Resumable.solvePrimal(lp, new LpLimits(cutoff, Integer.MAX_VALUE, this)));
    }

    /** As {@link #solve}, from a basis that need be neither primal nor dual feasible. */
    LpStatus solveFrom(LpSolver lp, Basis basis, double cutoff, long work) {
        begin(lp, work);
        return end(Resumable.solve(lp, basis, new LpLimits(cutoff, Integer.MAX_VALUE, this)));
    }

    private void begin(LpSolver lp, long work) {
        running = lp;
        firstIteration = lp.iterations();
        firstWork = lp.work();
        lastWork = firstWork + Math.min(Long.MAX_VALUE - firstWork, Math.min(work, clock.left()));
    }

    private LpStatus end(LpStatus status) {
        iterations += running.iterations() - firstIteration;
        clock.spend(running.work() - firstWork);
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
