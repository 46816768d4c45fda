package dev.sorrel.presolve;

import dev.sorrel.plugin.PluginContext;

/**
 * The problem under presolve, which is always minimised, and the reductions that a {@link Presolver} can make. Sorrel
 * implements this; do not.
 *
 * <p>Variables and rows keep their numbers while others are removed. In a solve's first presolve these are the numbers
 * of the user's model; after a restart, {@link #variables()} translates. A method that is given a removed variable or
 * row, or NaN, throws an {@link IllegalArgumentException}.
 */
public interface PresolverContext extends PluginContext {
    /** A copy of the nonzeros of a row or a column, by ascending index. */
    interface Entries {
        /** The number of nonzeros. */
        int size();

        /** The variable of a row's entry, or the row of a column's. */
        int index(int entry);

        /** The coefficient. */
        double value(int entry);
    }

    /** One more than the highest number that a variable can have. */
    int variableCount();

    /** One more than the highest number that a row can have. */
    int rowCount();

    /** Whether the variable is still in the problem. */
    boolean hasVariable(int variable);

    /** Whether the row is in the problem. */
    boolean hasRow(int row);

    /**
     * Whether the variable is in the problem, and its bounds, cost or locks changed since this presolver's last call.
     */
    boolean variableChanged(int variable);

    /** Whether the row is in the problem, and it or a bound in it changed since this presolver's last call. */
    boolean rowChanged(int row);

    /** The variable's lower bound. */
    double lower(int variable);

    /** The variable's upper bound. */
    double upper(int variable);

    /** The variable's cost. */
    double cost(int variable);

    /** Whether the variable is an integer, or is known to be integral in some optimum. */
    boolean isInteger(int variable);

    /**
     * Whether a lazy row, an indicator or a set may name the variable. Those constraints are not among the rows, so
     * none of its feasible values may be discarded.
     */
    boolean isProtected(int variable);

    /** The row's lower side. */
    double rowLower(int row);

    /** The row's upper side. */
    double rowUpper(int row);

    /** The row's nonzeros. */
    Entries row(int row);

    /** The variable's nonzeros. */
    Entries column(int variable);

    /** Raises a lower bound, and tells whether it moved. A bound above the upper one makes the problem infeasible. */
    boolean tightenLower(int variable, double value);

    /** Lowers an upper bound, and tells whether it moved. A bound below the lower one makes the problem infeasible. */
    boolean tightenUpper(int variable, double value);

    /** Tightens both bounds to a value, and tells whether either moved. */
    boolean fix(int variable, double value);

    /**
     * Replaces a variable everywhere by {@code constant + slope * kept}, and passes its bounds on. It declines and
     * returns false if the variable is protected, if an integer could become fractional, or if the numbers are too
     * large or too small to be safe.
     */
    boolean aggregate(int variable, int kept, double slope, double constant);

    /** Removes a row that the other rows, the bounds and the integrality imply. */
    void dropRow(int row);

    /** Ends the solve of this problem, which has no solution. */
    void declareInfeasible();
}
