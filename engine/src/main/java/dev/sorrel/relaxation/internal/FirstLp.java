package dev.sorrel.relaxation.internal;

import dev.sorrel.lp.LpMethod;
import dev.sorrel.lp.LpStatus;

/** Solves the first LP of a root by the method that the user chose. A solve that ran out of work can be resumed. */
public final class FirstLp {
    private final LpRunner runner;
    private final LpMethod method;
    private final int threads;
    private final boolean hasBasis;

    /** {@code hasBasis} tells whether the LP starts from the basis of a restart or of an earlier solve. */
    public FirstLp(LpRunner runner, LpMethod method, int threads, boolean hasBasis) {
        this.runner = runner;
        this.method = method;
        this.threads = threads;
        this.hasBasis = hasBasis;
    }

    /** Running out of {@code work} is reported as an iteration limit. */
    LpStatus solve(Relaxation relaxation, long work) {
        return runner.solve(relaxation.rows().solver(), relaxation.cutoff(), Integer.MAX_VALUE, work);
    }
}
