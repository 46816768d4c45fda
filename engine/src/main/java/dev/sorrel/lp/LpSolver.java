package dev.sorrel.lp;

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
}
