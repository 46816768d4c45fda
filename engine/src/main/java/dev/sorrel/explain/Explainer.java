package dev.sorrel.explain;

import dev.sorrel.lp.LpEngine;
import dev.sorrel.model.Model;
import java.time.Duration;
import java.util.Objects;
import java.util.function.BooleanSupplier;
import java.util.function.IntConsumer;

/**
 * Finds out why a model has no optimum: a set of constraints that contradict each other, and no longer do without any
 * one of them; or a direction in which the objective improves without end. Like a solver it is immutable, and works on
 * its caller's thread.
 *
 * <pre>{@code
 * Explanation why = Explainer.create().withTimeLimit(Duration.ofSeconds(60)).explain(model);
 * }</pre>
 */
public final class Explainer {
    private final LpEngine engine;
    private final double seconds;
    private final IntConsumer progress;

    private Explainer(LpEngine engine, double seconds, IntConsumer progress) {
        this.engine = engine;
        this.seconds = seconds;
        this.progress = progress;
    }

    /** An explainer on the dual simplex, with no limit. */
    public static Explainer create() {
        return new Explainer(LpEngine.dual(), Double.POSITIVE_INFINITY, size -> {});
    }

    /** Solves LPs with this engine. */
    public Explainer withLpEngine(LpEngine lpEngine) {
        return new Explainer(Objects.requireNonNull(lpEngine, "lpEngine"), seconds, progress);
    }

    /** Stops after this much wall time, with the smallest set so far. */
    public Explainer withTimeLimit(Duration limit) {
        if (limit.isNegative()) {
            throw new IllegalArgumentException("the time limit must not be negative");
        }
        return new Explainer(engine, limit.getSeconds() + 1e-9 * limit.getNano(), progress);
    }

    /** Once a model is known to be infeasible, tells the listener the size of the smallest set so far at each step. */
    public Explainer withProgress(IntConsumer listener) {
        return new Explainer(engine, seconds, Objects.requireNonNull(listener, "listener"));
    }

    /** Explains a model. Interrupting the thread ends the work with the smallest set so far. */
    public Explanation explain(Model model) {
        return explain(model, () -> false);
    }

    /** Explains a model until {@code cancelled}, which is polled often from this thread, returns true. */
    public Explanation explain(Model model, BooleanSupplier cancelled) {
        return new IisSearch(model, new LimitedSolver(engine, seconds, cancelled), progress).run();
    }
}
