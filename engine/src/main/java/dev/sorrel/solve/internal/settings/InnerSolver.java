package dev.sorrel.solve.internal.settings;

import dev.sorrel.model.Model;
import java.util.function.LongPredicate;

/** Runs a whole solve within another. */
@FunctionalInterface
public interface InnerSolver {
    /** {@code cancelled} is told the work so far. */
    SolveOutcome solve(Model model, Settings settings, LongPredicate cancelled);
}
