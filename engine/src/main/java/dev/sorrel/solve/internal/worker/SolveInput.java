package dev.sorrel.solve.internal.worker;

import dev.sorrel.solve.internal.formulation.Formulation;
import dev.sorrel.solve.internal.settings.InnerSolver;

/**
 * What all workers of a solve share.
 *
 * @param startedAt the value of {@link System#nanoTime} from which the time limit counts
 */
public record SolveInput(long startedAt, Formulation formulation, InnerSolver innerSolver) {}
