package dev.sorrel.explain;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.SparseMatrix;
import java.util.BitSet;

/** What a proof of infeasibility rests on: the rows that it combines, and the bounds of what does not cancel. */
final class FarkasSupport {
    private final Constraints constraints;
    private final BitSet used = new BitSet();
    private final BitSet usedSides = new BitSet();
    private final double[] sums;
    private final double[] magnitudes;

    FarkasSupport(Constraints constraints) {
        this.constraints = constraints;
        sums = new double[constraints.model.variableCount()];
        magnitudes = new double[sums.length];
    }

    void add(int row, double multiplier) {
        if (multiplier != 0) {
            used.set(row);
            usedSides.set(2 * row + (multiplier > 0 ? 0 : 1));
            if (constraints.isEquation(row)) {
                usedSides.set(2 * row, 2 * row + 2);
            }
            SparseMatrix rows = constraints.model.rows();
            for (int k = rows.start(row); k < rows.end(row); k++) {
                sums[rows.index(k)] += multiplier * rows.value(k);
                magnitudes[rows.index(k)] += Math.abs(multiplier * rows.value(k));
            }
        }
    }

    /** Round-off decides what cancels, so the caller confirms that these sides are infeasible. */
    BitSet within(BitSet sides) {
        for (int j = 0; j < sums.length; j++) {
            if (Math.abs(sums[j]) > Tolerances.EPSILON * magnitudes[j]) {
                used.set(constraints.firstBound + j);
                usedSides.set(2 * (constraints.firstBound + j) + (sums[j] > 0 ? 1 : 0));
            }
        }
        return Constraints.within(sides, used);
    }

    /** As {@link #within}, with only the side of each range and variable that the multipliers' signs call for. */
    BitSet oneSidedWithin(BitSet sides) {
        BitSet kept = within(sides);
        kept.and(usedSides);
        return kept;
    }
}
