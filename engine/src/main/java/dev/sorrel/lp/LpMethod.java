package dev.sorrel.lp;

/** How a solve treats its first LP. Every later LP starts from a basis, and goes to the simplex. */
public enum LpMethod {
    /** Chooses by the work that each method is seen to need. */
    AUTO,
    /** The dual simplex. */
    DUAL,
    /** The primal simplex. */
    PRIMAL,
    /** The interior-point method, with crossover to a basis. */
    BARRIER
}
