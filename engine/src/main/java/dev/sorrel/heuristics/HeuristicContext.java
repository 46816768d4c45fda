package dev.sorrel.heuristics;

import dev.sorrel.cuts.Cut;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Start;
import dev.sorrel.plugin.SearchContext;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Pseudocosts;
import java.util.List;

/** What a {@link Heuristic} can see and do. Arrays that it returns are new. Sorrel implements this; do not. */
public interface HeuristicContext extends SearchContext, ProbingMode {
    /** The integer variables, ascending. */
    int[] integers();

    /** Whether there is an LP solution, which the next four methods need. */
    boolean hasLp();

    /** The node's LP solution, which probing leaves as it is. */
    double[] lpValues();

    /** The integers that are fractional in it, ascending. */
    int[] fractional();

    /** A variable's reduced cost in it. */
    double reducedCost(int variable);

    /** The node itself. */
    NodeState node();

    /** The search's pseudocosts. */
    Pseudocosts pseudocosts();

    /** How many of the last few improving solutions are kept. */
    int solutionCount();

    /** A variable's value in one of those; rank 0 is the best. It may lie outside the present bounds. */
    double solutionValue(int rank, int variable);

    /** One of those solutions. */
    double[] solution(int rank);

    /**
     * The feasible point to improve at {@link Heuristic.Timing#NEW_SOLUTION}, which need not be the best one.
     *
     * @throws IllegalStateException at any other timing
     */
    double[] startPoint();

    /** Whether a policy has hints for this model's integers. */
    boolean hasHints();

    /** The value that a variable mostly had in the solutions of similar models. */
    double likelyValue(int variable);

    /** How often it had that value; 0 if nothing is known. */
    double confidence(int variable);

    /**
     * Has a point checked against the user's model. If only its continuous values are off, they are recomputed.
     *
     * @return whether it became the incumbent
     */
    boolean offer(double[] point);

    /**
     * As {@link #offer}, for a point that is known to be feasible. It is checked only if it is below the cutoff, and
     * the best of a call goes on to the heuristics that improve solutions.
     */
    boolean offerFeasible(double[] point);

    /** Fixes the given values where propagation allows, and searches the rest as a sub-MIP within the budget. */
    boolean offerPartial(Start values);

    /** Offers values of the user's own variables. If some are missing, a search within the budget completes them. */
    boolean offerOriginal(Start values);

    /** Searches the model within the present bounds and with these further rows, and offers what it finds. */
    SubMipResult solveSubMip(List<Cut> rows, long work);

    /** A new LP of the model without cuts, which starts from the node's basis. Its costs and bounds may be changed. */
    LpSolver copyLp();

    /** Solves such an LP under the solve's limits, and counts its work. */
    LpStatus solve(LpSolver copy, long work);
}
