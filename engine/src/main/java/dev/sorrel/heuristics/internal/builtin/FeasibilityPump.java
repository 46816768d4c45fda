package dev.sorrel.heuristics.internal.builtin;

import dev.sorrel.heuristics.Heuristic;
import dev.sorrel.heuristics.HeuristicContext;
import dev.sorrel.internal.Sorting;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Model;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;

/**
 * The objective feasibility pump (Achterberg and Berthold, Discrete Optimization 4, 2007): round the LP solution, then
 * find the LP point nearest to the rounding, with a fading share of the true objective. Cycles are broken at random.
 * A general integer that is rounded to an inner value is drawn there from the side on which it lies.
 */
public final class FeasibilityPump implements Heuristic {
    private static final int MAX_ROUNDS = 60;
    private static final double FADE = 0.8;
    private static final int FLIPS = 10;

    @Override
    public String name() {
        return "pump";
    }

    @Override
    public String settingDescription() {
        return "The objective feasibility pump";
    }

    @Override
    public double share(Timing timing) {
        return timing == Timing.LAST_RESORT ? 1 : 0;
    }

    @Override
    public void search(HeuristicContext context) {
        Model model = context.model();
        long end = context.work() + context.budget();
        LpSolver lp = context.copyLp();
        double[] point = context.lpValues();
        double[] target = new double[point.length];
        double costScale = costScale(context);
        IntOpenHashSet seen = new IntOpenHashSet();
        double share = 1;
        for (int round = 0; round < MAX_ROUNDS && context.work() < end; round++) {
            share *= FADE;
            roundWithPropagation(context, point, target);
            if (!seen.add(Arrays.hashCode(target))) {
                flip(context, point, target);
            }
            for (int j = 0; j < point.length; j++) {
                double pull = model.isInteger(j) ? pull(model, j, point[j], target[j]) : 0;
                lp.setCost(j, (1 - share) * pull + share * costScale * model.cost(j));
            }
            if (context.solve(lp, end - context.work()) != LpStatus.OPTIMAL) {
                return;
            }
            boolean integral = true;
            for (int j = 0; j < point.length; j++) {
                point[j] = lp.value(j);
                integral &= !model.isInteger(j) || Tolerances.isIntegral(point[j]);
            }
            if (integral) {
                context.offerFeasible(point);
                return;
            }
        }
    }

    private static double costScale(HeuristicContext context) {
        double squares = 0;
        for (int j = 0; j < context.model().variableCount(); j++) {
            squares += context.model().cost(j) * context.model().cost(j);
        }
        return squares == 0 ? 0 : Math.sqrt(context.model().integerCount() / squares);
    }

    private static void roundWithPropagation(HeuristicContext context, double[] point, double[] target) {
        int[] order = context.integers();
        double[] keys = new double[order.length];
        for (int k = 0; k < order.length; k++) {
            keys[k] = -point[order[k]];
        }
        Sorting.byKey(order, keys, order.length);
        int start = context.mark();
        for (int j : order) {
            target[j] = context.clamp(j, Math.rint(point[j])) + 0.0;
            int mark = context.mark();
            context.fix(j, target[j]);
            if (context.isStopped() || !context.propagate()) {
                context.undoTo(mark);
            }
        }
        context.undoTo(start);
        context.spend(80L * point.length);
    }

    private static double pull(Model model, int j, double value, double target) {
        if (target <= model.lower(j) || target >= model.upper(j)) {
            return target <= model.lower(j) ? 1 : -1;
        }
        return Tolerances.isIntegral(value) ? 0 : Math.signum(value - target);
    }

    /** Moves the targets that lie furthest, give or take, from the LP point to their other side. */
    private static void flip(HeuristicContext context, double[] point, double[] target) {
        int[] order = context.integers();
        double[] keys = new double[order.length];
        for (int k = 0; k < order.length; k++) {
            keys[k] = -Math.abs(point[order[k]] - target[order[k]])
                    - 0.3 * context.random().nextDouble();
        }
        Sorting.byKey(order, keys, order.length);
        int flips = Math.min(order.length, FLIPS / 2 + context.random().nextInt(FLIPS));
        for (int k = 0; k < flips; k++) {
            int j = order[k];
            boolean up = point[j] > target[j] || target[j] <= context.lower(j);
            target[j] = context.clamp(j, target[j] + (up ? 1 : -1));
        }
    }
}
