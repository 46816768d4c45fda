package dev.sorrel.plugin;

import dev.sorrel.model.Model;

/**
 * Translates between the variables of the user's model and those that presolve has left. Presolve may remove solutions
 * as long as an optimal one stays. Sorrel implements this; do not.
 */
public interface VariableMap {
    /**
     * The user's model. If that has indicators, sets or semi variables, this is its linear form, with auxiliary
     * variables and rows after the user's.
     */
    Model original();

    /** The variable of the original model that a presolved one came from. */
    int originalVariable(int variable);

    /** What presolve made of a variable of the original model. */
    VariableImage image(int originalVariable);

    /** A feasible point of the presolved model as one of the original. */
    double[] toOriginal(double[] point);

    /** A point of the original model in the presolved variables. Presolve may have cut it off there. */
    double[] toPresolved(double[] originalPoint);
}
