package dev.sorrel.cuts.internal;

import dev.sorrel.cuts.Cut;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.function.Consumer;
import java.util.function.IntToDoubleFunction;

/**
 * Gomory mixed-integer cuts: the rounding of a fractional variable's tableau row. The row is rebuilt from the
 * multipliers, so an inexact basis inverse gives a weaker cut and never a wrong one.
 */
final class GomorySeparator implements Separator {
    private static final int MAX_ROWS = 100;
    /** Gives up on the round after this many rows in succession gave nothing, as where all are too dense. */
    private static final int MAX_FAILURES = 15;

    @Override
    public void separate(CutRound round, Consumer<Cut> offer) {
        int[] fractional = round.relaxation.fractional(round.value);
        IntToDoubleFunction fractionality = j -> Math.abs(round.value[j] - Math.rint(round.value[j]));
        IntArrays.mergeSort(
                fractional, (a, b) -> Double.compare(fractionality.applyAsDouble(b), fractionality.applyAsDouble(a)));
        double[] multipliers = new double[round.model.rowCount()];
        SparseSum sum = new SparseSum(round.value.length);
        MirRounding rounding = new MirRounding(round, null);
        int failures = 0;
        for (int k = 0; k < Math.min(MAX_ROWS, fractional.length) && failures < MAX_FAILURES; k++) {
            if (round.mustStop() || !round.relaxation.lp.tableauMultipliers(fractional[k], multipliers)) {
                return;
            }
            sum.clear();
            for (int row = 0; row < multipliers.length; row++) {
                if (Math.abs(multipliers[row]) > 1e-11) {
                    round.addRow(sum, row, multipliers[row]);
                }
            }
            Cut cut = rounding.round(sum, 1);
            failures = cut == null ? failures + 1 : 0;
            if (cut != null) {
                offer.accept(cut);
            }
        }
    }
}
