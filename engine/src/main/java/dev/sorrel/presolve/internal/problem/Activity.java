package dev.sorrel.presolve.internal.problem;

import dev.sorrel.internal.MinActivity;

/**
 * The least value of {@code sign * row} within the variables' bounds, with what presolve keeps beside it. The greatest
 * is minus that of the other sign.
 */
public final class Activity extends MinActivity {
    private final double error;
    private final double widestTerm;
    private final double largest;

    Activity(WorkingProblem problem, int row, int sign) {
        SparseLine line = problem.row(row);
        double widest = 0;
        double largestSize = 0;
        for (int k = 0; k < line.size; k++) {
            double coefficient = sign * line.value[k];
            double lower = problem.lower(line.index[k]);
            double upper = problem.upper(line.index[k]);
            double size = coefficient > 0 ? coefficient : -coefficient;
            add(coefficient * (coefficient > 0 ? lower : upper));
            if (size * (upper - lower) > widest) {
                widest = size * (upper - lower);
            }
            if (size > largestSize) {
                largestSize = size;
            }
        }
        widestTerm = widest;
        largest = largestSize;
        error = (isExact() ? 0 : Numerics.ROUND_OFF * termMagnitude()) + problem.sideError(row);
    }

    /** An estimate of the round-off in the sum, and in the row's sides. */
    public double error() {
        return error;
    }

    /** The widest range of a single term. */
    public double widestTerm() {
        return widestTerm;
    }

    /** The greatest magnitude of a coefficient. */
    public double largest() {
        return largest;
    }

    /** How far the row may pass this side before that proves anything. */
    public double tolerance(double side) {
        return Numerics.tolerance(side, error);
    }
}
