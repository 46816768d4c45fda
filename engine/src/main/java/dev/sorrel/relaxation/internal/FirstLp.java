package dev.sorrel.relaxation.internal;

import dev.sorrel.lp.LpMethod;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.lp.internal.Resumable;
import dev.sorrel.lp.internal.barrier.InteriorPoint;
import java.util.Optional;

/**
 * Solves the first LP of a root by the method that the user chose. A solve that ran out of work can be resumed. An LP
 * that has a basis, or whose engine cannot take one from the barrier, goes to that engine's own method.
 */
public final class FirstLp {
    /** The simplex has this much work to itself, which is less than it costs the JVM to compile the barrier. */
    private static final long HEAD_START = 60_000_000;

    /** A search will need the simplex compiled anyway, so there it has longer. */
    private static final long HEAD_START_BEFORE_SEARCH = 250_000_000;

    /** The head start grows by this much for each nonzero, row and column. */
    private static final long HEAD_START_PER_ENTRY = 100;

    private final LpRunner runner;
    private final LpMethod method;
    private final int threads;
    private final boolean hasBasis;
    private long simplexWork;
    private Optional<LpMethodRace> race = Optional.empty();

    /** {@code hasBasis} tells whether the LP starts from the basis of a restart or of an earlier solve. */
    public FirstLp(LpRunner runner, LpMethod method, int threads, boolean hasBasis) {
        this.runner = runner;
        this.method = method;
        this.threads = threads;
        this.hasBasis = hasBasis;
    }

    /** The barrier's best point in the LP's variables, finished or not; empty if it has not run. */
    public Optional<InteriorPoint> interiorPoint() {
        return race.isPresent() ? race.get().point() : Optional.empty();
    }

    /** A sentence for the log on how the barrier ended; empty if it did not run to an end. */
    public Optional<String> barrierReport() {
        return race.isPresent() ? race.get().report() : Optional.empty();
    }

    private static long headStart(Relaxation relaxation) {
        return (relaxation.integers().length > 0 ? HEAD_START_BEFORE_SEARCH : HEAD_START)
                + HEAD_START_PER_ENTRY * relaxation.rows().modelSize();
    }

    /** Running out of {@code work} is reported as an iteration limit. */
    LpStatus solve(Relaxation relaxation, long work) {
        LpSolver lp = relaxation.rows().solver();
        if (hasBasis || method == LpMethod.DUAL || !(lp instanceof Resumable)) {
            return runner.solve(lp, relaxation.cutoff(), Integer.MAX_VALUE, work);
        }
        if (method == LpMethod.PRIMAL) {
            return runner.solvePrimal(lp, relaxation.cutoff(), work);
        }
        long before = runner.clock().now();
        if (race.isEmpty() && method == LpMethod.AUTO) {
            long left = headStart(relaxation) - simplexWork;
            LpStatus status =
                    runner.solve(lp, relaxation.cutoff(), LpMethodRace.iterationsWorth(left), Math.min(work, left));
            simplexWork += runner.clock().now() - before;
            if (status != LpStatus.ITERATION_LIMIT || work < left) {
                return status;
            }
        }
        if (race.isEmpty()) {
            race = Optional.of(new LpMethodRace(relaxation, method == LpMethod.AUTO, threads));
        }
        return race.get().solve(work - (runner.clock().now() - before));
    }
}
