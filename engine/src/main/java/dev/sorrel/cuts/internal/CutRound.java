package dev.sorrel.cuts.internal;

import dev.sorrel.cuts.Cut;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import dev.sorrel.search.internal.Relaxation;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The LP solution to be cut off. Each row's activity is treated as one more variable, numbered after the model's, so
 * that any combination of rows is an equation with right-hand side zero.
 */
final class CutRound {
    private static final double MAX_DYNAMISM = 1e6;
    private static final double MIN_EFFICACY = 1e-4;

    final Relaxation relaxation;
    final Implications implications;
    final Model model;
    final int columns;
    /** The number of rows that are not cuts. */
    final int modelRows;

    final double[] value;
    final double[] lower;
    final double[] upper;
    final boolean[] integer;
    /** Denser cuts slow every later iteration by more than they help. */
    final int maxTerms;

    CutRound(Relaxation relaxation, Implications implications) {
        this.implications = implications;
        this.relaxation = relaxation;
        model = relaxation.model;
        columns = model.variableCount();
        modelRows = relaxation.problem.withoutCuts().rowCount();
        maxTerms = 100 + columns / 10;
        int total = columns + model.rowCount();
        value = Arrays.copyOf(relaxation.solution.values, total);
        lower = new double[total];
        upper = new double[total];
        integer = new boolean[total];
        for (int j = 0; j < columns; j++) {
            integer[j] = model.isInteger(j) || relaxation.problem.isImpliedInteger(j);
            boolean propagated = model.isInteger(j) || relaxation.domain.isFixed(j);
            setBounds(
                    j,
                    propagated ? relaxation.domain.lower(j) : model.lower(j),
                    propagated ? relaxation.domain.upper(j) : model.upper(j));
        }
        SparseMatrix rows = model.rows();
        for (int i = 0; i < model.rowCount(); i++) {
            value[columns + i] = relaxation.solution.activity(i);
            boolean whole = true;
            for (int k = rows.start(i); k < rows.end(i) && whole; k++) {
                whole = integer[rows.index(k)] && rows.value(k) == Math.rint(rows.value(k));
            }
            integer[columns + i] = whole;
            setBounds(columns + i, model.rowLower(i), model.rowUpper(i));
        }
    }

    private void setBounds(int k, double min, double max) {
        lower[k] = integer[k] ? Tolerances.ceil(min) : min;
        upper[k] = integer[k] ? Tolerances.floor(max) : max;
    }

    boolean mustStop() {
        return relaxation.context.mustStop();
    }

    /** How far a variable or an activity lies from its nearer bound. */
    double boundDistance(int k) {
        return Math.max(0, Math.min(value[k] - lower[k], upper[k] - value[k]));
    }

    /** Adds multiple * (row - its activity), which is zero at every point. */
    void addRow(SparseSum sum, int row, double multiple) {
        sum.addLine(model.rows(), row, multiple);
        sum.add(columns + row, -multiple);
    }

    /**
     * Makes a cut of terms <= side, over the model's variables, moving tiny terms into the side by their bounds.
     *
     * @return null if it is too weak, too dense or numerically unsafe
     */
    Cut finish(SparseSum terms, double side) {
        double largest = 0;
        for (int k = 0; k < terms.size(); k++) {
            int j = terms.index(k);
            largest = lower[j] == upper[j] ? largest : Math.max(largest, Math.abs(terms.values[j]));
        }
        IntArrayList variables = new IntArrayList();
        DoubleArrayList coefficients = new DoubleArrayList();
        double relaxed = side;
        boolean whole = true;
        for (int k = 0; k < terms.size(); k++) {
            int j = terms.index(k);
            double coefficient = terms.values[j];
            if (lower[j] < upper[j] && Math.abs(coefficient) * MAX_DYNAMISM > largest) {
                variables.add(j);
                coefficients.add(coefficient);
                whole &= coefficient == Math.rint(coefficient);
            } else if (coefficient != 0) {
                relaxed -= coefficient * (coefficient > 0 ? lower[j] : upper[j]);
            }
        }
        if (variables.isEmpty() || variables.size() > maxTerms && !whole || !(Math.abs(relaxed) < 1e8 * largest)) {
            return null;
        }
        if (!whole) {
            double scale = Math.scalb(1.0, -Math.getExponent(largest));
            coefficients.replaceAll(coefficient -> coefficient * scale);
            relaxed = relaxed * scale + 1e-10 * Math.max(1, Math.abs(relaxed * scale));
        }
        Cut cut = new Cut(variables.toIntArray(), coefficients.toDoubleArray(), relaxed);
        return efficacy(cut) > MIN_EFFICACY ? cut : null;
    }

    /** The distance by which the cut separates the LP solution. */
    double efficacy(Cut cut) {
        return (cut.activity(value) - cut.upper()) / cut.norm();
    }
}
