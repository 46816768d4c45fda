package dev.sorrel.tree.internal.environment;

import dev.sorrel.model.Start;
import java.util.List;

/** Checks the points that a search finds, and keeps the solutions. Points are in the relaxation's variables. */
public interface SolutionStore {
    /** Checks a point. If that gives a better solution, the relaxation's cutoff falls. */
    Verdict offer(double[] point, String source);

    /** Finds the best solution with a point's integers, and offers it. */
    Verdict offerIntegers(double[] point, String source);

    /** Offers a point only if it is a solution as it stands, and tells whether it is. */
    boolean offerUnchanged(double[] point, String source);

    /** Offers values of the user's variables, which a search of so much work completes if some are missing. */
    void offerOriginal(Start values, String source, long work);

    /** The last few improving solutions, the best first. */
    List<double[]> latest();

    /** The number of improving solutions so far. */
    long count();

    /** A variable's mean over all of those. */
    double meanValue(int variable);
}
