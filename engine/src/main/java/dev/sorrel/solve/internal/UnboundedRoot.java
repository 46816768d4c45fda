package dev.sorrel.solve.internal;

import dev.sorrel.Status;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.solve.internal.formulation.NearestPoint;
import dev.sorrel.solve.internal.settings.Settings;
import dev.sorrel.solve.internal.settings.SolveOutcome;
import dev.sorrel.solve.internal.worker.Worker;
import java.util.Optional;

/**
 * Finds out what an unbounded root LP means. Lazy rows and switches are not in the LP, and may bound what it does not.
 */
final class UnboundedRoot {
    /** The LP has no point to show the user's callback, but the model within a box of this size has. */
    private static final double REACH = 1e7;

    /** What the unbounded LP means for the solve. */
    sealed interface Decision {}

    /** Presolves again, with the lazy rows known so far as ordinary ones. */
    record SearchAgain() implements Decision {}

    /** Branches on switches. */
    record Branch() implements Decision {}

    record Unbounded() implements Decision {}

    /** Ends as a solve within it did, which found no solution or met a limit. */
    record EndAs(SolveOutcome inner) implements Decision {}

    private final Worker worker;
    private boolean askedInBox;

    UnboundedRoot(Worker worker) {
        this.worker = worker;
    }

    Decision decide(boolean hasSwitches) {
        if (worker.lazy.harden()) {
            return new SearchAgain();
        }
        if (worker.settings.lazy.isPresent()) {
            SolveOutcome boxed = solveInBox();
            if (worker.lazy.harden()) {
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
        return worker.incumbent.count() > 0 ? new Unbounded() : byAnySolution();
    }

    private SolveOutcome solveInBox() {
        Model user = worker.formulation.user;
        ModelBuilder boxed = user.toBuilder();
        for (int j = 0; j < user.variableCount(); j++) {
            double nearest = Math.max(user.lower(j), Math.min(user.upper(j), 0));
            boxed.setLower(j, Double.isFinite(user.lower(j)) ? user.lower(j) : nearest - REACH);
            boxed.setUpper(j, Double.isFinite(user.upper(j)) ? user.upper(j) : nearest + REACH);
        }
        Settings own = worker.settings.inner();
        own.precision = worker.settings.precision;
        own.nodeLimit = worker.settings.nodeLimit;
        own.lazy = worker.lazy.relay();
        return worker.nested.solve(boxed.build(), own);
    }

    private Decision byAnySolution() {
        Settings own = NearestPoint.settingsFrom(worker.settings);
        own.lazy = worker.lazy.relay();
        SolveOutcome nearest = worker.nested.solve(NearestPoint.of(worker.formulation.user), own);
        worker.statistics.countAtLeast(nearest.nodes());
        return nearest.values().isPresent() ? new Unbounded() : new EndAs(nearest);
    }

    /** What the user should know if the model is called unbounded. */
    Optional<String> warning() {
        return askedInBox
                ? Optional.of("the lazy constraints were asked about values up to " + (long) REACH + " only")
                : Optional.empty();
    }
}
