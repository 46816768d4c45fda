package dev.sorrel.lp.internal;

import java.util.Arrays;

/** A basis with its factors and its primal and dual values: all that the simplex methods move. */
final class SimplexState {
    // For a variable at a bound, the status is the direction in which it can move.
    static final byte AT_UPPER = -1;
    static final byte BASIC = 0;
    static final byte AT_LOWER = 1;
    static final byte FREE = 2;
    static final byte FIXED = 3;

    final ScaledLp lp;
    final BasisFactor factor;
    final byte[] status;
    /** The variable at each basis position. */
    final int[] basic;
    /** The values of nonbasic variables; 0 for basic ones. */
    final double[] value;

    final double[] basicValue;
    /** The bounds at each basis position, widened by the tolerance. */
    final double[] basicLower;

    final double[] basicUpper;
    /** Not kept up to date for fixed variables while iterating. */
    final double[] reducedCost;
    /** Working copies of the LP's costs and bounds, which perturbation and phase 1 alter. */
    final double[] cost;

    final double[] lower;
    final double[] upper;
    /** The basis position of each basic variable. */
    final int[] position;

    /** The squared norm of each row of B⁻¹, or an estimate of it. */
    final double[] edgeWeight;

    boolean costsAltered;
    double objective;

    /** After {@link #priceOut}, the duals; otherwise scratch space. */
    final WorkVector work;

    SimplexState(ScaledLp lp) {
        this.lp = lp;
        factor = new BasisFactor(lp.rows);
        status = new byte[lp.total];
        basic = new int[lp.rows];
        value = new double[lp.total];
        basicValue = new double[lp.rows];
        basicLower = new double[lp.rows];
        basicUpper = new double[lp.rows];
        reducedCost = new double[lp.total];
        cost = lp.cost.clone();
        lower = lp.lower.clone();
        upper = lp.upper.clone();
        position = new int[lp.total];
        edgeWeight = new double[lp.rows];
        work = new WorkVector(lp.rows);
        useLogicalBasis();
    }

    void useLogicalBasis() {
        Arrays.fill(status, 0, lp.columns, AT_LOWER);
        Arrays.fill(status, lp.columns, lp.total, BASIC);
    }

    double valueOf(int variable) {
        return status[variable] == BASIC ? basicValue[position[variable]] : value[variable];
    }

    void makeBasic(int variable, int row) {
        basic[row] = variable;
        position[variable] = row;
        status[variable] = BASIC;
        value[variable] = 0;
        loadBasicBounds(row);
    }

    void loadBasicBounds(int row) {
        int j = basic[row];
        basicLower[row] = lower[j] - lp.tolerance[j] - 1e-13 * Math.abs(lower[j]);
        basicUpper[row] = upper[j] + lp.tolerance[j] + 1e-13 * Math.abs(upper[j]);
    }

    /** Makes a variable nonbasic, at the wanted bound if it has that one. */
    void place(int variable, boolean atUpper) {
        double min = lower[variable];
        double max = upper[variable];
        if (max < Double.POSITIVE_INFINITY && (atUpper || min == Double.NEGATIVE_INFINITY)) {
            status[variable] = min == max ? FIXED : AT_UPPER;
            value[variable] = max;
        } else if (min > Double.NEGATIVE_INFINITY) {
            status[variable] = min == max ? FIXED : AT_LOWER;
            value[variable] = min;
        } else {
            status[variable] = FREE;
            value[variable] = 0;
        }
    }

    /** By how much a nonbasic variable's reduced cost has the wrong sign. */
    double dualInfeasibility(int variable) {
        byte side = status[variable];
        if (side == FIXED) {
            return 0;
        }
        return side == FREE ? Math.abs(reducedCost[variable]) : -side * reducedCost[variable];
    }

    /** Puts each nonbasic variable at the bound that its reduced cost asks for; returns the worst that stays wrong. */
    double placeNonbasics() {
        double worst = 0;
        for (int j = 0; j < lp.total; j++) {
            if (status[j] != BASIC) {
                double d = reducedCost[j];
                place(j, status[j] == AT_UPPER ? d <= ScaledLp.DUAL_TOLERANCE : d < -ScaledLp.DUAL_TOLERANCE);
                double infeasibility = dualInfeasibility(j);
                worst = infeasibility > worst ? infeasibility : worst;
            }
        }
        return worst;
    }

    boolean isPrimalFeasible() {
        for (int row = 0; row < lp.rows; row++) {
            if (!(basicValue[row] >= basicLower[row] && basicValue[row] <= basicUpper[row])) {
                return false;
            }
        }
        return true;
    }

    double worstDualInfeasibility() {
        double worst = 0;
        for (int j = 0; j < lp.total; j++) {
            double infeasibility = dualInfeasibility(j);
            worst = infeasibility > worst ? infeasibility : worst;
        }
        return worst;
    }

    /** What reduced costs of the wrong sign, beyond the noise, could gain over their variables' ranges. */
    double possibleGain(double noise, double infiniteRange) {
        double gain = 0;
        for (int j = 0; j < lp.total; j++) {
            double infeasibility = dualInfeasibility(j);
            if (infeasibility > noise) {
                double range = upper[j] - lower[j];
                gain += infeasibility * (range == Double.POSITIVE_INFINITY ? infiniteRange : range);
            }
        }
        return gain;
    }

    /** Alters a nonbasic variable's cost so that its reduced cost becomes the given one. */
    void shiftCost(int variable, double newReducedCost) {
        double shift = newReducedCost - reducedCost[variable];
        cost[variable] += shift;
        objective += shift * value[variable];
        reducedCost[variable] = newReducedCost;
        costsAltered = true;
    }

    void restoreCosts() {
        if (costsAltered) {
            System.arraycopy(lp.cost, 0, cost, 0, lp.total);
            costsAltered = false;
        }
    }

    void restoreBounds() {
        System.arraycopy(lp.lower, 0, lower, 0, lp.total);
        System.arraycopy(lp.upper, 0, upper, 0, lp.total);
        for (int row = 0; row < lp.rows; row++) {
            loadBasicBounds(row);
        }
    }

    /** Computes the basic values and the objective afresh. */
    void computePrimal() {
        double[] rhs = work.values;
        double sum = 0;
        for (int row = 0; row < lp.rows; row++) {
            rhs[row] = -value[lp.columns + row];
            sum -= cost[lp.columns + row] * rhs[row];
        }
        for (int j = 0; j < lp.columns; j++) {
            if (value[j] != 0) {
                lp.byColumn.subtract(lp.columnStart[j], lp.columnStart[j + 1], value[j], rhs);
                sum += cost[j] * value[j];
            }
        }
        work.relist();
        factor.solve(work);
        System.arraycopy(rhs, 0, basicValue, 0, lp.rows);
        for (int k = 0; k < work.count; k++) {
            sum += cost[basic[work.indices[k]]] * rhs[work.indices[k]];
        }
        objective = sum;
    }

    /** Computes all reduced costs afresh; returns the relative error that the basic ones show. */
    double computeDuals() {
        priceOut(cost, reducedCost);
        double error = 0;
        for (int row = 0; row < lp.rows; row++) {
            int j = basic[row];
            double residual = Math.abs(reducedCost[j]);
            if (!(residual <= error)) {
                error = Math.max(error, residual / (1 + 1e-3 * Math.abs(cost[j])));
            }
            reducedCost[j] = 0;
        }
        return error;
    }

    /** Writes c - [A I]ᵀy for the y of this basis under the given costs. */
    void priceOut(double[] costs, double[] target) {
        for (int row = 0; row < lp.rows; row++) {
            work.values[row] = costs[basic[row]];
        }
        work.relist();
        factor.solveTransposed(work);
        System.arraycopy(costs, 0, target, 0, lp.total);
        lp.subtractRows(work, target);
    }

    /** Copies all but the bounds. */
    void copyFrom(SimplexState source) {
        factor.copyFrom(source.factor);
        System.arraycopy(source.status, 0, status, 0, lp.total);
        System.arraycopy(source.value, 0, value, 0, lp.total);
        System.arraycopy(source.reducedCost, 0, reducedCost, 0, lp.total);
        System.arraycopy(source.position, 0, position, 0, lp.total);
        System.arraycopy(source.basic, 0, basic, 0, lp.rows);
        System.arraycopy(source.basicValue, 0, basicValue, 0, lp.rows);
        System.arraycopy(source.basicLower, 0, basicLower, 0, lp.rows);
        System.arraycopy(source.basicUpper, 0, basicUpper, 0, lp.rows);
        System.arraycopy(source.edgeWeight, 0, edgeWeight, 0, lp.rows);
        objective = source.objective;
    }
}
