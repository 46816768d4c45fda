/** The solver and its results. Start at {@link dev.sorrel.Solver}. */
package dev.sorrel;
