package dev.sorrel.search.internal;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * Bound propagation from the least and greatest activity of each row. Running sums only decide which rows are worth a
 * look; a conclusion always rests on a fresh sum, so their drift can cost a reduction but never a solution.
 *
 * <p>Each row is two sides, both read as "at most": side 2i is row i, and side 2i + 1 is its negation.
 */
final class Propagator {
    /** Larger implied bounds are mostly round-off, and would let unbounded integers creep for ever. */
    private static final double LARGEST_BOUND = 1e9;
    /** A continuous variable's bound must move by this share of its range. */
    private static final double MIN_PROGRESS = 0.1;

    private final Model model;
    private final SparseMatrix rows;
    private final SparseMatrix columns;
    private final Domain domain;
    private final int rowCount;
    /** The side less the finite part of the least activity; infinite for an absent side. */
    private final double[] slack;

    private final int[] infiniteTerms;
    /** The most that one term can vary: a side with more slack implies nothing. */
    private final double[] widestTerm;

    private final IntArrayList queue = new IntArrayList();
    private final boolean[] queued;

    Propagator(Model model, int rowCount, Domain domain) {
        this.model = model;
        this.domain = domain;
        this.rowCount = rowCount;
        rows = model.rows();
        columns = model.columns();
        slack = new double[2 * rowCount];
        infiniteTerms = new int[2 * rowCount];
        widestTerm = new double[2 * rowCount];
        queued = new boolean[2 * rowCount];
        for (int side = 0; side < slack.length; side++) {
            if (Double.isInfinite(limit(side))) {
                slack[side] = Double.POSITIVE_INFINITY;
                continue;
            }
            recompute(side);
            for (int k = rows.start(side >> 1); k < rows.end(side >> 1); k++) {
                double range = model.upper(rows.index(k)) - model.lower(rows.index(k));
                widestTerm[side] = Math.max(widestTerm[side], Math.abs(rows.value(k)) * range);
            }
            enqueueIfTight(side);
        }
    }

    private double limit(int side) {
        return (side & 1) == 0 ? model.rowUpper(side >> 1) : -model.rowLower(side >> 1);
    }

    void boundMoved(int variable, boolean isUpper, double from, double to, boolean tightens) {
        int infinite = (Double.isInfinite(to) ? 1 : 0) - (Double.isInfinite(from) ? 1 : 0);
        double change = finitePart(to) - finitePart(from);
        for (int k = columns.start(variable), end = columns.end(variable); k < end; k++) {
            int row = columns.index(k);
            if (row >= rowCount) {
                break;
            }
            double coefficient = columns.value(k);
            boolean negated = coefficient > 0 == isUpper;
            int side = 2 * row + (negated ? 1 : 0);
            slack[side] -= (negated ? -coefficient : coefficient) * change;
            infiniteTerms[side] += infinite;
            if (tightens) {
                enqueueIfTight(side);
            }
        }
    }

    private static double finitePart(double bound) {
        return Double.isInfinite(bound) ? 0 : bound;
    }

    private void enqueueIfTight(int side) {
        if (slack[side] < widestTerm[side] && infiniteTerms[side] <= 1 && !queued[side]) {
            queued[side] = true;
            queue.add(side);
        }
    }

    void forgetQueue() {
        while (!queue.isEmpty()) {
            queued[queue.popInt()] = false;
        }
    }

    void run() {
        int budget = 10 * rowCount + 100;
        for (int next = 0; next < queue.size() && next < budget && !domain.isEmpty(); next++) {
            int side = queue.getInt(next);
            propagate(side);
            queued[side] = false;
        }
        forgetQueue();
    }

    /** Returns the sum of the terms' magnitudes, which bounds the round-off. */
    private double recompute(int side) {
        double sign = (side & 1) == 0 ? 1 : -1;
        double least = 0;
        double magnitude = 0;
        int infinite = 0;
        for (int k = rows.start(side >> 1), end = rows.end(side >> 1); k < end; k++) {
            double coefficient = sign * rows.value(k);
            double bound = coefficient > 0 ? domain.lower[rows.index(k)] : domain.upper[rows.index(k)];
            if (Double.isInfinite(bound)) {
                infinite++;
            } else {
                least += coefficient * bound;
                magnitude += Math.abs(coefficient * bound);
            }
        }
        slack[side] = limit(side) - least;
        infiniteTerms[side] = infinite;
        return magnitude;
    }

    private void propagate(int side) {
        double tolerance = Tolerances.feasibilitySlack(limit(side), recompute(side));
        double room = slack[side];
        int infinite = infiniteTerms[side];
        if (infinite == 0 && room < -tolerance) {
            domain.markEmpty();
            return;
        }
        double sign = (side & 1) == 0 ? 1 : -1;
        for (int k = rows.start(side >> 1), end = rows.end(side >> 1); k < end && infinite <= 1; k++) {
            int j = rows.index(k);
            double coefficient = sign * rows.value(k);
            if (infinite == 0 && Math.abs(coefficient) * (domain.upper[j] - domain.lower[j]) <= room) {
                continue;
            }
            double from = coefficient > 0 ? domain.lower[j] : domain.upper[j];
            if (infinite == 0 || Double.isInfinite(from)) {
                imply(j, coefficient, finitePart(from), room, tolerance);
            }
        }
    }

    /** Applies coefficient * (x - from) <= room. */
    private void imply(int j, double coefficient, double from, double room, double tolerance) {
        boolean isUpper = coefficient > 0;
        double bound = from + (room + tolerance) / coefficient;
        if (Math.abs(bound) > LARGEST_BOUND || domain.isFixed(j)) {
            return;
        }
        if (model.isInteger(j)) {
            domain.tighten(j, isUpper, isUpper ? Tolerances.floor(bound) : Tolerances.ceil(bound));
            return;
        }
        double old = isUpper ? domain.upper[j] : domain.lower[j];
        double opposite = isUpper ? domain.lower[j] : domain.upper[j];
        boolean forced = room == 0 && opposite == (isUpper ? model.lower(j) : model.upper(j)) && from == opposite;
        double scale = Math.min(Math.abs(old - opposite), Math.max(1, Math.abs(bound)));
        if (forced) {
            domain.tighten(j, isUpper, opposite);
        } else if (Math.abs(old - bound) > Math.max(1e-3, MIN_PROGRESS * scale) && bound != opposite) {
            domain.tighten(j, isUpper, bound);
        }
    }
}
