package dev.sorrel.lp.internal.simplex;

import dev.sorrel.lp.BasisStatus;
import dev.sorrel.lp.LpRow;
import dev.sorrel.lp.internal.PackedBasis;
import dev.sorrel.lp.internal.factor.BasisFactor;
import dev.sorrel.lp.internal.sparse.IndexSet;
import dev.sorrel.lp.internal.sparse.WorkVector;

/**
 * A basis with its factors and its primal and dual values: all that the simplex methods move. Sets list the variables
 * that have a value, a reduced cost or a change to catch up with, so that a re-solve makes no pass over the others.
 */
final class SimplexState {
    // For a variable at a bound, the status is the direction in which it can move.
    static final byte AT_UPPER = -1;
    static final byte BASIC = 0;
    static final byte AT_LOWER = 1;
    static final byte FREE = 2;
    static final byte FIXED = 3;

    /** By status from -1 on, the sign that a reduced cost must not have. */
    private static final double[] WRONG_SIGN = {1, 0, -1, 0, 0};

    /** By status from -1 on, the contract's name for it. A logical is minus its row's activity, so its sides swap. */
    private static final BasisStatus[] OF_COLUMN = {
        BasisStatus.UPPER, BasisStatus.BASIC, BasisStatus.LOWER, BasisStatus.ZERO, BasisStatus.LOWER
    };

    private static final BasisStatus[] OF_ROW = {
        BasisStatus.LOWER, BasisStatus.BASIC, BasisStatus.UPPER, BasisStatus.ZERO, BasisStatus.UPPER
    };

    /** How much must be recomputed before iterating; each level implies those before it. */
    enum Stale {
        NOTHING,
        DUALS,
        FACTORS
    }

    final ScaledLp lp;
    /** The variables for which the arrays have room. */
    final int capacity;

    final BasisFactor factor;
    Stale stale = Stale.FACTORS;

    final byte[] status;
    final PackedBasis packed;
    /** The variable at each basis position, and the position of each basic variable. */
    final int[] basic;

    final int[] position;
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
    /** The squared norm of each row of B⁻¹, or an estimate of it. */
    final double[] edgeWeight;
    /** The duals as last computed. */
    final WorkVector duals;

    double objective;

    /** Holds every variable with a reduced cost. */
    final IndexSet priced;
    /** Holds every nonbasic variable with a value. */
    final IndexSet valued;
    /** The nonbasic variables whose bounds or side changed since they were last placed. */
    final IndexSet unplaced;
    /** The columns whose status changed since the matrix last heard of it. */
    private final IndexSet restated;

    final IndexSet shiftedCosts;
    final IndexSet shiftedBounds;
    final Checkpoint checkpoint;

    /** The counted work, without the factor's. */
    long work;

    long iterations;

    private final WorkVector primal;
    private final WorkVector primalChange;

    /** Starts at the basis of logicals. */
    SimplexState(ScaledLp lp) {
        this.lp = lp;
        int rows = lp.rowCapacity;
        capacity = lp.columns + rows;
        factor = new BasisFactor(lp.matrix.columns, rows);
        status = new byte[capacity];
        packed = new PackedBasis(capacity);
        basic = new int[rows];
        position = new int[capacity];
        value = new double[capacity];
        basicValue = new double[rows];
        basicLower = new double[rows];
        basicUpper = new double[rows];
        reducedCost = new double[capacity];
        cost = lp.cost.clone();
        lower = lp.lower.clone();
        upper = lp.upper.clone();
        edgeWeight = new double[rows];
        duals = new WorkVector(rows);
        primal = new WorkVector(rows);
        primalChange = new WorkVector(rows);
        priced = new IndexSet(capacity);
        valued = new IndexSet(capacity);
        unplaced = new IndexSet(capacity);
        restated = new IndexSet(lp.columns);
        shiftedCosts = new IndexSet(capacity);
        shiftedBounds = new IndexSet(capacity);
        checkpoint = new Checkpoint(this);
        useLogicalBasis();
    }

    long totalWork() {
        return work + factor.work();
    }

    void invalidate(Stale level) {
        if (level.compareTo(stale) > 0) {
            stale = level;
        }
    }

    void useLogicalBasis() {
        unplaced.fill(lp.total);
        restated.fill(lp.columns);
        for (int j = 0; j < lp.total; j++) {
            set(j, j < lp.columns ? AT_LOWER : BASIC, 0);
        }
        stale = Stale.FACTORS;
    }

    /** Drops all that a change of the rows would outdate. */
    void prepareRowChange() {
        stale = Stale.FACTORS;
        checkpoint.forget();
        restoreCosts();
        placeAsGiven();
        priced.zero(reducedCost);
        priced.clear();
        duals.clear();
    }

    /** Removes rows from the LP and from this state. */
    void removeRows(int[] removed) {
        for (Object array : new Object[] {status, value, lower, upper}) {
            lp.closeGaps(array, removed);
        }
        work += lp.removeRows(removed);
        for (int j = lp.columns + removed[0]; j < lp.total; j++) {
            set(j, status[j], value[j]);
        }
        for (int j = lp.total; j < lp.total + removed.length; j++) {
            value[j] = 0;
            packed.set(j, BasisStatus.LOWER);
        }
    }

    /** Adds a row, for which there is room, to the LP, with its logical basic. */
    void addRow(LpRow row) {
        int j = lp.total;
        lp.addRow(row);
        lower[j] = lp.lower[j];
        upper[j] = lp.upper[j];
        set(j, BASIC, 0);
        work += 50 + 10L * row.variables().length;
    }

    double valueOf(int variable) {
        return status[variable] == BASIC ? basicValue[position[variable]] : value[variable];
    }

    boolean canEnter(int variable) {
        return enterableCount(status[variable]) > 0;
    }

    /** 1 for a status in which a variable can enter the basis, else 0, without a branch. */
    static int enterableCount(byte status) {
        return 0b01101 >> status + 1 & 1;
    }

    /** Every change of a status or of a nonbasic value goes through here. */
    void set(int variable, byte newStatus, double newValue) {
        checkpoint.note(variable);
        status[variable] = newStatus;
        value[variable] = newValue;
        packed.set(variable, (variable < lp.columns ? OF_COLUMN : OF_ROW)[newStatus + 1]);
        if (newValue != 0) {
            valued.add(variable);
        }
        if (variable < lp.columns) {
            restated.add(variable);
        }
    }

    /** Tells the matrix which columns can enter now. */
    void partitionRows() {
        for (int k = 0; k < restated.count; k++) {
            work += 4 + 5 * lp.matrix.setEnterable(restated.items[k], canEnter(restated.items[k]));
        }
        restated.clear();
    }

    void makeBasic(int variable, int row) {
        if (status[variable] != BASIC) {
            set(variable, BASIC, 0);
        }
        basic[row] = variable;
        position[variable] = row;
        loadBasicBounds(row);
    }

    void loadBasicBounds(int row) {
        int j = basic[row];
        basicLower[row] = lower[j] - lp.tolerance[j] - 1e-13 * Math.abs(lower[j]);
        basicUpper[row] = upper[j] + lp.tolerance[j] + 1e-13 * Math.abs(upper[j]);
    }

    /** Changes the working bounds. A nonbasic variable moves when it is next placed. */
    void setBounds(int variable, double min, double max) {
        lower[variable] = min;
        upper[variable] = max;
        if (status[variable] != BASIC) {
            unplaced.add(variable);
        } else if (stale != Stale.FACTORS) {
            loadBasicBounds(position[variable]);
        }
    }

    /** As {@link #setBounds}, until {@link #restoreBounds}. */
    void shiftBounds(int variable, double min, double max) {
        shiftedBounds.add(variable);
        setBounds(variable, min, max);
    }

    void restoreBounds() {
        for (int k = 0; k < shiftedBounds.count; k++) {
            int j = shiftedBounds.items[k];
            setBounds(j, lp.lower[j], lp.upper[j]);
        }
        shiftedBounds.clear();
    }

    /** Makes a variable nonbasic, at the wanted bound if it has that one. */
    void place(int variable, boolean atUpper) {
        double min = lower[variable];
        double max = upper[variable];
        if (max < Double.POSITIVE_INFINITY && (atUpper || min == Double.NEGATIVE_INFINITY)) {
            set(variable, min == max ? FIXED : AT_UPPER, max);
        } else if (min > Double.NEGATIVE_INFINITY) {
            set(variable, min == max ? FIXED : AT_LOWER, min);
        } else {
            set(variable, FREE, 0);
        }
    }

    /** Places a nonbasic variable at the bound that its reduced cost asks for, and returns what stays wrong. */
    private double placeByReducedCost(int j) {
        double d = reducedCost[j];
        place(j, status[j] == AT_UPPER ? d <= ScaledLp.DUAL_TOLERANCE : d < -ScaledLp.DUAL_TOLERANCE);
        return dualInfeasibility(j);
    }

    /** By how much a nonbasic variable's reduced cost has the wrong sign. */
    double dualInfeasibility(int variable) {
        byte side = status[variable];
        return side == FREE ? Math.abs(reducedCost[variable]) : WRONG_SIGN[side + 1] * reducedCost[variable];
    }

    /** Puts the unplaced variables on the side that they have. The primal values are then out of date. */
    void placeAsGiven() {
        for (int k = 0; k < unplaced.count; k++) {
            int j = unplaced.items[k];
            if (status[j] != BASIC) {
                place(j, status[j] == AT_UPPER);
            }
        }
        work += 8L * unplaced.count;
        unplaced.clear();
    }

    /**
     * Puts each nonbasic variable at the bound that its reduced cost asks for, and returns the worst dual infeasibility
     * that stays. The primal values are then out of date.
     */
    double placeAll() {
        placeAsGiven();
        double worst = 0;
        for (int k = 0; k < priced.count; k++) {
            if (dualInfeasibility(priced.items[k]) > ScaledLp.DUAL_TOLERANCE) {
                worst = Math.max(worst, placeByReducedCost(priced.items[k]));
            }
        }
        work += priced.count;
        return worst;
    }

    /** As {@link #placeAll}, where only the unplaced variables can be wrong; the primal values follow. */
    double placeChanged() {
        primalChange.clear();
        double worst = 0;
        for (int k = 0; k < unplaced.count; k++) {
            int j = unplaced.items[k];
            if (status[j] != BASIC) {
                double before = value[j];
                worst = Math.max(worst, placeByReducedCost(j));
                if (value[j] != before) {
                    lp.matrix.addColumn(j, value[j] - before, primalChange);
                    objective += reducedCost[j] * (value[j] - before);
                }
            }
        }
        work += 12L * unplaced.count;
        unplaced.clear();
        if (primalChange.count > 0) {
            subtractSolved(primalChange);
        }
        return worst;
    }

    /** Subtracts B⁻¹ times a vector from the basic values. */
    void subtractSolved(WorkVector residual) {
        factor.solve(residual);
        for (int k = 0; k < residual.count; k++) {
            basicValue[residual.indices[k]] -= residual.values[residual.indices[k]];
        }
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
        for (int k = 0; k < priced.count; k++) {
            double infeasibility = dualInfeasibility(priced.items[k]);
            if (infeasibility > worst) {
                worst = infeasibility;
            }
        }
        work += priced.count;
        return worst;
    }

    /** Alters a nonbasic variable's cost so that its reduced cost becomes the given one. */
    void shiftCost(int variable, double newReducedCost) {
        double shift = newReducedCost - reducedCost[variable];
        cost[variable] += shift;
        objective += shift * value[variable];
        reducedCost[variable] = newReducedCost;
        shiftedCosts.add(variable);
        priced.add(variable);
    }

    /** The reduced costs are then out of date. */
    void restoreCosts() {
        for (int k = 0; k < shiftedCosts.count; k++) {
            cost[shiftedCosts.items[k]] = lp.cost[shiftedCosts.items[k]];
        }
        shiftedCosts.clear();
    }

    /** Computes the basic values and the objective afresh. */
    void computePrimal() {
        primal.clear();
        addNonbasicColumns(-1, primal.values);
        primal.relist(lp.rows);
        factor.solve(primal);
        System.arraycopy(primal.values, 0, basicValue, 0, lp.rows);
        computeObjective();
    }

    /** Adds a multiple of each nonbasic column at its value, and drops from {@link #valued} those that have none. */
    void addNonbasicColumns(double multiple, double[] target) {
        for (int k = valued.count - 1; k >= 0; k--) {
            int j = valued.items[k];
            if (value[j] == 0) {
                valued.removeAt(k);
            } else {
                work += lp.matrix.addColumn(j, multiple * value[j], target);
            }
        }
    }

    void computeObjective() {
        double sum = 0;
        for (int k = 0; k < valued.count; k++) {
            sum += cost[valued.items[k]] * value[valued.items[k]];
        }
        for (int row = 0; row < lp.rows; row++) {
            sum += cost[basic[row]] * basicValue[row];
        }
        objective = sum;
        work += valued.count + lp.rows;
    }

    /** Computes all reduced costs afresh; returns the relative error that the basic ones show. */
    double computeDuals() {
        solveDuals(cost);
        work += lp.priceOut(duals, true, reducedCost, priced);
        for (int k = 0; k < shiftedCosts.count; k++) {
            int j = shiftedCosts.items[k];
            priced.add(j);
            reducedCost[j] += cost[j] - lp.cost[j];
        }
        double error = 0;
        for (int row = 0; row < lp.rows; row++) {
            int j = basic[row];
            double residual = Math.abs(reducedCost[j]);
            if (!(residual <= error)) {
                error = Math.max(error, residual / (1 + 1e-3 * Math.abs(cost[j])));
            }
            reducedCost[j] = 0;
        }
        work += lp.rows + shiftedCosts.count;
        return error;
    }

    /** Computes the {@link #duals} of this basis under the given costs. */
    void solveDuals(double[] costs) {
        for (int row = 0; row < lp.rows; row++) {
            duals.values[row] = costs[basic[row]];
        }
        duals.relist(lp.rows);
        factor.solveTransposed(duals);
        work += lp.rows;
    }
}
