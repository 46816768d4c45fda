package dev.sorrel.solve.internal;

import dev.sorrel.Status;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.search.NodeOutcome;
import dev.sorrel.search.SearchListener;
import dev.sorrel.solve.internal.worker.Coordinator;
import dev.sorrel.solve.internal.worker.Worker;
import dev.sorrel.tree.internal.Search;
import java.util.Optional;

/** The ways in which a search can end, each with what it means for the bounds and the status of the solve. */
final class Endings {
    private final Coordinator threads;
    private final Worker worker;
    private final SolveReport report;
    private boolean hasWidenedTolerance;

    Endings(Coordinator threads, SolveReport report) {
        this.threads = threads;
        this.report = report;
        worker = threads.worker();
    }

    /** Whether the search is repeated with all rows widened by the user's tolerance. */
    boolean hasWidenedTolerance() {
        return hasWidenedTolerance;
    }

    /** Keeps what the present stage has shown, and lets go of its tree. */
    void leaveStage() {
        if (worker.hasStage()) {
            report.noteFinished(worker.stage());
        }
        worker.progress.noteBound();
        worker.dropStage();
        threads.leaveStage();
    }

    /** A model with no exact solution may still have one within a tolerance that the user has widened. */
    SolveStep exhausted() {
        leaveStage();
        boolean solved = worker.incumbent.count() > 0;
        if (!solved && !hasWidenedTolerance && worker.settings.precision.feasibility() > 2 * Tolerances.FEASIBILITY) {
            hasWidenedTolerance = true;
            worker.progress.forgetBound();
            return SolveStep.PRESOLVE;
        }
        worker.progress.provedAll();
        return new SolveStep.End(solved ? Status.OPTIMAL : Status.INFEASIBLE);
    }

    /** As {@link #exhausted}, before there was a tree whose nodes the listeners could hear of. */
    SolveStep closedAtRoot() {
        SolveStep next = exhausted();
        if (next instanceof SolveStep.End) {
            NodeOutcome outcome = worker.incumbent.count() > 0 ? NodeOutcome.CUTOFF : NodeOutcome.INFEASIBLE;
            for (SearchListener listener : worker.settings.listeners) {
                listener.nodeClosed(Search.closedRoot(worker.incumbent.limit(), outcome), worker.progress);
            }
        }
        return next;
    }

    SolveStep unbounded(Optional<String> warning) {
        warning.ifPresent(report.warnings::add);
        worker.dropStage();
        worker.progress.forgetBound();
        worker.incumbent.clear();
        return new SolveStep.End(Status.UNBOUNDED);
    }

    /** Before a step that the memory cap has no room for. */
    SolveStep outOfMemory(String step, long needed) {
        report.warnings.add(step + " needs a memory cap of about " + (1 + (needed >> 20)) + " MB");
        return new SolveStep.End(Status.MEMORY_LIMIT);
    }

    SolveStep atLimit() {
        if (worker.clock.mustStop()) {
            threads.gather();
        }
        Status status = worker.limits.reached().orElse(Status.INTERRUPTED);
        return threads.failure().isPresent() ? abandoned(threads.failure().get()) : new SolveStep.End(status);
    }

    /** Lets go of the tree, and keeps the best solution. With several threads the tree may have lost nodes. */
    SolveStep abandoned(Throwable cause) {
        if (worker.settings.threads == 1) {
            worker.progress.noteBound();
        }
        worker.dropStage();
        threads.leaveStage();
        threads.gather();
        return cause instanceof OutOfMemoryError
                ? new SolveStep.End(Status.MEMORY_LIMIT)
                : failed("a worker failed: " + cause);
    }

    static SolveStep failed(String cause) {
        return new SolveStep.End(Status.ERROR, Optional.of(cause));
    }
}
