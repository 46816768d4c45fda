package dev.sorrel.heuristics.internal.builtin;

import dev.sorrel.heuristics.HeuristicContext;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import java.util.Optional;

/** For each variable, the number of rows that moving it down or up can break. */
final class Locks {
    final int[] down;
    final int[] up;

    /** The heuristics of a search share one. */
    static Locks of(HeuristicContext context) {
        return context.shared(Locks.class, () -> new Locks(context.model()));
    }

    private Locks(Model model) {
        down = new int[model.variableCount()];
        up = new int[model.variableCount()];
        SparseMatrix rows = model.rows();
        for (int i = 0; i < model.rowCount(); i++) {
            for (int k = rows.start(i); k < rows.end(i); k++) {
                boolean positive = rows.value(k) > 0;
                (positive ? up : down)[rows.index(k)] += Double.isFinite(model.rowUpper(i)) ? 1 : 0;
                (positive ? down : up)[rows.index(k)] += Double.isFinite(model.rowLower(i)) ? 1 : 0;
            }
        }
    }

    /** Rounds each fractional variable the way that no row objects to; empty if one has no such way. */
    Optional<double[]> round(double[] point, int[] fractional) {
        for (int j : fractional) {
            if (down[j] > 0 && up[j] > 0) {
                return Optional.empty();
            }
        }
        double[] rounded = point.clone();
        for (int j : fractional) {
            rounded[j] = down[j] == 0 ? Math.floor(point[j]) : Math.ceil(point[j]);
        }
        return Optional.of(rounded);
    }
}
