package dev.sorrel.heuristics.internal.builtin;

import dev.sorrel.heuristics.Heuristic;
import dev.sorrel.heuristics.HeuristicContext;
import dev.sorrel.internal.Sorting;
import dev.sorrel.lp.LpStatus;
import java.util.Locale;

/** Rounds one variable, propagates and re-solves, again and again, turning back one step where that fails. */
public final class Dive implements Heuristic {
    private static final int STEPS_TO_JUDGE = 3;

    /** As a share of the fractional variables. */
    private static final double LARGEST_BATCH = 0.2;

    private final DiveRule rule;

    public Dive(DiveRule rule) {
        this.rule = rule;
    }

    @Override
    public String name() {
        return "dive-" + rule.name().toLowerCase(Locale.ROOT);
    }

    @Override
    public String settingDescription() {
        return rule.description;
    }

    @Override
    public double share(Timing timing) {
        return switch (timing) {
            case DIVING -> 1;
            case FIRST_SOLUTION -> rule == DiveRule.COEFFICIENT || rule == DiveRule.PSEUDOCOST ? 2 : 0;
            case AFTER_FIRST_LP -> rule == DiveRule.LENGTH ? 1 : 0;
            default -> 0;
        };
    }

    @Override
    public boolean isReady(HeuristicContext context) {
        return rule != DiveRule.GUIDED || context.solutionCount() > 0;
    }

    @Override
    public void search(HeuristicContext context) {
        Locks locks = Locks.of(context);
        long end = context.work() + context.budget();
        double[] point = context.lpValues();
        int[] fractional = context.fractional();
        context.beginLpProbing();
        long start = context.work();
        for (int steps = 0; fractional.length > 0; steps++) {
            // Where the work would not last for one LP a variable, several are rounded at once.
            double workPerStep = steps < STEPS_TO_JUDGE ? 0 : (double) (context.work() - start) / steps;
            double batch = 2 * fractional.length * workPerStep / Math.max(1, end - context.work());
            int[] order = order(context, locks, point, fractional);
            if (!step(context, point, order, (int) Math.min(batch, LARGEST_BATCH * fractional.length), end)) {
                break;
            }
            fractional = context.readLp(point);
            locks.round(point, fractional).ifPresent(context::offerFeasible);
        }
    }

    private boolean step(HeuristicContext context, double[] point, int[] order, int batch, long end) {
        Locks locks = Locks.of(context);
        int mark = context.mark();
        if (batch > 1) {
            for (int k = 0; k < batch; k++) {
                int before = context.mark();
                round(context, order[k], point[order[k]], rule.roundsUp(context, locks, order[k], point[order[k]]));
                if (!context.propagate()) {
                    context.undoTo(before);
                }
            }
            if (context.mark() > mark && solve(context, end) == LpStatus.OPTIMAL) {
                return true;
            }
            context.undoTo(mark);
        }
        int best = order[0];
        boolean up = rule.roundsUp(context, locks, best, point[best]);
        round(context, best, point[best], up);
        LpStatus status = solve(context, end);
        if (status.prunes()) {
            context.undoTo(mark);
            round(context, best, point[best], !up);
            status = solve(context, end);
        }
        return status == LpStatus.OPTIMAL;
    }

    private int[] order(HeuristicContext context, Locks locks, double[] point, int[] fractional) {
        int[] order = fractional.clone();
        double[] penalties = new double[order.length];
        for (int k = 0; k < order.length; k++) {
            int j = order[k];
            double penalty = rule.penalty(context, locks, j, point[j], rule.roundsUp(context, locks, j, point[j]));
            // A general integer is rarely the decision that matters.
            penalties[k] = penalty + (context.model().isBinary(j) ? 0 : 1e3 * (1 + Math.abs(penalty)));
        }
        Sorting.byKey(order, penalties, order.length);
        context.spend(200 + 50L * order.length);
        return order;
    }

    private static void round(HeuristicContext context, int j, double value, boolean up) {
        context.tighten(j, !up, up ? Math.ceil(value) : Math.floor(value));
    }

    private static LpStatus solve(HeuristicContext context, long end) {
        if (context.mustReturn()) {
            return LpStatus.ITERATION_LIMIT;
        }
        long left = end - context.work();
        LpStatus status = context.propagate() ? context.solveLp(left) : LpStatus.INFEASIBLE;
        if (status.prunes()) {
            context.learnFromFailure();
        }
        return status;
    }
}
