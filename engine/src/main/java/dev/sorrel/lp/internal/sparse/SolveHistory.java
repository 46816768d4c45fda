package dev.sorrel.lp.internal.sparse;

/** Running means of one half of the solves into one vector, which predict what a hypersparse solve would cost. */
public final class SolveHistory {
    private static final double LEAST_WORK_PER_NONZERO = 16;
    private static final double NEWEST_SHARE = 0.1;
    /** While solves are dense, the rate sinks by this share each time, until a hypersparse one is tried again. */
    private static final double FORGOTTEN_SHARE = 0.002;

    private double nonzeros;
    private double sparseWork;

    /** The expected work, where the right side has so many nonzeros. */
    public double sparseWork(int given) {
        return Math.max(sparseWork, LEAST_WORK_PER_NONZERO * Math.max(given, nonzeros));
    }

    public double nonzeros() {
        return nonzeros;
    }

    public void noteSparse(int count, long work) {
        nonzeros += NEWEST_SHARE * (count - nonzeros);
        sparseWork += NEWEST_SHARE * (work - sparseWork);
    }

    public void noteDense(double count) {
        double workPerNonzero = sparseWork / (nonzeros + 1);
        nonzeros += NEWEST_SHARE * (count - nonzeros);
        sparseWork = (1 - FORGOTTEN_SHARE) * workPerNonzero * (nonzeros + 1);
    }
}
