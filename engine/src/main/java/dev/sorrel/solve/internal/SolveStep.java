package dev.sorrel.solve.internal;

import dev.sorrel.Status;
import dev.sorrel.presolve.internal.Presolved;
import dev.sorrel.solve.internal.formulation.Reformulation;
import dev.sorrel.warmstart.internal.WarmStart;
import java.util.Optional;

/** The step that a solve takes next, with what that step needs. */
sealed interface SolveStep {
    SolveStep START = new TakeStarts();
    SolveStep PRESOLVE = new Presolve();
    SolveStep TREE = new SearchTree();
    SolveStep DECIDE = new Decide();

    /** Take in what the user knows. */
    record TakeStarts() implements SolveStep {}

    /** Presolve the user's model. */
    record Presolve() implements SolveStep {}

    /** Set up the search of a presolved problem. */
    record Open(Reformulation problem, WarmStart start) implements SolveStep {}

    /** Go on with the root, while other workers look for solutions or not. */
    record SolveRoot(boolean othersSearch) implements SolveStep {}

    record SearchTree() implements SolveStep {}

    /** The focus node waits for a branching decision. */
    record Decide() implements SolveStep {}

    /** Leave the present search for its problem presolved again. */
    record Restart(Presolved smaller) implements SolveStep {}

    record End(Status status, Optional<String> message) implements SolveStep {
        End(Status status) {
            this(status, Optional.empty());
        }
    }
}
