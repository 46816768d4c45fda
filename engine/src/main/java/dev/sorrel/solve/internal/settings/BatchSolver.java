package dev.sorrel.solve.internal.settings;

import dev.sorrel.model.Model;
import java.util.List;
import java.util.Optional;

/** Solves independent models within a solve. */
public interface BatchSolver {
    /** Whether it solves several at once, so that large batches pay. */
    boolean isParallel();

    /** A model that follows one that was not solved may have no outcome. */
    List<Optional<SolveOutcome>> solveAll(List<Model> models, Settings settings);
}
