package dev.sorrel.presolve.internal;

/**
 * The least value of {@code sign * row} within the variables' bounds. The greatest is minus that of the other sign.
 *
 * @param finite the sum of the finite terms
 * @param unbounded how many terms have no least value
 * @param error a bound on the round-off in {@code finite}, and in the row's sides
 * @param reach the widest range of a single term
 * @param largest the greatest magnitude of a coefficient
 */
record Activity(double finite, int unbounded, double error, double reach, double largest) {
    static Activity of(Problem problem, int row, int sign) {
        Line line = problem.row(row);
        double finite = 0;
        int unbounded = 0;
        double magnitude = 0;
        double reach = 0;
        double largest = 0;
        boolean whole = true;
        for (int k = 0; k < line.size; k++) {
            double coefficient = sign * line.value[k];
            double lower = problem.lower(line.index[k]);
            double upper = problem.upper(line.index[k]);
            double size = coefficient > 0 ? coefficient : -coefficient;
            double term = coefficient * (coefficient > 0 ? lower : upper);
            if (term == Double.NEGATIVE_INFINITY) {
                unbounded++;
            } else if (term != 0) {
                finite += term;
                magnitude += Math.abs(term);
                whole &= term == (long) term;
            }
            if (size * (upper - lower) > reach) {
                reach = size * (upper - lower);
            }
            if (size > largest) {
                largest = size;
            }
        }
        double error = whole && Numerics.isExact(magnitude, 0) ? 0 : Numerics.ROUND_OFF * magnitude;
        return new Activity(finite, unbounded, error + problem.sideError(row), reach, largest);
    }

    double min() {
        return unbounded > 0 ? Double.NEGATIVE_INFINITY : finite;
    }

    /** The least value of the other terms, given the least value of one. */
    double without(double term) {
        if (term == Double.NEGATIVE_INFINITY) {
            return unbounded > 1 ? Double.NEGATIVE_INFINITY : finite;
        }
        return min() - term;
    }

    /** How far the row may pass this side before that proves anything. */
    double tolerance(double side) {
        return Numerics.tolerance(side, error);
    }
}
