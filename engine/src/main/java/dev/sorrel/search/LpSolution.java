package dev.sorrel.search;

import dev.sorrel.lp.Basis;

/** The optimal LP solution of a node. Sorrel implements this; do not. */
public interface LpSolution {
    /** The LP optimum. */
    double objective();

    /** A variable's value. */
    double value(int variable);

    /** A variable's reduced cost. */
    double reducedCost(int variable);

    /** A row's activity. */
    double activity(int row);

    /** A row's dual value: positive at its lower side, negative at its upper. */
    double dual(int row);

    /** The optimal basis. */
    Basis basis();

    /** The number of node LPs solved so far, this one included. */
    long lpCount();

    /** The number of consecutive node LPs, up to this one, in which the variable was 0. */
    long variableAge(int variable);

    /** The number of consecutive node LPs, up to this one, in which the row's dual value was 0. */
    long rowAge(int row);
}
