package dev.sorrel;

import dev.sorrel.search.NodeState;
import dev.sorrel.search.SearchProgress;
import dev.sorrel.solve.internal.SolveLoop;
import java.util.function.Function;

/**
 * A solve that pauses at every branching decision. It holds no thread and needs no closing.
 *
 * <pre>{@code
 * SteppedSolve solve = solver.start(model);
 * while (solve.advance()) {
 *     solve.branch(solve.state().candidates()[0]);
 * }
 * Result result = solve.result();
 * }</pre>
 */
public final class SteppedSolve {
    private final SolveLoop run;
    private final Function<SolveLoop, Result> conclusion;
    private boolean waiting;
    private Result result;

    SteppedSolve(SolveLoop run, Function<SolveLoop, Result> conclusion) {
        this.run = run;
        this.conclusion = conclusion;
    }

    /** Runs to the next decision; false once the solve has ended. */
    public boolean advance() {
        if (!waiting && result == null) {
            waiting = run.advance();
            result = waiting ? null : conclusion.apply(run);
        }
        return waiting;
    }

    /** The node that waits for a decision. */
    public NodeState state() {
        requireWaiting();
        return run.state();
    }

    /** Branches on one of the waiting node's candidates. */
    public void branch(int variable) {
        requireWaiting();
        run.branch(variable);
        waiting = false;
    }

    /** The search's counters and bounds as they stand. */
    public SearchProgress progress() {
        return run.progress();
    }

    /** The answer, once {@link #advance} has returned false. */
    public Result result() {
        if (result == null) {
            throw new IllegalStateException("the solve has not ended: call advance() until it returns false");
        }
        return result;
    }

    private void requireWaiting() {
        if (!waiting) {
            throw new IllegalStateException("no node waits for a decision: call advance() first");
        }
    }
}
