package dev.sorrel.cuts;

import java.util.List;

/** The variable bounds of a model, from its rows and from probing, at the LP solution. Sorrel implements this. */
public interface VariableBounds {
    /** Those that probing has found, which are not rows of the model. */
    List<VariableBound> implied();

    /** Whether a row of the model is a variable bound. */
    boolean isBoundRow(int row);

    /** Whether a variable has one on this side. */
    boolean has(int variable, boolean upper);

    /**
     * The one on this side that is tightest at the LP solution.
     *
     * @throws java.util.NoSuchElementException if there is none
     */
    VariableBound tightest(int variable, boolean upper);

    /** The LP solution's distance from that bound; infinite if there is none. */
    double slack(int variable, boolean upper);
}
