package dev.sorrel.tree.internal;

import dev.sorrel.Status;
import dev.sorrel.heuristics.internal.HeuristicHost;
import dev.sorrel.internal.Inequality;
import dev.sorrel.model.Model;
import dev.sorrel.search.Problem;
import dev.sorrel.search.SearchProgress;
import java.util.List;
import java.util.Optional;

/** What a worker needs of the solve that it serves. Points and objective values are the relaxation's. */
public interface Supervisor {
    /** What became of a point on the user's model. */
    enum Verdict {
        /** It is a solution as it stands. */
        FEASIBLE,
        /** Its integers belong to a solution with other continuous values. */
        REPAIRED,
        /** Its integers belong to no solution. */
        INFEASIBLE,
        /** The user's callback has answered it with a lazy row. */
        REJECTED,
        /** The LP for its continuous values gave no answer. */
        UNDECIDED
    }

    /** Checks a point. If that gives a better solution, the relaxation's cutoff falls. */
    Verdict offer(double[] point, String source);

    /** Finds the best solution with a point's integers, and offers it. */
    Verdict offerIntegers(double[] point, String source);

    /** Offers a point only if it is a solution as it stands, and tells whether it is. */
    boolean offerUnchanged(double[] point, String source);

    /** Whether there are lazy rows, or may come to be. */
    boolean hasLazyRows();

    /** The lazy rows that have become known since the last call. */
    List<Inequality> newLazyRows();

    /** Whether another model has any solution: feasible, infeasible or undecided. */
    Verdict findAnyPoint(Model part);

    /** The last few improving solutions, the best first. */
    List<double[]> solutions();

    long solutionCount();

    double meanSolutionValue(int variable);

    /** The problem with the domain's global bounds as they are now, and these cuts. */
    Problem problemWith(List<Inequality> cuts);

    /** The limit that forbids another node, if there is one. */
    Optional<Status> limitReached();

    /** Whether the solution is as good as the user asked for. */
    boolean isSatisfied();

    SearchProgress progress();

    HeuristicHost.PartOutcome solvePart(Model part, long work);

    /** Whether it is time to hear from other workers, if there are any. */
    boolean isNewsDue();

    /** At the root, exchanges news if that is due. Tells whether colleagues are looking for solutions. */
    boolean consultColleagues();

    boolean mayRestart();

    /**
     * Presolves within the domain's global bounds, and tells whether the solve will start again on the result.
     *
     * @param evenIfNoSmaller whether a fresh tree is wanted for its own sake
     */
    boolean prepareRestart(boolean evenIfNoSmaller);

    Optional<HeuristicHost.Likely> likelyValues();
}
