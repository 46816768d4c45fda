package dev.sorrel.lp.internal.barrier;

/**
 * Mehrotra's starting point (SIAM Journal on Optimization 2, 1992): least-squares solutions of the primal and the dual
 * equations, with slacks and duals then shifted to be positive and of like products.
 */
final class StartingPoint {
    private static final double EQUATION_SLACK = 1e-8;

    /** A bound counts as far if it is so many times further away than any value. */
    private static final double FAR = 1e3;

    /** The least shifts, in typical bounds and costs. From a start that is too small, many steps are short. */
    private static final double PRIMAL_MARGIN = 30;

    private static final double DUAL_MARGIN = 10;

    private StartingPoint() {}

    /** False if the factorization was stopped. */
    static boolean set(Iterate point, NewtonSystem system, int threads) {
        BarrierLp lp = point.lp;
        double[] diagonal = new double[lp.total];
        for (int j = 0; j < lp.total; j++) {
            diagonal[j] = j < lp.columns ? -1 : lp.isFixed(j) ? EQUATION_SLACK : 1;
            point.x[j] = Math.max(lp.lower[j], Math.min(lp.upper[j], 0));
        }
        if (!system.factor(diagonal, threads)) {
            return false;
        }
        double[] rhs = new double[lp.total];
        double[] solution = new double[lp.total];
        point.measure();
        System.arraycopy(point.rowResidual, 0, rhs, lp.columns, lp.rows);
        system.solve(rhs, solution);
        for (int j = 0; j < lp.total; j++) {
            point.x[j] += lp.isFixed(j) ? 0 : solution[j];
        }
        system.solve(lp.cost, solution);
        System.arraycopy(solution, lp.columns, point.y, 0, lp.rows);
        point.measure();
        for (int p = 0; p < point.bounds; p++) {
            int j = point.variable[p];
            boolean boxed = Double.isFinite(lp.upper[j] - lp.lower[j]);
            point.slack[p] = point.boundResidual[p];
            point.dual[p] = point.sign[p] * point.dualResidual[j] * (boxed ? 0.5 : 1);
        }
        shift(point);
        point.measure();
        return true;
    }

    private static void shift(Iterate point) {
        double primalShift = PRIMAL_MARGIN + 1.5 * worstNegative(point.slack);
        double dualShift = DUAL_MARGIN + 1.5 * worstNegative(point.dual);
        // A bound far from every value of x would set the scale of all products.
        double far = FAR * (primalShift + Vectors.largest(point.x));
        double products = 0;
        double slacks = 1;
        double duals = 1;
        for (int p = 0; p < point.bounds; p++) {
            point.slack[p] += primalShift;
            point.dual[p] += dualShift;
            if (point.slack[p] < far) {
                products += point.slack[p] * point.dual[p];
                slacks += point.slack[p];
                duals += point.dual[p];
            }
        }
        for (int p = 0; p < point.bounds; p++) {
            point.slack[p] += 0.5 * products / duals;
            point.dual[p] = (point.dual[p] + 0.5 * products / slacks) * Math.min(1, far / point.slack[p]);
        }
    }

    private static double worstNegative(double[] values) {
        double least = 0;
        for (double value : values) {
            least = value < least ? value : least;
        }
        return -least;
    }
}
