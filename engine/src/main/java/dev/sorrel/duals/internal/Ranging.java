package dev.sorrel.duals.internal;

import dev.sorrel.lp.Basis;
import dev.sorrel.lp.BasisStatus;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.lp.LpLimits;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Sense;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.BooleanSupplier;

/**
 * How far each cost and each side may move alone while an optimal basis stays optimal. Each row gets a column for its
 * activity, so one pass over the rows of the tableau holds both kinds of ratio test.
 */
public final class Ranging {
    private static final double INFINITY = Double.POSITIVE_INFINITY;
    private static final double CANCELLED = 1e-10;
    private static final double NOISE = 1e-13;

    /** For each variable its cost's range, and after those, for each row that of its side. */
    public final double[] least;

    public final double[] most;

    private final Model user;
    private final Model lp;
    private final LpSolver solver;
    private final int n;
    private final double[] multipliers;
    private final double[] entries;
    private final double[] magnitudes;
    private final IntArrayList touched = new IntArrayList();

    /** Throws an {@link IllegalStateException} if it is stopped, or the basis cannot be factored. */
    public Ranging(LpOptimum optimum, BooleanSupplier cancelled) {
        BooleanSupplier stop =
                () -> cancelled.getAsBoolean() || Thread.currentThread().isInterrupted();
        user = optimum.lp();
        n = user.variableCount();
        lp = withActivities(user);
        int width = lp.variableCount();
        least = new double[width];
        most = new double[width];
        entries = new double[width];
        magnitudes = new double[width];
        multipliers = new double[lp.rowCount()];
        Arrays.fill(least, -INFINITY);
        Arrays.fill(most, INFINITY);
        solver = LpEngine.dual().load(lp);
        Basis basis = optimum.basis();
        solver.restore(new Basis(
                width,
                lp.rowCount(),
                k -> k < n ? basis.variable(k) : k < width ? basis.row(k - n) : BasisStatus.LOWER));
        boolean reliable = solver.solve(new LpLimits(INFINITY, Integer.MAX_VALUE, stop)) == LpStatus.OPTIMAL;
        int basics = 0;
        for (int k = 0; k < width && reliable; k++) {
            if (solver.variableStatus(k) == BasisStatus.BASIC) {
                basics++;
                reliable = !stop.getAsBoolean() && testTableauRow(k);
            }
        }
        if (!reliable || basics < lp.rowCount()) {
            throw new IllegalStateException("there are no ranges: "
                    + (stop.getAsBoolean()
                            ? "the search for them was interrupted"
                            : "the basis is too ill-conditioned"));
        }
        for (int k = 0; k < width; k++) {
            if (k < n) {
                finishCost(k);
            } else {
                finishSide(k);
            }
        }
    }

    private static Model withActivities(Model user) {
        ModelBuilder builder = user.toBuilder().sense(Sense.MINIMIZE).offset(0);
        for (int j = 0; j < user.variableCount(); j++) {
            builder.setCost(j, user.sense().sign() * user.cost(j));
        }
        for (int i = 0; i < user.rowCount(); i++) {
            int activity = builder.addVariable(null, user.rowLower(i), user.rowUpper(i), 0, false);
            builder.addTerm(i, activity, -1).setRowLower(i, 0).setRowUpper(i, 0);
        }
        return builder.build();
    }

    /** Until the end, {@link #least} and {@link #most} hold changes, and those of costs are minimised. */
    private boolean testTableauRow(int basic) {
        Arrays.fill(multipliers, 0);
        if (!solver.tableauMultipliers(basic, multipliers)) {
            return false;
        }
        double largest = Arrays.stream(multipliers).map(Math::abs).max().orElse(0);
        SparseMatrix rows = lp.rows();
        for (int i = 0; i < multipliers.length; i++) {
            for (int k = rows.start(i); Math.abs(multipliers[i]) > NOISE * largest && k < rows.end(i); k++) {
                if (magnitudes[rows.index(k)] == 0) {
                    touched.add(rows.index(k));
                }
                entries[rows.index(k)] += multipliers[i] * rows.value(k);
                magnitudes[rows.index(k)] += Math.abs(multipliers[i] * rows.value(k));
            }
        }
        double pivot = entries[basic];
        for (int k : touched) {
            if (solver.variableStatus(k) != BasisStatus.BASIC && Math.abs(entries[k]) > CANCELLED * magnitudes[k]) {
                limitBy(basic, k, entries[k] / pivot);
            }
            entries[k] = 0;
            magnitudes[k] = 0;
        }
        touched.clear();
        return true;
    }

    /**
     * The basic variable falls by {@code rate} as the other rises, and so does the other's reduced cost with its cost.
     */
    private void limitBy(int basic, int other, double rate) {
        if (basic < n) {
            keepReducedCost(basic, other, -rate);
        }
        if (other >= n) {
            double value = solver.value(basic);
            limit(other, -rate, Math.max(0, lp.upper(basic) - value));
            limit(other, rate, Math.max(0, value - lp.lower(basic)));
        }
    }

    /** The reduced cost of a nonbasic variable moves at this rate with a cost, and must keep its sign. */
    private void keepReducedCost(int costed, int nonbasic, double rate) {
        if (lp.lower(nonbasic) < lp.upper(nonbasic)) {
            BasisStatus status = solver.variableStatus(nonbasic);
            if (status != BasisStatus.UPPER) {
                limit(costed, -rate, Math.max(0, solver.reducedCost(nonbasic)));
            }
            if (status != BasisStatus.LOWER) {
                limit(costed, rate, Math.max(0, -solver.reducedCost(nonbasic)));
            }
        }
    }

    /** Requires {@code rate * change <= room}. */
    private void limit(int k, double rate, double room) {
        if (rate > 0) {
            most[k] = Math.min(most[k], room / rate);
        } else {
            least[k] = Math.max(least[k], room / rate);
        }
    }

    private void finishCost(int j) {
        if (solver.variableStatus(j) != BasisStatus.BASIC) {
            keepReducedCost(j, j, 1);
        }
        double sign = user.sense().sign();
        double first = user.cost(j) + sign * least[j];
        double second = user.cost(j) + sign * most[j];
        least[j] = Math.min(first, second) + 0.0;
        most[j] = Math.max(first, second) + 0.0;
    }

    /** The side is the nearer one, which may not pass the other. An equation moves as a whole. */
    private void finishSide(int k) {
        double value = solver.value(k);
        boolean equation = lp.lower(k) == lp.upper(k);
        boolean upper = lp.upper(k) - value < value - lp.lower(k);
        if (Double.isInfinite(lp.lower(k)) && Double.isInfinite(lp.upper(k))) {
            least[k] = -INFINITY;
            most[k] = INFINITY;
        } else if (solver.variableStatus(k) == BasisStatus.BASIC) {
            least[k] = upper || equation ? value + 0.0 : -INFINITY;
            most[k] = upper && !equation ? INFINITY : value + 0.0;
        } else {
            least[k] = Math.max(value + least[k], upper && !equation ? lp.lower(k) : -INFINITY) + 0.0;
            most[k] = Math.min(value + most[k], upper || equation ? INFINITY : lp.upper(k)) + 0.0;
        }
    }
}
