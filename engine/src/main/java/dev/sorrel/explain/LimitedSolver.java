package dev.sorrel.explain;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.Status;
import dev.sorrel.explain.Explanation.Verdict;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.lp.LpLimits;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Model;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** Runs every solve of one explanation under that explanation's limits. */
final class LimitedSolver {
    private final LpEngine engine;
    private final double seconds;
    private final BooleanSupplier cancelled;
    private final long startedAt = System.nanoTime();
    private boolean interrupted;

    LimitedSolver(LpEngine engine, double seconds, BooleanSupplier cancelled) {
        this.engine = engine;
        this.seconds = seconds;
        this.cancelled = cancelled;
    }

    boolean hasTimeLimit() {
        return Double.isFinite(seconds);
    }

    boolean mustStop() {
        interrupted = interrupted
                || cancelled.getAsBoolean()
                || Thread.currentThread().isInterrupted();
        return interrupted || 1e-9 * (System.nanoTime() - startedAt) >= seconds;
    }

    Result solve(Model model) {
        return solve(model, Long.MAX_VALUE);
    }

    Result solve(Model model, long nodeLimit) {
        return Solver.create().withLpEngine(engine).withNodeLimit(nodeLimit).solve(model, this::mustStop);
    }

    LpSolver load(Model lp) {
        return engine.load(lp);
    }

    LpStatus solve(LpSolver lp) {
        return lp.solve(new LpLimits(Double.POSITIVE_INFINITY, Integer.MAX_VALUE, this::mustStop));
    }

    /** The answer when a solve on which it depends has given none. */
    Explanation undecided(Result result) {
        if (mustStop()) {
            return Explanation.of(interrupted ? Verdict.INTERRUPTED : Verdict.TIME_LIMIT, Optional.empty());
        }
        if (result.status() == Status.MEMORY_LIMIT) {
            return Explanation.of(Verdict.MEMORY_LIMIT, Optional.empty());
        }
        return Explanation.of(Verdict.ERROR, result.message().or(() -> Optional.of("no ray could be found reliably")));
    }
}
