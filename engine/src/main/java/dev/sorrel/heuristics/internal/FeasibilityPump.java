package dev.sorrel.heuristics.internal;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.internal.Part;
import dev.sorrel.internal.Sorting;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.internal.WorkClock;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Model;
import dev.sorrel.relaxation.internal.Relaxation;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import java.util.function.Consumer;

/**
 * The objective feasibility pump (Achterberg and Berthold, Discrete Optimization 4, 2007): round the LP solution, then
 * find the LP point nearest to the rounding, with a fading share of the true objective. Cycles are broken at random.
 * A general integer that is rounded to an inner value is drawn there from the side on which it lies.
 */
final class FeasibilityPump implements Heuristic {
    static final Part PART = Part.budgeted("heuristics/pump", "The objective feasibility pump");

    private static final int MAX_ROUNDS = 60;
    private static final double FADE = 0.8;
    private static final int FLIPS = 10;

    @Override
    public Part part() {
        return PART;
    }

    @Override
    public void run(HeuristicHost host, long work, Consumer<double[]> offer) {
        Relaxation relaxation = host.relaxation();
        Model model = relaxation.model();
        WorkClock clock = relaxation.clock();
        long end = clock.now() + work;
        LpSolver lp = relaxation.runner().load(model);
        lp.restore(relaxation
                .point()
                .basis()
                .basis()
                .select(Sorting.identity(model.variableCount()), Sorting.identity(model.rowCount())));
        double[] point = relaxation.point().values.clone();
        double[] target = new double[point.length];
        double costScale = costScale(relaxation);
        IntOpenHashSet seen = new IntOpenHashSet();
        double share = 1;
        for (int round = 0; round < MAX_ROUNDS && clock.now() < end; round++) {
            share *= FADE;
            roundWithPropagation(relaxation, point, target);
            if (!seen.add(Arrays.hashCode(target))) {
                flip(host, point, target);
            }
            for (int j = 0; j < point.length; j++) {
                double pull = model.isInteger(j) ? pull(model, j, point[j], target[j]) : 0;
                lp.setCost(j, (1 - share) * pull + share * costScale * model.cost(j));
            }
            long left = Math.max(0, end - clock.now());
            if (relaxation.runner().solve(lp, Double.POSITIVE_INFINITY, Integer.MAX_VALUE, left) != LpStatus.OPTIMAL) {
                return;
            }
            boolean integral = true;
            for (int j = 0; j < point.length; j++) {
                point[j] = lp.value(j);
                integral &= !model.isInteger(j) || Tolerances.isIntegral(point[j]);
            }
            if (integral) {
                offer.accept(point);
                return;
            }
        }
    }

    private static double costScale(Relaxation relaxation) {
        double squares = 0;
        for (int j = 0; j < relaxation.model().variableCount(); j++) {
            squares += relaxation.model().cost(j) * relaxation.model().cost(j);
        }
        return squares == 0 ? 0 : Math.sqrt(relaxation.integers().length / squares);
    }

    private static void roundWithPropagation(Relaxation relaxation, double[] point, double[] target) {
        Domain domain = relaxation.domain();
        int[] order = relaxation.integers().clone();
        double[] keys = new double[order.length];
        for (int k = 0; k < order.length; k++) {
            keys[k] = -point[order[k]];
        }
        Sorting.byKey(order, keys, order.length);
        int start = domain.mark();
        for (int j : order) {
            target[j] = domain.clamp(j, Math.rint(point[j])) + 0.0;
            int mark = domain.mark();
            domain.fix(j, target[j]);
            if (relaxation.clock().isOverdue() || !domain.propagate()) {
                domain.undoTo(mark);
            }
        }
        domain.undoTo(start);
        relaxation.clock().spend(80L * point.length);
    }

    private static double pull(Model model, int j, double value, double target) {
        if (target <= model.lower(j) || target >= model.upper(j)) {
            return target <= model.lower(j) ? 1 : -1;
        }
        return Tolerances.isIntegral(value) ? 0 : Math.signum(value - target);
    }

    /** Moves the targets that lie furthest, give or take, from the LP point to their other side. */
    private static void flip(HeuristicHost host, double[] point, double[] target) {
        Domain domain = host.relaxation().domain();
        int[] order = host.relaxation().integers().clone();
        double[] keys = new double[order.length];
        for (int k = 0; k < order.length; k++) {
            keys[k] = -Math.abs(point[order[k]] - target[order[k]])
                    - 0.3 * host.random().nextDouble();
        }
        Sorting.byKey(order, keys, order.length);
        int flips = Math.min(order.length, FLIPS / 2 + host.random().nextInt(FLIPS));
        for (int k = 0; k < flips; k++) {
            int j = order[k];
            boolean up = point[j] > target[j] || target[j] <= domain.lower(j);
            target[j] = domain.clamp(j, target[j] + (up ? 1 : -1));
        }
    }
}
