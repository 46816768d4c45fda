package dev.sorrel.explain;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.PrimitiveIterator;

/**
 * Shows constraints to be necessary without solving. A point that breaks just one constraint of an infeasible set shows
 * that one to be necessary. If moving a single variable mends it and breaks just one other, that one is necessary too,
 * and so on. This is the model rotation of SAT solvers, for linear rows.
 */
final class ModelRotation {
    private static final int NONE = -1;
    private static final int SEVERAL = -2;

    /** Beyond this a plain sum can no longer tell whether a row holds. */
    private static final double LARGEST_VALUE = 1e8;

    /** A broken constraint, its variables still to try, and the move that led to it. */
    private record Visit(int broken, PrimitiveIterator.OfInt variables, int moved, double from) {}

    private final Constraints constraints;
    private final Model model;
    private final BitSet sides;
    private final double[] point;
    private final boolean integral;
    private final BitSet pinned = new BitSet();
    private long work;

    /** The point is changed, and then put back. Integers move in integral steps if {@code integral}. */
    ModelRotation(Constraints constraints, BitSet sides, double[] point, boolean integral) {
        this.constraints = constraints;
        this.sides = sides;
        this.point = point;
        this.integral = integral;
        model = constraints.model;
        int first = 2 * constraints.firstIndicator;
        for (int side = sides.nextSetBit(first); side >= 0; side = sides.nextSetBit(side + 1)) {
            constraints.variables(side / 2).forEach(pinned::set);
        }
    }

    /** Whether the point may break the constraint; it is taken to break any special one. */
    boolean breaks(int c) {
        return constraints.isSpecial(c) || shortfall(c) != 0;
    }

    /** How far a row's activity or a variable must move to meet its sides; 0 within a tenth of the tolerance. */
    private double shortfall(int c) {
        double value = 0;
        double largest = 0;
        if (constraints.isRow(c)) {
            SparseMatrix rows = model.rows();
            for (int k = rows.start(c); k < rows.end(c); k++) {
                value += rows.value(k) * point[rows.index(k)];
                largest = Math.max(largest, Math.abs(rows.value(k)));
            }
            work += rows.length(c);
        } else {
            value = point[c - constraints.firstBound];
            largest = 1;
        }
        double lower = constraints.lower(c, sides);
        double upper = constraints.upper(c, sides);
        double slack = 0.1 * Tolerances.FEASIBILITY * Math.min(1, largest);
        return value < lower - slack ? lower - value : value <= upper + slack ? 0 : upper - value;
    }

    /** Adds to the necessary constraints, given one that is the only one that the point breaks. */
    void spreadFrom(int broken, BitSet necessary) {
        if (constraints.isSpecial(broken)) {
            return;
        }
        long budget = work + 100_000 + 50L * model.rows().nonzeroCount();
        Deque<Visit> path = new ArrayDeque<>();
        path.push(new Visit(broken, constraints.variables(broken).iterator(), NONE, 0));
        while (!path.isEmpty()) {
            Visit visit = path.peek();
            if (!visit.variables().hasNext() || work > budget) {
                path.pop();
                if (visit.moved() != NONE) {
                    point[visit.moved()] = visit.from();
                }
                continue;
            }
            int j = visit.variables().nextInt();
            double from = point[j];
            int next = pinned.get(j) ? NONE : mend(visit.broken(), j);
            if (next >= 0 && !necessary.get(next)) {
                necessary.set(next);
                path.push(new Visit(next, constraints.variables(next).iterator(), j, from));
            } else {
                point[j] = from;
            }
        }
    }

    /** Moves the variable to mend the constraint, and returns the only one that is broken then. */
    private int mend(int broken, int j) {
        SparseMatrix columns = model.columns();
        double coefficient = 1;
        for (int k = columns.start(j); k < columns.end(j); k++) {
            coefficient = columns.index(k) == broken ? columns.value(k) : coefficient;
        }
        double step = shortfall(broken) / coefficient;
        point[j] += integral && model.isInteger(j) ? Math.copySign(Tolerances.ceil(Math.abs(step)), step) : step;
        if (!(Math.abs(point[j]) < LARGEST_VALUE)) {
            return SEVERAL;
        }
        int only = breaks(constraints.firstBound + j) ? constraints.firstBound + j : NONE;
        for (int k = columns.start(j); k < columns.end(j) && only != SEVERAL; k++) {
            if (Constraints.has(sides, columns.index(k)) && breaks(columns.index(k))) {
                only = only == NONE ? columns.index(k) : SEVERAL;
            }
        }
        work += columns.length(j);
        return only;
    }
}
