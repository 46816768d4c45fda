package dev.sorrel.relaxation.internal;

import dev.sorrel.internal.Sorting;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.lp.internal.barrier.BarrierSolver;
import dev.sorrel.lp.internal.barrier.BarrierSolver.State;
import dev.sorrel.lp.internal.barrier.InteriorPoint;
import dev.sorrel.lp.internal.cholesky.DaemonThreads;
import java.util.Arrays;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;

/**
 * Runs the barrier on a root's LP, with or without the simplex as its rival, and lets the simplex finish from the
 * barrier's basis. With one thread the two take turns, and with more they run side by side in rounds. Turns and rounds
 * are counted in work, so the winner does not depend on timing.
 */
final class LpMethodRace {
    /** A turn of the simplex, as a share of the barrier's expected work. */
    private static final double TURN = 0.05;

    /** A round side by side, as a share of the barrier's expected work. */
    private static final double ROUND = 0.125;

    /** On a large LP even an iteration that touches few entries takes as long as this work, in cache misses. */
    private static final long LEAST_ITERATION_WORK = 8_000;

    /** The share of the heap that the barrier may plan for. */
    private static final double MEMORY_SHARE = 0.6;

    private final Relaxation relaxation;
    private final LpRunner runner;
    private final WorkClock clock;
    private final int threads;
    private final BarrierSolver barrier;
    private final SimplexOutlook outlook;
    private boolean simplexCompetes;

    /** The part of the barrier's work that the clock has been told of, or that ran beside the simplex. */
    private long chargedWork;

    /** Whether the simplex has taken over for good. */
    private boolean handedOver;

    /** While the barrier runs on another thread it must not ask the clock, and stops if it is cancelled. */
    private volatile boolean inBackground;

    private volatile boolean cancelled;

    LpMethodRace(Relaxation relaxation, boolean simplexCompetes, int threads) {
        this.relaxation = relaxation;
        this.simplexCompetes = simplexCompetes;
        this.threads = threads;
        runner = relaxation.runner();
        clock = runner.clock();
        double[] lower = new double[relaxation.model().variableCount()];
        double[] upper = new double[lower.length];
        for (int j = 0; j < lower.length; j++) {
            lower[j] = relaxation.rows().sentLower(j);
            upper[j] = relaxation.rows().sentUpper(j);
        }
        outlook = new SimplexOutlook(relaxation);
        barrier = new BarrierSolver(
                relaxation.model(),
                lower,
                upper,
                (long) (MEMORY_SHARE * Runtime.getRuntime().maxMemory()),
                work -> inBackground ? cancelled : clock.mustStop(work - chargedWork));
    }

    /** The most iterations that the simplex may make when it is given this work. */
    static int iterationsWorth(long work) {
        return (int) Math.min(Integer.MAX_VALUE, 1 + work / LEAST_ITERATION_WORK);
    }

    Optional<InteriorPoint> point() {
        return barrier.point();
    }

    Optional<String> report() {
        String after = " after " + barrier.iterations() + " iterations";
        return switch (handedOver ? barrier.state() : State.STOPPED) {
            case HAS_BASIS -> Optional.of("The barrier converged" + after + ", and the crossover found a basis");
            case SEEMS_INFEASIBLE -> Optional.of("The barrier suspected an infeasible LP" + after);
            case SEEMS_UNBOUNDED -> Optional.of("The barrier suspected an unbounded LP" + after);
            case STALLED -> Optional.of("The barrier stalled" + after + ", so the simplex took over");
            case TOO_LARGE -> Optional.of("The barrier's factor would not fit in memory, so the simplex took over");
            default -> Optional.empty();
        };
    }

    /** Running out of {@code work} is reported as an iteration limit. A turn or a barrier step may overrun it. */
    LpStatus solve(long work) {
        long start = clock.now();
        while (!barrier.state().isFinal() && !isOutOfReach()) {
            long left = work - (clock.now() - start);
            if (left <= 0) {
                return LpStatus.ITERATION_LIMIT;
            }
            LpStatus status = advance(left);
            if (status == LpStatus.FAILED) {
                simplexCompetes = false;
            } else if (status != LpStatus.ITERATION_LIMIT) {
                return status;
            }
        }
        return clock.mustStop() ? LpStatus.STOPPED : finish(Math.max(0, work - (clock.now() - start)));
    }

    /** Whether the solve's limit on work would end the barrier early. The simplex then has the only chance. */
    private boolean isOutOfReach() {
        return simplexCompetes && barrier.expectedWork() - barrier.work() > clock.left();
    }

    /** One turn or round. An iteration limit means that the LP is not decided. */
    private LpStatus advance(long work) {
        if (simplexCompetes && barrier.state() == State.ITERATING) {
            if (threads > 2 || threads == 2 && !barrier.isFactorDominant()) {
                return runSideBySide(Math.min(work, (long) (ROUND * barrier.expectedWork())));
            }
            if (outlook.isPromising()) {
                return takeTurn();
            }
        }
        barrier.step(threads);
        clock.spend(barrier.work() - chargedWork);
        chargedWork = barrier.work();
        return LpStatus.ITERATION_LIMIT;
    }

    private LpStatus takeTurn() {
        long expected = barrier.expectedWork();
        long turn = (long) (TURN * expected);
        outlook.beginTurn();
        LpStatus status = threads > 1 ? runSideBySide(turn) : runSimplex(turn);
        if (status == LpStatus.ITERATION_LIMIT) {
            outlook.endTurn(barrier.isFactorDominant() ? expected : 0);
        }
        return status;
    }

    private LpStatus runSimplex(long work) {
        return runner.solve(relaxation.rows().solver(), relaxation.cutoff(), iterationsWorth(work), work);
    }

    /** Only the simplex's work in a round counts on the clock, since the barrier's takes no further time. */
    private LpStatus runSideBySide(long work) {
        long until = barrier.work() + work;
        inBackground = true;
        CompletableFuture<Void> round = CompletableFuture.runAsync(
                () -> {
                    do {
                        barrier.step(threads - 1);
                    } while (barrier.state() == State.ITERATING && barrier.work() < until);
                },
                DaemonThreads.POOL);
        LpStatus status = LpStatus.STOPPED;
        try {
            status = runSimplex(work);
        } finally {
            cancelled = status != LpStatus.ITERATION_LIMIT && status != LpStatus.FAILED;
            while (!DaemonThreads.awaitBriefly(round)) {
                cancelled = cancelled || clock.mustStop();
            }
            inBackground = false;
        }
        chargedWork = barrier.work();
        return status;
    }

    private LpStatus finish(long work) {
        LpSolver lp = relaxation.rows().solver();
        boolean isFirst = !handedOver;
        handedOver = true;
        if (barrier.state() == State.SEEMS_UNBOUNDED) {
            return runner.solvePrimal(lp, relaxation.cutoff(), work);
        }
        if (barrier.basis().isEmpty() || !isFirst) {
            return runner.solve(lp, relaxation.cutoff(), Integer.MAX_VALUE, work);
        }
        // The barrier knows the model's rows only. Cuts start basic.
        int[] rows = Sorting.identity(relaxation.rows().count());
        Arrays.fill(rows, relaxation.model().rowCount(), rows.length, -1);
        int[] variables = Sorting.identity(relaxation.model().variableCount());
        return runner.solveFrom(lp, barrier.basis().get().select(variables, rows), relaxation.cutoff(), work);
    }
}
