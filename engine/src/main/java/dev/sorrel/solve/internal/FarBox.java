package dev.sorrel.solve.internal;

import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;

/**
 * An unbounded LP has no point to show the user's callback. Its model within a wide box has, and the rows that this
 * draws from the callback may bound it.
 */
final class FarBox {
    static final double REACH = 1e7;

    private FarBox() {}

    static Outcome solve(Searcher searcher) {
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
        own.lazy = searcher.progress.lazy.relay();
        return searcher.solveWithin(boxed.build(), own);
    }
}
