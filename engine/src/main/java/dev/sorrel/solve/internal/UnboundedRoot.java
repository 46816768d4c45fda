package dev.sorrel.solve.internal;

import dev.sorrel.Status;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.util.Optional;

/**
 * Finds out what an unbounded root LP means. Lazy rows and switches are not in the LP, and may bound what it does not.
 */
final class UnboundedRoot {
    /** The LP has no point to show the user's callback, but the model within a box of this size has. */
    private static final double REACH = 1e7;

    /** What the solve does next. */
    sealed interface Next {}

    /** Presolves again, with the lazy rows known so far as ordinary ones. */
    record SearchAgain() implements Next {}

    /** Branches on switches. */
    record Branch() implements Next {}

    record Unbounded() implements Next {}

    /** Ends as a solve within it did, which found no solution or met a limit. */
    record EndAs(Outcome inner) implements Next {}

    private final Searcher searcher;
    private final Progress progress;
    private boolean askedInBox;

    UnboundedRoot(Searcher searcher) {
        this.searcher = searcher;
        progress = searcher.progress;
    }

    Next decide(boolean hasSwitches) {
        if (progress.lazy.harden()) {
            return new SearchAgain();
        }
        if (searcher.settings.lazy.isPresent()) {
            Outcome boxed = solveInBox();
            if (progress.lazy.harden()) {
                return new SearchAgain();
            }
            if (boxed.status() != Status.OPTIMAL && boxed.status() != Status.INFEASIBLE) {
                return new EndAs(boxed);
            }
            askedInBox = true;
        }
        if (hasSwitches) {
            return new Branch();
        }
        return progress.incumbent.count() > 0 ? new Unbounded() : byAnySolution();
    }

    private Outcome solveInBox() {
        Model user = searcher.formulation.user;
        ModelBuilder boxed = user.toBuilder();
        for (int j = 0; j < user.variableCount(); j++) {
            double nearest = Math.max(user.lower(j), Math.min(user.upper(j), 0));
            boxed.setLower(j, Double.isFinite(user.lower(j)) ? user.lower(j) : nearest - REACH);
            boxed.setUpper(j, Double.isFinite(user.upper(j)) ? user.upper(j) : nearest + REACH);
        }
        Settings own = searcher.settings.inner();
        own.precision = searcher.settings.precision;
        own.nodeLimit = searcher.settings.nodeLimit;
        own.lazy = progress.lazy.relay();
        return searcher.solveWithin(boxed.build(), own);
    }

    private Next byAnySolution() {
        Settings own = NearestPoint.settingsFrom(searcher.settings);
        own.lazy = progress.lazy.relay();
        Outcome nearest = searcher.solveWithin(NearestPoint.of(searcher.formulation.user), own);
        progress.tally.countAtLeast(nearest.nodes());
        return nearest.values().isPresent() ? new Unbounded() : new EndAs(nearest);
    }

    /** What the user should know if the model is called unbounded. */
    Optional<String> doubt() {
        return askedInBox
                ? Optional.of("the lazy constraints were asked about values up to " + (long) REACH + " only")
                : Optional.empty();
    }
}
