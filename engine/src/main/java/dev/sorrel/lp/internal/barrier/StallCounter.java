package dev.sorrel.lp.internal.barrier;

/** Counts the iterations since a measure that should fall last did so by a fifth. */
final class StallCounter {
    private double reached = Double.POSITIVE_INFINITY;
    private int idleIterations;

    /** Notes the measure of a new iterate, and returns that count. */
    int idleIterations(double measure) {
        if (measure < 0.8 * reached) {
            reached = measure;
            idleIterations = 0;
        } else {
            idleIterations++;
        }
        return idleIterations;
    }
}
