package dev.sorrel.lp.internal.barrier;

/**
 * A point of the interior-point method, and how far it is from optimal. Each finite bound of a variable that is not
 * fixed has a positive slack and a positive dual. A slack equals its variable's distance from the bound only in the
 * limit, so x itself may start anywhere.
 */
final class Iterate {
    final BarrierLp lp;
    final int bounds;

    /** The variable of each bound. */
    final int[] variable;

    /** 1 for a lower bound and -1 for an upper one. */
    final double[] sign;

    final double[] bound;
    final double[] x;
    final double[] y;
    final double[] slack;
    final double[] dual;

    /** -[A I] x. */
    final double[] rowResidual;

    /** Each bound's distance from x, less its slack. */
    final double[] boundResidual;

    /** Each variable's reduced cost, less the duals of its bounds; 0 if it is fixed. */
    final double[] dualResidual;

    /** The largest residuals. */
    double primalError;

    double dualError;
    double primalObjective;
    double dualObjective;

    /** The mean product of a slack and its dual. */
    double mu;

    Iterate(BarrierLp lp) {
        this.lp = lp;
        int count = 0;
        for (int j = 0; j < lp.total; j++) {
            count += (hasBound(j, lp.lower) ? 1 : 0) + (hasBound(j, lp.upper) ? 1 : 0);
        }
        bounds = count;
        variable = new int[bounds];
        sign = new double[bounds];
        bound = new double[bounds];
        for (int j = 0, p = 0; j < lp.total; j++) {
            if (hasBound(j, lp.lower)) {
                describe(p++, j, 1, lp.lower[j]);
            }
            if (hasBound(j, lp.upper)) {
                describe(p++, j, -1, lp.upper[j]);
            }
        }
        x = new double[lp.total];
        y = new double[lp.rows];
        slack = new double[bounds];
        dual = new double[bounds];
        rowResidual = new double[lp.rows];
        boundResidual = new double[bounds];
        dualResidual = new double[lp.total];
    }

    private boolean hasBound(int j, double[] side) {
        return Double.isFinite(side[j]) && !lp.isFixed(j);
    }

    private void describe(int p, int j, double direction, double value) {
        variable[p] = j;
        sign[p] = direction;
        bound[p] = value;
    }

    void copyFrom(Iterate source) {
        System.arraycopy(source.x, 0, x, 0, x.length);
        System.arraycopy(source.y, 0, y, 0, y.length);
        System.arraycopy(source.slack, 0, slack, 0, bounds);
        System.arraycopy(source.dual, 0, dual, 0, bounds);
    }

    void move(Direction direction, double primalStep, double dualStep) {
        Vectors.add(primalStep, direction.x, x);
        Vectors.add(primalStep, direction.slack, slack);
        Vectors.add(dualStep, direction.y, y);
        Vectors.add(dualStep, direction.dual, dual);
        measure();
    }

    /** Computes the residuals, the objectives and μ. */
    void measure() {
        primalObjective = 0;
        dualObjective = 0;
        for (int j = 0; j < lp.columns; j++) {
            dualResidual[j] = lp.cost[j] - lp.byColumn.dot(j, y);
            primalObjective += lp.cost[j] * x[j];
        }
        measureRows();
        measureBounds();
        dualError = Vectors.largest(dualResidual);
    }

    private void measureRows() {
        for (int i = 0, j = lp.columns; i < lp.rows; i++, j++) {
            rowResidual[i] = -x[j] - lp.byRow.dot(i, x);
            dualResidual[j] = -y[i];
            if (lp.isFixed(j)) {
                dualObjective -= y[i] * x[j];
                dualResidual[j] = 0;
            }
        }
    }

    private void measureBounds() {
        double products = 0;
        double objective = 0;
        double worst = Vectors.largest(rowResidual);
        for (int p = 0; p < bounds; p++) {
            double signedDual = sign[p] * dual[p];
            boundResidual[p] = sign[p] * (x[variable[p]] - bound[p]) - slack[p];
            dualResidual[variable[p]] -= signedDual;
            objective += signedDual * bound[p];
            products += slack[p] * dual[p];
            // The distance from a far bound has few digits, and needs few.
            if (Math.abs(boundResidual[p]) > worst * (1 + slack[p])) {
                worst = Math.abs(boundResidual[p]) / (1 + slack[p]);
            }
        }
        primalError = worst;
        dualObjective += objective;
        mu = products / Math.max(1, bounds);
    }
}
