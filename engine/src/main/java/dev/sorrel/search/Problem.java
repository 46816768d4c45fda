package dev.sorrel.search;

import dev.sorrel.model.Model;

/**
 * What the search works on: the presolved model, always minimised, with the root cuts as its last rows. Every index and
 * objective value in a {@link Node} or {@link NodeState} refers to it. Sorrel implements this; do not.
 */
public interface Problem {
    /** The presolved model with its cuts. Variables and rows keep the names of those they came from. */
    Model model();

    /**
     * The model as given to the solver. If that has indicators, sets or semi variables, this is its linear form, with
     * auxiliary variables and rows after the user's.
     */
    Model original();

    /** How many of the model's last rows are cuts. */
    int cutCount();

    /** The variable of the original model that this one came from. */
    int originalVariable(int variable);

    /** The row of the original model that this one came from; -1 for a cut or a row that presolve made. */
    int originalRow(int row);

    /** Whether a continuous variable is known to be integer in some optimal solution. */
    boolean isImpliedInteger(int variable);

    /** An objective value in the original model's sense. */
    default double originalObjective(double objective) {
        return original().sense().sign() * objective;
    }
}
