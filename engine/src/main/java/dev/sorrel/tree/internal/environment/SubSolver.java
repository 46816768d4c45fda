package dev.sorrel.tree.internal.environment;

import dev.sorrel.model.Model;

/** Solves other models for a search, at its expense. */
public interface SubSolver {
    /** Searches a model whose objective is measured as the relaxation's for a point below the cutoff. */
    SubMipOutcome solveSubMip(Model subMip, long work);

    /** Whether a model has any solution: feasible, infeasible or undecided. */
    Verdict findAnyPoint(Model model);
}
