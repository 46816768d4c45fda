package dev.sorrel.search;

import dev.sorrel.SolverSetting;
import dev.sorrel.model.Model;
import dev.sorrel.plugin.SettingValues;
import dev.sorrel.plugin.VariableMap;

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

    /** The map between the variables of the {@link #original} model and this one's, both ways. */
    default VariableMap variables() {
        throw new UnsupportedOperationException("only the solver's own problems have a map of their variables");
    }

    /** The values of the solve's settings, a rule's own among them. */
    default SettingValues settings() {
        return SolverSetting::defaultValue;
    }

    /** An objective value in the original model's sense. */
    default double originalObjective(double objective) {
        return original().sense().sign() * objective;
    }
}
