package dev.sorrel.explain;

import java.util.BitSet;

/** Whether a set of sides can hold together. */
sealed interface Trial {
    /** They cannot, and neither can this subset of them. */
    record Infeasible(BitSet core) implements Trial {}

    /** They hold at this point of the whole model. */
    record Feasible(double[] point) implements Trial {}

    /** A limit or a numerical failure left it open. */
    record Open() implements Trial {}
}
