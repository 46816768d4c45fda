package dev.sorrel.lp.internal.barrier;

/** The iterate with the least error so far, without its residuals. Late iterates may be worse than earlier ones. */
final class BestIterate {
    final Iterate point;

    /** The largest of its relative primal residual, dual residual and gap; infinite while there is no iterate. */
    double error = Double.POSITIVE_INFINITY;

    BestIterate(BarrierLp lp) {
        point = new Iterate(lp);
    }

    void offer(Iterate candidate, double candidateError) {
        if (candidateError < error) {
            error = candidateError;
            point.copyFrom(candidate);
        }
    }
}
