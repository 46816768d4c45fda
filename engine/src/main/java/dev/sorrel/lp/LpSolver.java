package dev.sorrel.lp;

import java.util.List;
import java.util.Optional;

/**
 * One LP, solved again and again as its bounds change. It is used by one thread. Values, duals and statuses are those
 * of the last solve, and are defined if it ended {@link LpStatus#OPTIMAL}. Reduced costs are {@code c - Aᵀy}.
 */
public interface LpSolver {
    /** Tightens or widens a variable's bounds. */
    void setBounds(int variable, double lower, double upper);

    /** Replaces a variable's objective coefficient. */
    void setCost(int variable, double cost);

    /** Solves from the last basis. */
    LpStatus solve(LpLimits limits);

    /** The optimum, offset included; after a cutoff a proven lower bound; after an iteration limit an estimate. */
    double objective();

    /** A variable's value. */
    double value(int variable);

    /** A variable's reduced cost. */
    double reducedCost(int variable);

    /** A row's activity. */
    double activity(int row);

    /** A row's dual value: positive at its lower side, negative at its upper. */
    double dual(int row);

    /** A variable's place in the basis. */
    BasisStatus variableStatus(int variable);

    /** A row's place in the basis. */
    BasisStatus rowStatus(int row);

    /** The simplex iterations of all solves so far; an estimate if the engine does not count them. */
    long iterations();

    /** The current basis. */
    Basis basis();

    /** Starts the next solve from this basis. It is a hint, which an engine may repair or ignore. */
    default void restore(Basis basis) {}

    /** Notes the present state as the one that {@link #rewind} returns to. */
    default void mark() {}

    /**
     * Starts the next solve from the marked state, faster than {@link #restore} would. The caller has first set all
     * bounds back to what they were at the mark. It is a hint too.
     */
    default void rewind() {}

    /**
     * Fills in the row multipliers whose combination of the rows is the tableau row of a basic variable.
     *
     * @return false if the engine cannot tell, in which case no Gomory cuts are made
     */
    default boolean tableauMultipliers(int basicVariable, double[] multipliers) {
        return false;
    }

    /**
     * Removes rows and appends others. The rows that stay keep their order and their place in the basis, and the new
     * ones start basic. Any {@link #mark} is forgotten.
     *
     * @param removed the rows to remove, ascending
     * @return false, with nothing changed, if the engine cannot; the search then loads a new LP
     */
    default boolean changeRows(int[] removed, List<LpRow> added) {
        return false;
    }

    /**
     * Why the last solve ended as it did; ask before anything else is done with the solver. After
     * {@link LpStatus#INFEASIBLE}, no point within the bounds satisfies the combination of rows. After
     * {@link LpStatus#CUTOFF} or {@link LpStatus#OPTIMAL}, the multipliers are duals that prove the bound.
     *
     * @return empty if the engine cannot tell, in which case nothing is learned from this LP
     */
    default Optional<RowCombination> proof() {
        return Optional.empty();
    }

    /** The {@link #objective}, less what reduced costs within the dual tolerance could still gain. */
    default double bound() {
        return objective();
    }

    /** The work of all solves so far, in units of about one visit to a matrix entry. Budgets are shares of it. */
    default long work() {
        return 10_000 * iterations();
    }

    /** Copies every variable's value and reduced cost into the arrays, which have one place for each variable. */
    default void readVariables(double[] values, double[] reducedCosts) {
        for (int j = 0; j < values.length; j++) {
            values[j] = value(j);
            reducedCosts[j] = reducedCost(j);
        }
    }

    /** Copies the activities and duals of the first {@code count} rows into the arrays. */
    default void readRows(int count, double[] activities, double[] duals) {
        for (int i = 0; i < count; i++) {
            activities[i] = activity(i);
            duals[i] = dual(i);
        }
    }
}
