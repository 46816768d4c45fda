package dev.sorrel.lp.internal;

import dev.sorrel.lp.LpSolver;

/** A solver that gives its solution at the cost of the nonzeros. */
public interface SparseSolution {
    /**
     * Writes the value and the reduced cost of each variable for which either may be nonzero, and lists those variables
     * in any order. Other places keep what they had.
     *
     * @return the length of the list
     */
    int readNonzeros(double[] values, double[] reducedCosts, int[] listed);

    /** The same for any solver. */
    static int read(LpSolver solver, double[] values, double[] reducedCosts, int[] listed) {
        if (solver instanceof SparseSolution sparse) {
            return sparse.readNonzeros(values, reducedCosts, listed);
        }
        solver.readVariables(values, reducedCosts);
        for (int j = 0; j < values.length; j++) {
            listed[j] = j;
        }
        return values.length;
    }
}
