package dev.sorrel.heuristics.internal;

import dev.sorrel.model.Model;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.search.Pseudocosts;
import java.util.List;
import java.util.Optional;
import java.util.Random;

/** What a search lets its heuristics see and do. Points and objective values are the relaxation's. */
public interface HeuristicHost {
    /**
     * How the search of a sub-model ended.
     *
     * @param best its best solution below the cutoff
     * @param isComplete whether it searched everything
     */
    record PartOutcome(Optional<double[]> best, boolean isComplete) {}

    /**
     * What the variables were in the solutions of similar models.
     *
     * @param confidence how often each had its value; 0 if that is unknown
     */
    record Likely(double[] values, double[] confidence) {}

    Relaxation relaxation();

    /** Empty without hints. */
    Optional<Likely> likelyValues();

    Pseudocosts pseudocosts();

    Random random();

    /** The last few improving solutions, the best first. They may lie outside the domain. */
    List<double[]> solutions();

    /** Has a point checked against the user's model; true if it became the incumbent. */
    boolean offer(double[] point, String source);

    /** Whether further search from this node is pointless or forbidden. */
    boolean isDone();

    /** Propagates, and learns from a failure if that is due; false if no point is left. */
    boolean propagate();

    /** Learns from the contradiction that ends the trail, at the caller's expense. */
    void learnFromContradiction();

    /** Learns from the LP that has just pruned, if that is due. */
    void learnFromLp();

    /** Searches another model, whose objective is measured as the relaxation's, for so much work. */
    PartOutcome solvePart(Model part, long work);
}
