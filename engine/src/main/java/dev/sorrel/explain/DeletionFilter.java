package dev.sorrel.explain;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.function.IntPredicate;

/**
 * Shrinks an infeasible set by dropping groups of constraints, which grow while the rest stays infeasible and halve
 * when it does not. A constraint without which the rest is feasible is necessary, in this set and in every smaller one.
 *
 * <p>Rows go first and bounds last, so that integers stay bounded for most trials. Only then are single sides dropped,
 * so the result is irreducible whether a reader takes a name to mean one side or both.
 */
final class DeletionFilter {
    private final Constraints constraints;
    private final Function<BitSet, Trial> trials;
    private final boolean integral;
    private final LimitedSolver solves;
    private final IntConsumer progress;
    private final BitSet necessary = new BitSet();
    private final BitSet necessarySides = new BitSet();
    private BitSet sides;
    private int count;

    /** The trials keep integers integral if {@code integral}. */
    DeletionFilter(
            Constraints constraints,
            BitSet infeasible,
            Function<BitSet, Trial> trials,
            boolean integral,
            LimitedSolver solves,
            IntConsumer progress) {
        this.constraints = constraints;
        this.trials = trials;
        this.integral = integral;
        this.solves = solves;
        this.progress = progress;
        sides = infeasible;
        count = Constraints.of(sides).length;
    }

    /** The smallest infeasible set so far. */
    BitSet sides() {
        return sides;
    }

    /** Tries every constraint that is not known to be necessary; true if all that are left are. */
    boolean dropConstraints() {
        sweep(constraints::isRow);
        sweep(constraints::isSpecial);
        sweep(constraints::isBound);
        return Arrays.stream(Constraints.of(sides)).allMatch(necessary::get);
    }

    private void sweep(IntPredicate kind) {
        int[] queue = Arrays.stream(Constraints.of(sides)).filter(kind).toArray();
        int size = 1;
        int next = 0;
        while (next < queue.length && !solves.mustStop()) {
            int[] group = Arrays.stream(queue, next, queue.length)
                    .filter(this::isUndecided)
                    .limit(size)
                    .toArray();
            if (group.length == 0) {
                return;
            }
            if (drop(group)) {
                size = 2 * group.length;
            } else if (group.length == 1) {
                next = Arrays.binarySearch(queue, group[0]) + 1;
                size = 1;
            } else {
                size = group.length / 2;
            }
        }
    }

    private boolean isUndecided(int c) {
        return Constraints.has(sides, c) && !necessary.get(c);
    }

    private boolean drop(int[] group) {
        BitSet rest = (BitSet) sides.clone();
        for (int c : group) {
            rest.clear(2 * c, 2 * c + 2);
        }
        Trial trial = attempt(rest);
        if (trial instanceof Trial.Feasible feasible) {
            ModelRotation rotation = new ModelRotation(constraints, sides, feasible.point(), integral);
            int[] broken = group.length == 1
                    ? group
                    : Arrays.stream(group).filter(rotation::breaks).toArray();
            if (broken.length == 1) {
                necessary.set(broken[0]);
                rotation.spreadFrom(broken[0], necessary);
            }
        }
        return trial instanceof Trial.Infeasible;
    }

    private Trial attempt(BitSet rest) {
        Trial trial = trials.apply(rest);
        if (trial instanceof Trial.Infeasible infeasible) {
            sides = constraints.withoutUnusedBounds(infeasible.core());
            count = Constraints.of(sides).length;
        }
        progress.accept(count);
        return trial;
    }

    /** Tries each side of the ranges and of the variables with two bounds; true if all that are left are necessary. */
    boolean dropSides() {
        boolean decided = true;
        for (int side : sides.stream().toArray()) {
            boolean paired = sides.get(side) && sides.get(side ^ 1) && !constraints.isEquation(side / 2);
            if (paired && !necessarySides.get(side)) {
                BitSet rest = (BitSet) sides.clone();
                rest.clear(side);
                Trial trial = solves.mustStop() ? new Trial.Open() : attempt(rest);
                necessarySides.set(side, trial instanceof Trial.Feasible);
                decided &= !(trial instanceof Trial.Open);
            }
        }
        return decided;
    }
}
