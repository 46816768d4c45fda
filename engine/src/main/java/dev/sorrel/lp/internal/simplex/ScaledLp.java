package dev.sorrel.lp.internal.simplex;

import dev.sorrel.lp.LpRow;
import dev.sorrel.lp.internal.ScaleFactors;
import dev.sorrel.lp.internal.sparse.EntryList;
import dev.sorrel.lp.internal.sparse.IndexSet;
import dev.sorrel.lp.internal.sparse.WorkVector;
import dev.sorrel.model.Model;
import dev.sorrel.model.Sense;
import java.util.Arrays;

/**
 * An LP as the simplex sees it: min cᵀx subject to [A I] x = 0 and bounds on all of x. The logical variable of a row is
 * minus its activity. No scale changes as rows come and go, so a basis keeps its meaning.
 */
final class ScaledLp {
    static final double PRIMAL_TOLERANCE = 1e-7;
    static final double DUAL_TOLERANCE = 1e-7;

    private static final double LARGEST_COST = 1 << 12;

    final int columns;
    int rows;
    int total;
    /** The rows for which the arrays have room. */
    int rowCapacity;

    final ConstraintMatrix matrix;
    /** A variable's value in the model is its value here times its scale. */
    double[] scale;

    final double objectiveScale;
    final double offset;

    /** Whether a cost, or one unit of a cost difference, can be as small here as the noise in a reduced cost. */
    final boolean hasFaintCosts;

    double[] cost;
    /** The columns that have had a cost. */
    final IndexSet costed;

    double[] lower;
    double[] upper;
    /** The primal tolerance, tightened where scaling would let the model's own violation grow beyond it. */
    double[] tolerance;

    private final EntryList terms = new EntryList(0);

    ScaledLp(Model model) {
        if (model.sense() != Sense.MINIMIZE) {
            throw new IllegalArgumentException("an LP engine takes a minimisation model");
        }
        columns = model.variableCount();
        rows = model.rowCount();
        total = columns + rows;
        rowCapacity = rows;
        offset = model.offset();
        scale = ScaleFactors.of(model);
        matrix = new ConstraintMatrix(model.rows(), rows, columns, scale);
        objectiveScale = chooseObjectiveScale(model);
        cost = new double[total];
        costed = new IndexSet(columns);
        lower = new double[total];
        upper = new double[total];
        tolerance = new double[total];
        for (int j = 0; j < columns; j++) {
            setCost(j, model.cost(j));
            setBounds(j, model.lower(j), model.upper(j));
        }
        for (int i = 0; i < rows; i++) {
            setBounds(columns + i, -model.rowUpper(i), -model.rowLower(i));
        }
        hasFaintCosts = findsFaintCosts();
    }

    /** Takes the cost in the model's units. */
    void setCost(int column, double modelCost) {
        cost[column] = modelCost * scale[column] / objectiveScale;
        if (modelCost != 0) {
            costed.add(column);
        }
    }

    /** Takes the bounds in the model's units. */
    void setBounds(int variable, double modelLower, double modelUpper) {
        double inverse = 1 / scale[variable];
        lower[variable] = modelLower * inverse;
        upper[variable] = modelUpper * inverse;
        tolerance[variable] = inverse >= 0.25 ? PRIMAL_TOLERANCE : Math.max(1e-10, PRIMAL_TOLERANCE * 4 * inverse);
    }

    /** Whether no value lies within a variable's bounds. */
    boolean hasCrossedBounds(int j) {
        return lower[j] > upper[j] + tolerance[j]
                || lower[j] == Double.POSITIVE_INFINITY
                || upper[j] == Double.NEGATIVE_INFINITY;
    }

    private boolean findsFaintCosts() {
        double smallest = Double.POSITIVE_INFINITY;
        double leastScale = Double.POSITIVE_INFINITY;
        double greatestScale = 0;
        for (int j = 0; j < columns; j++) {
            smallest = cost[j] == 0 ? smallest : Math.min(smallest, Math.abs(cost[j]));
            leastScale = Math.min(leastScale, scale[j]);
            greatestScale = Math.max(greatestScale, scale[j]);
        }
        return smallest < 1e-5 || greatestScale > 1e6 * leastScale;
    }

    /** Brings costs into a range where the dual tolerance means something, without letting small ones vanish. */
    private double chooseObjectiveScale(Model model) {
        double smallest = Double.POSITIVE_INFINITY;
        double largest = 0;
        for (int j = 0; j < columns; j++) {
            if (model.cost(j) != 0) {
                smallest = Math.min(smallest, Math.abs(model.cost(j) * scale[j]));
                largest = Math.max(largest, Math.abs(model.cost(j) * scale[j]));
            }
        }
        if (largest == 0) {
            return 1;
        }
        double wanted = Math.min(Math.max(1, largest / LARGEST_COST), Math.min(largest, 1e3 * smallest));
        return ScaleFactors.powerOfTwo(Math.max(wanted, 1e-7 * largest));
    }

    void reserveRows(int capacity) {
        rowCapacity = capacity;
        matrix.reserveRows(capacity);
        scale = Arrays.copyOf(scale, columns + capacity);
        cost = Arrays.copyOf(cost, columns + capacity);
        lower = Arrays.copyOf(lower, columns + capacity);
        upper = Arrays.copyOf(upper, columns + capacity);
        tolerance = Arrays.copyOf(tolerance, columns + capacity);
    }

    /** Appends a row, for which there is room, scaled to a largest entry near 1. */
    void addRow(LpRow row) {
        int[] variables = row.variables();
        double[] coefficients = row.coefficients();
        double largest = 0;
        for (int k = 0; k < variables.length; k++) {
            largest = Math.max(largest, Math.abs(coefficients[k] * scale[variables[k]]));
        }
        scale[total] = largest == 0 ? 1 : ScaleFactors.powerOfTwo(largest);
        double inverse = 1 / scale[total];
        terms.size = 0;
        for (int k = 0; k < variables.length; k++) {
            if (coefficients[k] != 0) {
                terms.add(variables[k], coefficients[k] * scale[variables[k]] * inverse);
            }
        }
        matrix.addRow(terms);
        setBounds(total++, -row.upper(), -row.lower());
        rows++;
    }

    /** Removes rows, given in ascending order, and returns the work. */
    long removeRows(int[] removed) {
        for (double[] array : new double[][] {scale, lower, upper, tolerance}) {
            closeGaps(array, removed);
        }
        rows -= removed.length;
        total -= removed.length;
        return 4L * matrix.removeRows(removed);
    }

    /** Removes the logicals of rows that are about to go from an array over all variables. */
    void closeGaps(Object array, int[] removed) {
        for (int k = 0; k < removed.length; k++) {
            int from = columns + removed[k] + 1;
            int to = k + 1 < removed.length ? columns + removed[k + 1] : total;
            System.arraycopy(array, from, array, from - k - 1, to - from);
        }
    }

    /**
     * Writes c - [A I]ᵀy, or with no costs -[A I]ᵀy, at the cost of the nonzeros. Returns the work.
     *
     * @param support holds the places at which the target is not zero, before and after
     */
    long priceOut(WorkVector y, boolean withCosts, double[] target, IndexSet support) {
        long entries = matrix.entriesInRows(y);
        support.zero(target);
        if (2 * (entries + (withCosts ? costed.count : 0)) > total) {
            support.fill(total);
            System.arraycopy(cost, 0, target, 0, withCosts ? columns : 0);
        } else {
            support.clear();
            for (int k = 0; k < costed.count && withCosts; k++) {
                int j = costed.items[k];
                support.add(j);
                target[j] = cost[j];
            }
        }
        matrix.subtractRows(y, target, support);
        return 6L * y.count + (support.isFull() ? entries + total / 4 : 2 * entries + 2L * support.count);
    }
}
