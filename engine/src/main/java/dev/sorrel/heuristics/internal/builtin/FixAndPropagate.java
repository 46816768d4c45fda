package dev.sorrel.heuristics.internal.builtin;

import dev.sorrel.heuristics.HeuristicContext;
import dev.sorrel.lp.LpStatus;
import java.util.ArrayDeque;
import java.util.Deque;

/**
 * Fixes integers one after another and propagates each choice. At a dead end it learns a conflict, takes the last
 * choice back and rules it out, so with work enough it is a complete search without LPs.
 */
final class FixAndPropagate {
    /** One bound, so that it has an opposite; with its place in the order, and the mark before it. */
    private record Decision(int place, int mark, int variable, boolean upper, double value) {}

    private final HeuristicContext context;
    private final Deque<Decision> decisions = new ArrayDeque<>();

    FixAndPropagate(HeuristicContext context) {
        this.context = context;
    }

    /** Fixes all these variables near their targets; false if that takes more than the budget, or more dead ends. */
    boolean fixAll(int[] order, double[] targets, int deadEnds) {
        long end = context.work() + context.budget();
        int failures = 0;
        int place = 0;
        while (place < order.length) {
            if (context.isFixed(order[place])) {
                place++;
                continue;
            }
            decide(place, order[place], targets[order[place]]);
            for (int depth = 0; !context.propagate(); depth++) {
                failures += depth > 0 ? 1 : 0;
                if (decisions.isEmpty() || failures > deadEnds || context.work() > end) {
                    return false;
                }
                if (deadEnds > 0) {
                    context.learnConflict();
                }
                place = reverseLastDecision();
            }
            if (context.isStopped()) {
                return false;
            }
        }
        return true;
    }

    private void decide(int place, int j, double target) {
        double value = context.clamp(j, Math.rint(target));
        boolean upper = value == context.lower(j);
        decisions.push(new Decision(place, context.mark(), j, upper, value));
        context.tighten(j, upper, value);
    }

    private int reverseLastDecision() {
        Decision last = decisions.pop();
        if (last.mark() < context.mark()) {
            context.undoTo(last.mark());
            if (context.propagate()) {
                context.tighten(last.variable(), !last.upper(), last.value() + (last.upper() ? 1 : -1));
            }
        }
        context.spend(100);
        return last.place();
    }

    /** With every integer fixed, has an LP set the continuous variables, and offers the point. */
    static void complete(HeuristicContext context) {
        double[] point = new double[context.model().variableCount()];
        if (context.model().integerCount() == point.length) {
            for (int j = 0; j < point.length; j++) {
                point[j] = context.lower(j);
            }
            context.offerFeasible(point);
        } else if (context.solveLp(context.budget()) == LpStatus.OPTIMAL) {
            context.readLp(point);
            context.offerFeasible(point);
        }
    }
}
