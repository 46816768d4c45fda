package dev.sorrel.explain;

import dev.sorrel.internal.MinActivity;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import it.unimi.dsi.fastutil.ints.IntArrayFIFOQueue;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;

/**
 * Tightens bounds by the rows of a set, breadth first, and traces a contradiction back to the rows and bounds behind
 * it. The search's own domain does not serve here, since it takes the model's own bounds as given.
 * All bounds are kept as lower ones: literal {@code 2j} stands for variable j, and {@code 2j + 1} for its negative.
 */
final class Propagation {
    private static final int PASSES = 20;
    private static final int GIVEN = -1;

    /** A bound, with the side of the row that implied it and the step that it replaced. */
    private record Step(int literal, double bound, int rowSide, int previous) {}

    private final Constraints constraints;
    private final Model model;
    private final SparseMatrix rows;
    private final BitSet sides;
    private final List<Step> trail = new ArrayList<>();
    private final int[] latest;
    private final IntArrayFIFOQueue queue = new IntArrayFIFOQueue();
    private final BitSet queued = new BitSet();
    private final MinActivity least = new MinActivity();
    private final BitSet usedSides = new BitSet();
    private long work;

    Propagation(Constraints constraints, BitSet sides) {
        this.constraints = constraints;
        this.sides = sides;
        model = constraints.model;
        rows = model.rows();
        latest = new int[2 * model.variableCount()];
    }

    /** The sides that propagation shows to contradict each other, if it does. */
    Optional<BitSet> contradiction() {
        BitSet causes = new BitSet();
        for (int j = 0; j < model.variableCount(); j++) {
            int c = constraints.firstBound + j;
            record(2 * j, constraints.lower(c, sides), GIVEN);
            record(2 * j + 1, -constraints.upper(c, sides), GIVEN);
            if (!(bound(2 * j) + bound(2 * j + 1) <= Tolerances.FEASIBILITY)) {
                causes.set(c);
                return Optional.of(Constraints.within(sides, causes));
            }
        }
        sides.get(0, 2 * constraints.firstBound).stream().forEach(this::enqueue);
        long budget = PASSES * (1000L + rows.nonzeroCount());
        while (!queue.isEmpty() && work < budget) {
            int rowSide = queue.dequeueInt();
            queued.clear(rowSide);
            if (!propagate(rowSide)) {
                trace(rowSide, causes);
                return Optional.of(Constraints.within(sides, causes));
            }
        }
        return Optional.empty();
    }

    /** As {@link #contradiction}, with only those sides of ranges and variables that it rests on. */
    Optional<BitSet> oneSidedContradiction() {
        return contradiction().filter(causes -> !usedSides.isEmpty()).map(causes -> {
            Arrays.stream(Constraints.of(causes))
                    .filter(constraints::isEquation)
                    .forEach(c -> usedSides.set(2 * c, 2 * c + 2));
            causes.and(usedSides);
            return causes;
        });
    }

    private double bound(int literal) {
        return trail.get(latest[literal]).bound();
    }

    private void record(int literal, double bound, int rowSide) {
        double rounded = model.isInteger(literal / 2) ? Tolerances.ceil(bound) : bound;
        trail.add(new Step(literal, rounded, rowSide, latest[literal]));
        latest[literal] = trail.size() - 1;
    }

    private void enqueue(int rowSide) {
        if (sides.get(rowSide) && !queued.get(rowSide)) {
            queued.set(rowSide);
            queue.enqueue(rowSide);
        }
    }

    /** The literal that an entry weighs positively when the side is written as an upper one. */
    private int literal(int rowSide, int position) {
        return 2 * rows.index(position) + (rows.value(position) > 0 == (rowSide % 2 == 1) ? 0 : 1);
    }

    /** False if the side cannot be met. */
    private boolean propagate(int rowSide) {
        int row = rowSide / 2;
        double side = rowSide % 2 == 1 ? model.rowUpper(row) : -model.rowLower(row);
        least.clear();
        for (int k = rows.start(row); k < rows.end(row); k++) {
            least.add(Math.abs(rows.value(k)) * bound(literal(rowSide, k)));
        }
        work += 1 + rows.length(row);
        if (least.violates(side)) {
            return false;
        }
        for (int k = rows.start(row); k < rows.end(row) && least.infiniteTerms() <= 1; k++) {
            int literal = literal(rowSide, k);
            double weight = Math.abs(rows.value(k));
            double room = least.roomFor(weight * bound(literal), side + Tolerances.FEASIBILITY);
            tighten(literal ^ 1, -MinActivity.impliedBound(room, weight, false), rowSide);
        }
        return true;
    }

    private void tighten(int literal, double bound, int rowSide) {
        if (Math.abs(bound) < Tolerances.INFINITE && bound - bound(literal) > 1e-3 + 1e-6 * Math.abs(bound)) {
            record(literal, bound, rowSide);
            SparseMatrix columns = model.columns();
            for (int k = columns.start(literal / 2); k < columns.end(literal / 2); k++) {
                enqueue(2 * columns.index(k) + (columns.value(k) > 0 == (literal % 2 == 0) ? 1 : 0));
            }
            work += columns.length(literal / 2);
        }
    }

    private void trace(int failedSide, BitSet causes) {
        BitSet needed = new BitSet();
        causes.set(failedSide / 2);
        usedSides.set(failedSide);
        need(failedSide, -1, trail.size(), needed);
        for (int at = needed.length() - 1; at >= 0; at = needed.previousSetBit(at - 1)) {
            Step step = trail.get(at);
            if (step.rowSide() == GIVEN) {
                causes.set(constraints.firstBound + step.literal() / 2);
                usedSides.set(2 * constraints.firstBound + step.literal());
            } else {
                causes.set(step.rowSide() / 2);
                usedSides.set(step.rowSide());
                need(step.rowSide(), step.literal() / 2, at, needed);
            }
        }
    }

    /** Marks the bounds that the side's variables, all but one, had before a step. */
    private void need(int rowSide, int except, int before, BitSet needed) {
        for (int k = rows.start(rowSide / 2); k < rows.end(rowSide / 2); k++) {
            if (rows.index(k) != except) {
                int at = latest[literal(rowSide, k)];
                while (at >= before) {
                    at = trail.get(at).previous();
                }
                needed.set(at);
            }
        }
    }
}
