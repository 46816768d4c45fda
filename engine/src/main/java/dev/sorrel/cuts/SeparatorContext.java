package dev.sorrel.cuts;

import dev.sorrel.plugin.Cliques;
import dev.sorrel.plugin.SearchContext;
import dev.sorrel.search.NodeState;

/**
 * The LP solution that a {@link Separator} is to cut off. Sorrel implements this; do not.
 *
 * <p>The LP's rows are the model's, followed by the cuts that it holds now. The activity of row i counts as one more
 * variable, with the number {@code variableCount() + i}. Bounds are global, so a cut that rests on them holds in the
 * whole tree.
 */
public interface SeparatorContext extends SearchContext {
    /** The number of the model's variables. */
    int variableCount();

    /** The number of the LP's rows. */
    int rowCount();

    /** The LP value of a variable or an activity. */
    double value(int variable);

    /** The global lower bound of a variable or an activity. */
    double lower(int variable);

    /** The global upper bound of a variable or an activity. */
    double upper(int variable);

    /** Whether a variable or an activity may be taken to be an integer. */
    boolean isIntegral(int variable);

    /** How far a variable or an activity lies from its nearer bound. */
    default double boundDistance(int variable) {
        return Math.max(0, Math.min(value(variable) - lower(variable), upper(variable) - value(variable)));
    }

    /** A new array of the integer variables with a fractional value, ascending. */
    int[] fractional();

    /** A row's dual value. */
    double dual(int row);

    /** The number of a row's terms. */
    int rowLength(int row);

    /** The variable of a row's term. */
    int rowVariable(int row, int term);

    /** The coefficient of a row's term. */
    double rowCoefficient(int row, int term);

    /**
     * Fills in one multiplier for each row, so that the sum of multiplier times (row less its activity) is the tableau
     * row of a basic variable. That sum is zero at every point, however inexact the multipliers are.
     *
     * @return false if the variable is not basic, or the LP engine cannot tell
     */
    boolean tableauMultipliers(int basicVariable, double[] multipliers);

    /** The known cliques among the binaries. */
    Cliques cliques();

    /** The known bounds on variables that depend on an integer. */
    VariableBounds variableBounds();

    /** The most terms that a cut from {@link #newCut} should have here. */
    int mostTerms();

    /** The node whose LP this is. */
    NodeState node();

    /** Begins a cut that is summed from terms, and ends any that was begun before. */
    CutBuilder newCut();

    /** Offers a cut over the model's variables just as it is, and tells whether it was new. */
    boolean addCut(Cut cut);
}
