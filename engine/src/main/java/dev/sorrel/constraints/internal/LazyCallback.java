package dev.sorrel.constraints.internal;

import dev.sorrel.constraints.LazyConstraints;
import dev.sorrel.constraints.LazyRow;
import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.Precision;
import dev.sorrel.internal.RowBalance;
import dev.sorrel.internal.SparseSum;
import dev.sorrel.internal.Tolerances;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The user's callback, with all rows that it has given. The workers of a solve share one. */
public final class LazyCallback {
    private final LazyConstraints callback;
    private final Precision precision;
    private final int variables;
    private final SparseSum terms;
    private final Set<LazyRow> given = new HashSet<>();
    private final List<Inequality> rows = new ArrayList<>();

    public LazyCallback(LazyConstraints callback, int variables, Precision precision) {
        this.callback = callback;
        this.variables = variables;
        this.precision = precision;
        terms = new SparseSum(variables);
    }

    /**
     * Tells whether a point is a solution, and brings the caller's copy of the rows up to date. The callback is asked
     * only if no row that another worker got rules the point out. Calls must not overlap.
     */
    public boolean admits(double[] point, List<Inequality> known) {
        if (!catchUp(point, known)) {
            return false;
        }
        callback.check(Arrays.copyOf(point, variables), this::add);
        return catchUp(point, known);
    }

    private boolean catchUp(double[] point, List<Inequality> known) {
        boolean holds = true;
        for (int k = known.size(); k < rows.size(); k++) {
            known.add(rows.get(k));
            holds &= holds(rows.get(k), point);
        }
        return holds;
    }

    /** By the measure of the model's own rows. */
    public boolean holds(Inequality row, double[] point) {
        RowBalance balance = new RowBalance();
        for (int k = 0; k < row.size(); k++) {
            double value = point[row.variables()[k]];
            balance.add(row.coefficients()[k], value, value == Math.rint(value));
        }
        double lower = Double.NEGATIVE_INFINITY;
        return balance.excess(lower, row.upper())
                <= precision.rowTolerance(balance.largestCoefficient()) + balance.roundOff(lower, row.upper());
    }

    private void add(LazyRow row) {
        for (int k = 0; k < row.size(); k++) {
            if (row.variable(k) < 0 || row.variable(k) >= variables) {
                throw new IllegalArgumentException(
                        "a lazy row names variable " + row.variable(k) + ", but the model has " + variables);
            }
        }
        if (given.add(row)) {
            addSide(row, 1, row.upper());
            addSide(row, -1, -row.lower());
        }
    }

    private void addSide(LazyRow row, double sign, double side) {
        if (side < Tolerances.INFINITE) {
            terms.clear();
            for (int k = 0; k < row.size(); k++) {
                terms.add(row.variable(k), sign * row.coefficient(k));
            }
            rows.add(terms.atMost(side));
        }
    }
}
