package dev.sorrel.cuts.internal.builtin;

import dev.sorrel.cuts.Separator;
import dev.sorrel.cuts.SeparatorContext;
import dev.sorrel.internal.Sorting;

/**
 * Gomory mixed-integer cuts: the rounding of a fractional variable's tableau row, strengthened by integral slacks,
 * variable bounds and the choice of a divisor. The row is rebuilt from the multipliers, so an inexact basis inverse
 * gives a weaker cut and never a wrong one.
 */
public final class GomorySeparator implements Separator {
    private static final int MAX_ROWS = 300;

    /** Gives up on the round after this many rows in succession gave nothing, as where all are too dense. */
    private static final int MAX_FAILURES = 20;

    private RowSum sum;
    private BaseRow base;
    private MirRounding mir;

    /** By variable, the entries that its last tableau row summed; sparse rows give the better cuts. */
    private int[] lastEntries;

    @Override
    public String name() {
        return "gomory";
    }

    @Override
    public String settingDescription() {
        return "Gomory mixed-integer cuts";
    }

    @Override
    public Separator forSearch() {
        return new GomorySeparator();
    }

    @Override
    public void separate(SeparatorContext context) {
        if (base == null) {
            sum = RowSum.of(context);
            base = new BaseRow(context);
            mir = new MirRounding(base);
            lastEntries = new int[context.variableCount()];
        }
        int[] fractional = context.fractional();
        double[] keys = new double[fractional.length];
        for (int k = 0; k < keys.length; k++) {
            double fraction = context.value(fractional[k]) - Math.floor(context.value(fractional[k]));
            keys[k] = -fraction
                    * (1 - fraction)
                    * (1 + context.random().nextDouble())
                    / Math.sqrt(20 + lastEntries[fractional[k]]);
        }
        Sorting.byKey(fractional, keys, keys.length);
        double[] multipliers = new double[context.rowCount()];
        int failures = 0;
        for (int k = 0;
                k < Math.min(MAX_ROWS, fractional.length) && failures < MAX_FAILURES && !context.mustReturn();
                k++) {
            if (!context.tableauMultipliers(fractional[k], multipliers)) {
                return;
            }
            failures = combine(context, fractional[k], multipliers) && cut() ? 0 : failures + 1;
        }
    }

    private boolean combine(SeparatorContext context, int variable, double[] multipliers) {
        long entries = 0;
        for (int row = 0; row < multipliers.length; row++) {
            entries += Math.abs(multipliers[row]) > 1e-11 ? context.rowLength(row) : 0;
        }
        lastEntries[variable] = (int) Math.min(entries, Integer.MAX_VALUE / 2);
        if (entries > 2000 + 50L * context.mostTerms()) {
            return false;
        }
        sum.clear();
        for (int row = 0; row < multipliers.length; row++) {
            if (Math.abs(multipliers[row]) > 1e-11) {
                sum.addRow(row, multipliers[row]);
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
