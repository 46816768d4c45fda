package dev.sorrel.heuristics;

import dev.sorrel.lp.LpStatus;
import dev.sorrel.plugin.LocalBounds;

/**
 * Tries out bounds at a node, with propagation and LP solves. Sorrel implements this; do not.
 *
 * <pre>{@code
 * int mark = probing.mark();
 * probing.fix(variable, 1);
 * if (!probing.propagate()) {
 *     probing.undoTo(mark);
 * }
 * }</pre>
 */
public interface ProbingMode extends LocalBounds {
    /** A variable's lower bound in the whole tree. */
    double globalLower(int variable);

    /** A variable's upper bound in the whole tree. */
    double globalUpper(int variable);

    /** The number of bound changes in force, to which {@link #undoTo} can return. */
    int mark();

    /** The variable of the bound change at this place, from 0 to just below the {@link #mark}. */
    int changedVariable(int position);

    /** Takes back the changes since a mark of this call. */
    void undoTo(int mark);

    /** Tightens a bound, if this is tighter. That of an integer is rounded inwards. */
    void tighten(int variable, boolean upper, double value);

    /** Tightens both bounds to a value. */
    default void fix(int variable, double value) {
        tighten(variable, false, value);
        tighten(variable, true, value);
    }

    /** Draws the consequences of the changes so far; false if no point is left. */
    boolean propagate();

    /** Readies the node's LP for {@link #solveLp}. Call it while no bound is changed. */
    void beginLpProbing();

    /**
     * Solves the LP within the present bounds. Running out of {@code work} is reported as an iteration limit.
     *
     * @throws IllegalStateException without {@link #beginLpProbing}
     */
    LpStatus solveLp(long work);

    /** Copies the optimum of the last {@link #solveLp}, and returns the integers that are fractional in it. */
    int[] readLp(double[] values);

    /** Lets the search learn from the propagation or the LP that has just failed, if its own budget allows. */
    void learnFromFailure();

    /** Learns a conflict from the propagation that has just failed, at this heuristic's expense. */
    void learnConflict();
}
