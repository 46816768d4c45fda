package dev.sorrel.search.internal;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.search.Problem;
import java.math.BigInteger;

/** The values that an objective can take: its offset plus multiples of a step, or anything if the step is 0. */
record ObjectiveLattice(double offset, double step) {
    static final ObjectiveLattice CONTINUOUS = new ObjectiveLattice(0, 0);

    private static final double[] SCALES = {1, 12, 1000, 120_000};

    static ObjectiveLattice of(Problem problem) {
        for (double scale : SCALES) {
            long divisor = commonDivisor(problem, scale);
            if (divisor > 0) {
                return new ObjectiveLattice(problem.model().offset(), divisor / scale);
            }
        }
        return CONTINUOUS;
    }

    /** 0 unless all costs are on integer variables and integral when scaled. */
    private static long commonDivisor(Problem problem, double scale) {
        Model model = problem.model();
        long divisor = 0;
        for (int j = 0; j < model.variableCount(); j++) {
            double cost = Math.abs(model.cost(j) * scale);
            boolean integer = model.isInteger(j) || problem.isImpliedInteger(j);
            if (cost != 0 && (!integer || cost > 1e12 || Math.abs(cost - Math.rint(cost)) > 1e-14 * cost)) {
                return 0;
            }
            if (divisor != 1) {
                divisor = BigInteger.valueOf(divisor)
                        .gcd(BigInteger.valueOf(Math.round(cost)))
                        .longValue();
            }
        }
        return divisor;
    }

    /** The dual bound from which a node holds nothing better than this objective value. */
    double cutoff(double best) {
        if (best == Double.POSITIVE_INFINITY) {
            return best;
        }
        double plain = best - Tolerances.EPSILON * Math.max(100, Math.abs(best));
        if (step == 0) {
            return plain;
        }
        double nextBetter = offset + step * (Math.ceil((plain - offset) / step) - 1);
        double lpError = 1e-4 * Math.max(step, 1) + 1e-8 * Math.abs(best - offset);
        return Math.min(plain, nextBetter + lpError);
    }
}
