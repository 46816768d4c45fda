package dev.sorrel.solve.internal;

import dev.sorrel.model.Model;

/** Solves a model within a solve, under that solve's stop condition and at its expense. */
@FunctionalInterface
interface InnerSolver {
    Outcome solve(Model model, Settings settings);
}
