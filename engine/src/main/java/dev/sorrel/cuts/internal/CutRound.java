package dev.sorrel.cuts.internal;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.internal.ExactSum;
import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.SparseSum;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import dev.sorrel.relaxation.internal.LpPoint;
import dev.sorrel.relaxation.internal.LpRows;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.relaxation.internal.RowCleaner;
import java.util.Optional;
import java.util.Random;

/**
 * The LP solution to be cut off, with the global bounds. Each row's activity is treated as one more variable, numbered
 * after the model's, so that any combination of rows is an equation with right-hand side zero.
 */
final class CutRound {
    private static final double SMALLEST_SHARE = 1e-6;
    private static final double MIN_EFFICACY = 1e-4;
    private static final int LARGEST_DENOMINATOR = 8;

    final Relaxation relaxation;
    final Model model;
    final Domain domain;
    final LpRows rows;
    final WorkClock clock;
    final VariableBounds variableBounds;
    final Random random;
    final int columns;

    /** Denser cuts slow every later iteration by more than they help. */
    int maxTerms;

    double[] value = {};
    double[] lower;
    double[] upper;
    boolean[] integer;

    /** For combinations of rows; it has a place for each variable and activity. */
    SparseSum sum;

    /** For a cut over the model's variables, before it is offered. */
    final SparseSum terms;

    private final boolean[] wholeRow;
    private String source;
    private long end;
    private int found;
    private long foundEntries;

    CutRound(Relaxation relaxation, Random random) {
        this.relaxation = relaxation;
        this.random = random;
        model = relaxation.model();
        domain = relaxation.domain();
        rows = relaxation.rows();
        clock = relaxation.clock();
        columns = model.variableCount();
        terms = new SparseSum(columns);
        variableBounds = new VariableBounds(relaxation);
        wholeRow = new boolean[model.rowCount()];
        SparseMatrix matrix = model.rows();
        for (int i = 0; i < wholeRow.length; i++) {
            wholeRow[i] = true;
            for (int k = matrix.start(i); k < matrix.end(i) && wholeRow[i]; k++) {
                int j = matrix.index(k);
                wholeRow[i] = domain.isWhole(j) && matrix.value(k) == Math.rint(matrix.value(k));
            }
        }
    }

    /** Takes in the relaxation's present solution. */
    void refresh() {
        int total = columns + rows.count();
        if (value.length < total) {
            value = new double[total + 500];
            lower = new double[value.length];
            upper = new double[value.length];
            integer = new boolean[value.length];
            sum = new SparseSum(value.length);
        }
        LpPoint point = relaxation.point();
        System.arraycopy(point.values, 0, value, 0, columns);
        for (int j = 0; j < columns; j++) {
            // A bound that propagation derived for a continuous variable is not in the LP, and seldom a round number.
            boolean derived = model.isInteger(j) || domain.globalLower(j) == domain.globalUpper(j);
            integer[j] = domain.isWhole(j);
            setBounds(
                    j,
                    derived || Double.isInfinite(model.lower(j)) ? domain.globalLower(j) : model.lower(j),
                    derived || Double.isInfinite(model.upper(j)) ? domain.globalUpper(j) : model.upper(j));
        }
        for (int i = 0; i < rows.count(); i++) {
            value[columns + i] = point.activity(i);
            integer[columns + i] =
                    i < wholeRow.length ? wholeRow[i] : rows.cut(i).isWhole();
            setBounds(columns + i, rows.lower(i), rows.upper(i));
        }
        variableBounds.refresh(value);
        clock.spend(8L * total);
    }

    private void setBounds(int k, double min, double max) {
        lower[k] = integer[k] ? Tolerances.ceil(min) : min;
        upper[k] = integer[k] ? Tolerances.floor(max) : max;
    }

    /** Lets a separator do so much work, and returns the number of new cuts that it found. */
    int run(Separator separator, long work) {
        source = separator.part().name();
        end = clock.now() + work;
        found = 0;
        foundEntries = 0;
        separator.separate(this);
        return found;
    }

    /** A round takes only so many entries, so far more than that are made in vain. */
    boolean mustStop() {
        return clock.now() > end || foundEntries > 10_000 + rows.modelSize() / 4 || clock.isOverdue();
    }

    /** How far a variable or an activity lies from its nearer bound. */
    double boundDistance(int k) {
        return Math.max(0, Math.min(value[k] - lower[k], upper[k] - value[k]));
    }

    /** Adds multiple * (row - its activity), which is zero at every point, to the {@link #sum}. */
    void addRow(int row, double multiple) {
        rows.addTo(sum, row, multiple);
        sum.add(columns + row, -multiple);
    }

    boolean offer(double side) {
        return offer(new ExactSum().add(side));
    }

    /** Offers {@link #terms} <= side; false if it is too weak, too dense or numerically unsafe. */
    boolean offer(ExactSum side) {
        clock.spend(50 + 40L * terms.size());
        Optional<Inequality> cleaned = RowCleaner.clean(terms, side, domain, SMALLEST_SHARE);
        if (cleaned.isEmpty() || cleaned.get().size() == 0) {
            return false;
        }
        if (!(cleaned.get().activity(value) - cleaned.get().upper() > Tolerances.EPSILON)) {
            // It is all round-off, which scaling would blow up into a wrong cut.
            return false;
        }
        Inequality cut = scaled(tightened(cleaned.get()));
        double norm = cut.norm();
        boolean sparse = cut.size() <= maxTerms || cut.size() <= 10L * maxTerms && norm * norm == cut.size();
        if (!sparse
                || !(Math.abs(cut.upper()) < 1e8 * norm)
                || !(cut.activity(value) - cut.upper() > MIN_EFFICACY * norm)) {
            return false;
        }
        found += relaxation.pool().add(cut, source) ? 1 : 0;
        foundEntries += cut.size();
        return true;
    }

    /** A step of an integer need not do more than make the cut redundant, so larger coefficients shrink. */
    private Inequality tightened(Inequality cut) {
        double[] coefficients = cut.coefficients();
        double excess = -cut.upper();
        double magnitude = 0;
        for (int k = 0; k < cut.size(); k++) {
            double most = coefficients[k] * (coefficients[k] > 0 ? upper : lower)[cut.variables()[k]];
            excess += most;
            magnitude += Math.abs(most);
        }
        if (!(excess > 1e-6 * magnitude && magnitude < Double.POSITIVE_INFINITY)) {
            return cut;
        }
        double side = cut.upper();
        for (int k = 0; k < cut.size(); k++) {
            int j = cut.variables()[k];
            if (integer[j] && Math.abs(coefficients[k]) > excess * (1 + 1e-6)) {
                double shrunk = Math.copySign(excess, coefficients[k]);
                side -= (coefficients[k] - shrunk) * (shrunk > 0 ? upper[j] : lower[j]);
                coefficients[k] = shrunk;
            }
        }
        return new Inequality(
                cut.variables(), coefficients, side + (side == cut.upper() ? 0 : Tolerances.ROUND_OFF * magnitude));
    }

    /** Scales to small whole numbers and rounds the side if that can be done, else by a power of two to about 1. */
    private Inequality scaled(Inequality cut) {
        double[] coefficients = cut.coefficients();
        double smallest = Double.POSITIVE_INFINITY;
        double largest = 0;
        boolean whole = true;
        for (int k = 0; k < cut.size(); k++) {
            smallest = Math.min(smallest, Math.abs(coefficients[k]));
            largest = Math.max(largest, Math.abs(coefficients[k]));
            whole &= integer[cut.variables()[k]];
        }
        for (int denominator = 1;
                whole && denominator <= LARGEST_DENOMINATOR && largest < 1e3 * smallest;
                denominator++) {
            double factor = denominator / smallest;
            if (roundingError(cut, factor) < 1e-7) {
                for (int k = 0; k < cut.size(); k++) {
                    coefficients[k] = Math.rint(factor * coefficients[k]);
                }
                return new Inequality(cut.variables(), coefficients, Math.floor(factor * cut.upper() + 1e-4));
            }
        }
        double factor = Math.scalb(1.0, -Math.getExponent(largest));
        for (int k = 0; k < cut.size(); k++) {
            coefficients[k] *= factor;
        }
        return new Inequality(
                cut.variables(), coefficients, factor * cut.upper() + 1e-12 * (1 + Math.abs(factor * cut.upper())));
    }

    private double roundingError(Inequality cut, double factor) {
        double error = 0;
        for (int k = 0; k < cut.size() && error < 1e-7; k++) {
            double scaled = factor * cut.coefficients()[k];
            double extent = Math.max(-lower[cut.variables()[k]], upper[cut.variables()[k]]);
            error += Math.abs(scaled - Math.rint(scaled)) * Math.min(1e7, extent);
        }
        return error;
    }
}
