package dev.sorrel.solve.internal.worker;

import dev.sorrel.WorkerStatistics;
import dev.sorrel.internal.Technique;
import dev.sorrel.solve.internal.settings.BatchSolver;
import dev.sorrel.tree.internal.branchandbound.TreeEnd;
import java.util.List;
import java.util.Optional;

/** The threads of a solve, as its loop meets them. The defaults are those of a solve with one thread. */
public interface Coordinator {
    Technique DELAY = Technique.plain("threads/delay", "Keeps to one thread until a solve has proved not to be short");
    Technique IDLE_WORK = Technique.plain("threads/scouts", "Threads without nodes look for solutions and probe");

    /** The worker on the caller's thread. It alone works on roots, restarts and ends the solve. */
    Worker worker();

    /** Solves the independent parts of a model. */
    default BatchSolver batchSolver() {
        return worker().nested;
    }

    /** Between two steps of the root. Tells whether other workers are looking for solutions. */
    default boolean exchangeAtRoot() {
        return false;
    }

    /** Says what the end of the first worker's own search means for the whole tree. After a pause it goes on. */
    default TreeEnd settle(TreeEnd end) {
        return end;
    }

    /** Hears that the first worker has let go of its search. */
    default void leaveStage() {}

    /** For a solve that is cut short: ends the other workers, and takes in all that they hold. */
    default void gather() {}

    /** Ends the other workers. */
    default void close() {}

    /** What another worker has thrown. */
    default Optional<Throwable> failure() {
        return Optional.empty();
    }

    /** Once the solve has ended. */
    default List<WorkerStatistics> statistics() {
        WorkCounts counts = worker().counts();
        return List.of(new WorkerStatistics(
                counts.nodes(), counts.work(), 0, worker().progress.seconds()));
    }
}
