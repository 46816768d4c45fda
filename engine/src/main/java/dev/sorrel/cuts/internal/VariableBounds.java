package dev.sorrel.cuts.internal;

import dev.sorrel.model.SparseMatrix;

/** For each continuous x, the bounds x <= a·y + b and x >= a·y + b, y integer, that are tightest at the LP point. */
final class VariableBounds {
    /** A bound that depends on an integer variable; {@code slack} is the LP point's distance from it. */
    record Bound(int integer, double slope, double constant, double slack) {}

    final Bound[] lower;
    final Bound[] upper;
    /** The rows that are such bounds. */
    final boolean[] isBoundRow;

    VariableBounds(CutRound round) {
        lower = new Bound[round.columns];
        upper = new Bound[round.columns];
        isBoundRow = new boolean[round.model.rowCount()];
        SparseMatrix rows = round.model.rows();
        for (int i = 0; i < round.modelRows; i++) {
            int first = rows.start(i);
            if (rows.length(i) == 2 && round.integer[rows.index(first)] != round.integer[rows.index(first + 1)]) {
                int continuous = round.integer[rows.index(first)] ? first + 1 : first;
                int other = 2 * first + 1 - continuous;
                boolean positive = rows.value(continuous) > 0;
                isBoundRow[i] = true;
                note(round, continuous, other, round.model.rowUpper(i), positive);
                note(round, continuous, other, round.model.rowLower(i), !positive);
            }
        }
        for (Implications.Implication bound : round.implications.all) {
            note(round, bound.variable(), bound.upper(), bound.binary(), bound.slope(), bound.constant());
        }
    }

    private void note(CutRound round, int continuousEntry, int integerEntry, double side, boolean isUpper) {
        SparseMatrix rows = round.model.rows();
        int x = rows.index(continuousEntry);
        int y = rows.index(integerEntry);
        double slope = -rows.value(integerEntry) / rows.value(continuousEntry);
        double constant = side / rows.value(continuousEntry);
        if (Double.isFinite(side)) {
            note(round, x, isUpper, y, slope, constant);
        }
    }

    private void note(CutRound round, int x, boolean isUpper, int y, double slope, double constant) {
        double slack = Math.max(0, (isUpper ? 1 : -1) * (slope * round.value[y] + constant - round.value[x]));
        Bound[] bounds = isUpper ? upper : lower;
        if (bounds[x] == null || slack < bounds[x].slack() - 1e-5) {
            bounds[x] = new Bound(y, slope, constant, slack);
        }
    }

    static double slack(Bound bound) {
        return bound == null ? Double.POSITIVE_INFINITY : bound.slack();
    }
}
