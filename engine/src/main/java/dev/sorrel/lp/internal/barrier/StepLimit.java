package dev.sorrel.lp.internal.barrier;

/**
 * The ratio test of one side, the slacks or the duals. It also finds the weight of a corrector that allows the longest
 * step (Colombo and Gondzio, Computational Optimization and Applications 41, 2008).
 */
final class StepLimit {
    private static final int WEIGHTS = 8;

    /** A step this long needs no damping, so whatever allows it cannot block. */
    private static final double AMPLE = 1.125;

    private final double[] values;

    /** The entries that block with no weight or with all of it. No other can block at a weight in between. */
    private final int[] suspects;

    /** The longest step that keeps all values nonnegative, up to {@link #AMPLE}, and the entry that ends it. */
    double limit;

    int blocker;

    /** What the last {@link #improve} chose. */
    double weight;

    private int count;

    StepLimit(double[] values) {
        this.values = values;
        suspects = new int[values.length + 1];
    }

    double step() {
        return Math.min(1, limit);
    }

    void test(double[] change) {
        double longest = AMPLE;
        for (int p = 0; p < values.length; p++) {
            if (values[p] + longest * change[p] < 0) {
                longest = -values[p] / change[p];
                blocker = p;
            }
        }
        limit = longest;
    }

    /** Chooses the correction's weight, and sets the limit that it gives. False if none lengthens the step. */
    boolean improve(double[] change, double[] correction) {
        findSuspects(change, correction);
        boolean improved = false;
        for (int k = WEIGHTS; k > 0 && !(improved && limit >= 1); k--) {
            if (tryWeight(change, correction, (double) k / WEIGHTS)) {
                improved = true;
            } else if (improved) {
                // The limit has a single peak.
                break;
            }
        }
        return improved;
    }

    private void findSuspects(double[] change, double[] correction) {
        int found = 0;
        for (int p = 0; p < values.length; p++) {
            double without = values[p] + AMPLE * change[p];
            double with = without + AMPLE * correction[p];
            suspects[found] = p;
            found += (int) ((Double.doubleToRawLongBits(without) | Double.doubleToRawLongBits(with)) >>> 63);
        }
        count = found;
    }

    private boolean tryWeight(double[] change, double[] correction, double tried) {
        double longest = AMPLE;
        int blocking = blocker;
        for (int k = 0; k < count && longest > limit; k++) {
            int p = suspects[k];
            double sum = change[p] + tried * correction[p];
            if (values[p] + longest * sum < 0) {
                longest = -values[p] / sum;
                blocking = p;
            }
        }
        if (longest <= limit) {
            return false;
        }
        limit = longest;
        blocker = blocking;
        weight = tried;
        return true;
    }
}
