package dev.sorrel.heuristics.internal;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.domain.internal.Reason;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.relaxation.internal.Relaxation;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.Consumer;

/**
 * Fixes integers one after another and propagates each choice. At a dead end it learns a conflict, takes the last
 * choice back and rules it out, so with work enough it is a complete search without LPs.
 */
final class FixAndPropagate {
    private final HeuristicHost host;
    private final Domain domain;
    private final WorkClock clock;

    /** For each choice in force, its place in the order and the domain's mark before it. */
    private final IntArrayList places = new IntArrayList();

    private final IntArrayList marks = new IntArrayList();

    FixAndPropagate(HeuristicHost host) {
        this.host = host;
        domain = host.relaxation().domain();
        clock = host.relaxation().clock();
    }

    /** Fixes all these variables near their targets; false if that takes more work or dead ends than given. */
    boolean fixAll(int[] order, double[] targets, long work, int deadEnds) {
        long end = clock.now() + work;
        int failures = 0;
        int place = 0;
        while (place < order.length) {
            if (domain.isFixed(order[place])) {
                place++;
                continue;
            }
            places.add(place);
            marks.add(domain.mark());
            choose(order[place], targets[order[place]]);
            for (int depth = 0; !domain.propagate(); depth++) {
                failures += depth > 0 ? 1 : 0;
                if (marks.isEmpty() || failures > deadEnds || clock.now() > end) {
                    return false;
                }
                if (deadEnds > 0) {
                    host.learnFromContradiction();
                }
                place = reverseLastChoice();
            }
            if (clock.isOverdue()) {
                return false;
            }
        }
        return true;
    }

    /** A choice is one bound, so that it has an opposite. */
    private void choose(int j, double target) {
        double value = domain.clamp(j, Math.rint(target));
        domain.tighten(j, value == domain.lower(j), value, Reason.DECISION);
    }

    private int reverseLastChoice() {
        int mark = marks.popInt();
        if (mark < domain.mark()) {
            int code = domain.trail().code(mark);
            double value = domain.trail().value(mark);
            domain.undoTo(mark);
            if (domain.propagate()) {
                domain.raise(code ^ 1, 1 - value, Reason.DECISION, 0);
            }
        }
        clock.spend(100);
        return places.popInt();
    }

    /** With every integer fixed, has an LP set the continuous variables, and offers the point. */
    static void complete(Relaxation relaxation, long work, Consumer<double[]> offer) {
        double[] point = new double[relaxation.model().variableCount()];
        if (relaxation.integers().length == point.length) {
            for (int j = 0; j < point.length; j++) {
                point[j] = relaxation.domain().lower(j);
            }
            offer.accept(point);
        } else if (relaxation.solve(Integer.MAX_VALUE, work) == LpStatus.OPTIMAL) {
            relaxation.readValues(point);
            offer.accept(point);
        }
    }
}
