package dev.sorrel.solve.internal;

import dev.sorrel.model.Model;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.SearchProgress;
import dev.sorrel.solve.internal.formulation.Formulation;
import dev.sorrel.solve.internal.parallel.ParallelSearch;
import dev.sorrel.solve.internal.settings.Settings;
import dev.sorrel.solve.internal.settings.SolveOutcome;
import dev.sorrel.solve.internal.worker.Coordinator;
import dev.sorrel.solve.internal.worker.SingleThread;
import dev.sorrel.solve.internal.worker.SolveInput;
import dev.sorrel.solve.internal.worker.Worker;
import java.util.function.BooleanSupplier;
import java.util.function.LongPredicate;

/**
 * One solve from model to status. Each step returns the next, and the loop pauses at each branching decision.
 *
 * <pre>
 * start → presolve → root → tree → end
 *            ↑                │
 *            └─── restart ────┘
 * </pre>
 */
public final class SolveLoop {
    private final Coordinator threads;
    private final Worker worker;
    private final SolveReport report;
    private final Endings endings;
    private final Starting starting;
    private final Presolving presolving;
    private final Searching searching;
    private SolveStep next = SolveStep.START;

    public SolveLoop(Model model, Settings settings, BooleanSupplier cancelled) {
        this(model, settings, (long work) -> cancelled.getAsBoolean());
    }

    private SolveLoop(Model model, Settings settings, LongPredicate cancelled) {
        SolveInput input = new SolveInput(System.nanoTime(), new Formulation(model, settings), SolveLoop::within);
        threads = settings.threads > 1
                ? new ParallelSearch(input, settings, cancelled)
                : SingleThread.of(input, settings, cancelled);
        worker = threads.worker();
        report = new SolveReport(threads);
        endings = new Endings(threads, report);
        starting = new Starting(worker, report, endings);
        presolving = new Presolving(threads, report, endings);
        searching = new Searching(threads, presolving, endings);
    }

    /** Runs until a node needs a decision; false once the solve has ended. */
    public boolean advance() {
        try {
            while (!(next instanceof SolveStep.End)) {
                next = take(next);
                if (next == SolveStep.DECIDE) {
                    return true;
                }
            }
        } catch (OutOfMemoryError e) {
            abandon(e);
        }
        return false;
    }

    private SolveStep take(SolveStep step) {
        if (step == SolveStep.TREE || step == SolveStep.DECIDE) {
            return searching.tree();
        } else if (step instanceof SolveStep.SolveRoot root) {
            return searching.root(root.othersSearch());
        } else if (step instanceof SolveStep.Open open) {
            return searching.open(open.problem(), open.start());
        } else if (step instanceof SolveStep.Restart restart) {
            return presolving.restart(restart.smaller());
        } else if (step == SolveStep.PRESOLVE) {
            return presolving.userModel();
        } else {
            return starting.takeStarts();
        }
    }

    /** Takes every decision by the settings' rule. With several threads, a failure in any becomes the status. */
    public void runToEnd() {
        try {
            while (advance()) {
                worker.decide();
            }
        } catch (OutOfMemoryError e) {
            abandon(e);
        } catch (RuntimeException | StackOverflowError | LinkageError | AssertionError e) {
            if (worker.settings.threads == 1 || !starting.hasCheckedInput()) {
                throw e;
            }
            abandon(e);
        } finally {
            threads.close();
        }
    }

    private void abandon(Throwable cause) {
        // The last step may hold a large model, and the end needs some memory.
        next = SolveStep.TREE;
        next = endings.abandoned(cause);
    }

    private static SolveOutcome within(Model model, Settings settings, LongPredicate cancelled) {
        SolveLoop loop = new SolveLoop(model, settings, cancelled);
        loop.runToEnd();
        return loop.outcome();
    }

    /** The node that waits for a decision. */
    public NodeState state() {
        return worker.stage().search.state();
    }

    public void branch(int variable) {
        worker.stage().search.tree().branch(variable);
    }

    public SearchProgress progress() {
        return worker.progress;
    }

    /** The answer, once the solve has ended. */
    public SolveOutcome outcome() {
        return report.outcome((SolveStep.End) next);
    }

    /** All else that the solve has to tell, once it has ended. */
    public SolveReport report() {
        return report;
    }
}
