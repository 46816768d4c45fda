package dev.sorrel.search.internal;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.search.Pseudocosts;

/** Running means of the gain for each unit, by variable and direction. */
final class PseudocostTable implements Pseudocosts {
    private final double[] sums;
    private final int[] counts;
    private final double[] totalSums = new double[2];
    private final long[] totalCounts = new long[2];

    PseudocostTable(int variables) {
        sums = new double[2 * variables];
        counts = new int[2 * variables];
    }

    /** Records the gain from rounding a variable that stood at {@code value}. */
    void observe(int variable, double value, boolean up, double gain) {
        double distance = up ? Math.ceil(value) - value : value - Math.floor(value);
        if (distance > Tolerances.INTEGRALITY && Double.isFinite(gain)) {
            int direction = up ? 1 : 0;
            double unitGain = Math.max(0, gain) / distance;
            sums[2 * variable + direction] += unitGain;
            counts[2 * variable + direction]++;
            totalSums[direction] += unitGain;
            totalCounts[direction]++;
        }
    }

    @Override
    public double unitGain(int variable, boolean up) {
        int direction = up ? 1 : 0;
        int count = counts[2 * variable + direction];
        if (count > 0) {
            return sums[2 * variable + direction] / count;
        }
        return totalCounts[direction] > 0 ? totalSums[direction] / totalCounts[direction] : 1;
    }

    @Override
    public int count(int variable, boolean up) {
        return counts[2 * variable + (up ? 1 : 0)];
    }
}
