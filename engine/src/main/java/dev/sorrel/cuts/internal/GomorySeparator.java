package dev.sorrel.cuts.internal;

import dev.sorrel.internal.Part;
import dev.sorrel.internal.Sorting;

/**
 * Gomory mixed-integer cuts: the rounding of a fractional variable's tableau row, strengthened by whole slacks,
 * variable bounds and the choice of a divisor. The row is rebuilt from the multipliers, so an inexact basis inverse
 * gives a weaker cut and never a wrong one.
 */
final class GomorySeparator implements Separator {
    private static final int MAX_ROWS = 300;

    /** Gives up on the round after this many rows in succession gave nothing, as where all are too dense. */
    private static final int MAX_FAILURES = 20;

    private BaseRow base;
    private MirRounding mir;

    /** By variable, the entries that its last tableau row summed; sparse rows give the better cuts. */
    private int[] lastEntries;

    @Override
    public Part part() {
        return Part.budgeted("cuts/gomory", "Gomory mixed-integer cuts");
    }

    @Override
    public void separate(CutRound round) {
        if (base == null) {
            base = new BaseRow(round);
            mir = new MirRounding(base);
            lastEntries = new int[round.columns];
        }
        int[] fractional = round.relaxation.point().fractional().clone();
        double[] keys = new double[fractional.length];
        for (int k = 0; k < keys.length; k++) {
            double fraction = round.value[fractional[k]] - Math.floor(round.value[fractional[k]]);
            keys[k] = -fraction
                    * (1 - fraction)
                    * (1 + round.random.nextDouble())
                    / Math.sqrt(20 + lastEntries[fractional[k]]);
        }
        Sorting.byKey(fractional, keys, keys.length);
        double[] multipliers = new double[round.rows.count()];
        int failures = 0;
        for (int k = 0;
                k < Math.min(MAX_ROWS, fractional.length) && failures < MAX_FAILURES && !round.mustStop();
                k++) {
            if (!round.relaxation.tableauMultipliers(fractional[k], multipliers)) {
                return;
            }
            failures = combine(round, fractional[k], multipliers) && cut() ? 0 : failures + 1;
        }
    }

    private boolean combine(CutRound round, int variable, double[] multipliers) {
        long entries = 0;
        for (int row = 0; row < multipliers.length; row++) {
            entries += Math.abs(multipliers[row]) > 1e-11 ? round.rows.length(row) : 0;
        }
        lastEntries[variable] = (int) Math.min(entries, Integer.MAX_VALUE / 2);
        if (entries > 2000 + 50L * round.maxTerms) {
            return false;
        }
        round.sum.clear();
        for (int row = 0; row < multipliers.length; row++) {
            if (Math.abs(multipliers[row]) > 1e-11) {
                round.addRow(row, multipliers[row]);
            }
        }
        return true;
    }

    private boolean cut() {
        if (base.load(1, 0, true) && mir.search(false)) {
            return true;
        }
        return base.load(-1, 0, false) && mir.round();
    }
}
