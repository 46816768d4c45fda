package dev.sorrel.domain.internal;

import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.Sorting;
import dev.sorrel.internal.Tolerances;

/**
 * Finds few and early bound changes that suffice for a row's conclusion (Achterberg, Discrete Optimization 4, 2007).
 * The row is violated with some surplus; changes are left out, the slightest first, for as long as a surplus remains.
 */
final class RowExplainer {
    private final Domain domain;
    private final Trail trail;
    private int[] terms = new int[16];
    private int[] positions = new int[16];
    private double[] weights = new double[16];
    private double[] gains = new double[16];
    private int count;
    private double activity;
    private double magnitude;

    RowExplainer(Domain domain) {
        this.domain = domain;
        trail = domain.trail;
    }

    void explain(CodedRow row, int position, ConflictSet into) {
        begin(row.codes.length);
        int implied = trail.code(position);
        double margin = implied == Trail.NO_BOUND || domain.integral[implied >> 1] ? Tolerances.FEASIBILITY : 0;
        for (int k = 0; k < row.codes.length; k++) {
            int code = row.codes[k];
            if (code == (implied ^ 1)) {
                // Suppose that the conclusion did not hold.
                addTerm(row.weights[k] * ((domain.integral[code >> 1] ? 1 : 0) - trail.value(position)));
            } else {
                gather(code, row.weights[k], position, into);
            }
        }
        choose(surplus(row.limit) - margin, into);
    }

    boolean explainViolation(Inequality row, ConflictSet into) {
        begin(row.size());
        for (int k = 0; k < row.size(); k++) {
            double coefficient = row.coefficients()[k];
            gather(Domain.code(row.variables()[k], coefficient < 0), Math.abs(coefficient), trail.size(), into);
        }
        double surplus = surplus(row.upper()) - Tolerances.FEASIBILITY;
        if (surplus > 0) {
            choose(surplus, into);
        }
        return surplus > 0;
    }

    private void begin(int size) {
        if (terms.length < size) {
            terms = new int[2 * size];
            positions = new int[2 * size];
            weights = new double[2 * size];
            gains = new double[2 * size];
        }
        count = 0;
        activity = 0;
        magnitude = 0;
        domain.clock.spend(30 + 4L * size);
    }

    private double surplus(double limit) {
        return activity - limit - 1e-13 * magnitude;
    }

    private void addTerm(double term) {
        activity += term;
        magnitude += Math.abs(term);
    }

    private void gather(int code, double weight, int before, ConflictSet known) {
        int position = domain.latest[code];
        while (position >= before) {
            position = trail.earlier(position);
        }
        addTerm(weight * (position < 0 ? domain.global[code] : trail.value(position)));
        if (position >= 0 && !known.contains(position)) {
            terms[count] = count;
            positions[count] = position;
            weights[count] = weight;
            // Of equal changes, the later is left out first.
            gains[count++] = weight * (trail.value(position) - domain.global[code]) * (1 - 1e-12 * position);
        }
    }

    private void choose(double surplus, ConflictSet into) {
        double left = surplus;
        if (left > 0) {
            Sorting.byKey(terms, gains, count);
        }
        domain.clock.spend(25L * count);
        for (int k = 0; k < count; k++) {
            int position = positions[terms[k]];
            double weight = weights[terms[k]];
            while (position >= 0 && !into.contains(position)) {
                double loss = weight * (trail.value(position) - trail.replaced(position));
                if (!(loss < left)) {
                    into.add(position);
                    break;
                }
                left -= loss;
                position = trail.earlier(position);
            }
        }
    }
}
