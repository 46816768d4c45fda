package dev.sorrel.heuristics.internal;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.lp.LpSolver;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Model;
import dev.sorrel.search.internal.Context;
import dev.sorrel.search.internal.Domain;
import dev.sorrel.search.internal.Focus;
import dev.sorrel.search.internal.Relaxation;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Random;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * The objective feasibility pump (Achterberg and Berthold, Discrete Optimization 4, 2007): round the LP solution, then
 * find the LP point nearest to the rounding, with a fading share of the true objective. Cycles are broken at random. A
 * general integer that is rounded to an inner value is drawn there from the side on which it lies.
 */
final class FeasibilityPump implements Heuristic {
    private static final int MAX_ROUNDS = 60;
    private static final double FADE = 0.8;
    private static final int FLIPS = 10;

    @Override
    public void run(Focus focus, int iterations, Consumer<double[]> offer) {
        Relaxation relaxation = focus.relaxation;
        Context context = relaxation.context;
        Model model = relaxation.model;
        LpSolver lp = context.settings.engine.load(model);
        lp.restore(relaxation.solution.basis());
        long end = context.lpIterations + iterations;
        double[] point = relaxation.solution.values.clone();
        double[] target = new double[point.length];
        double squares = IntStream.range(0, point.length)
                .mapToDouble(j -> model.cost(j) * model.cost(j))
                .sum();
        double costScale = squares == 0 ? 0 : Math.sqrt(relaxation.integers.length / squares);
        Set<Integer> seen = new HashSet<>();
        double share = 1;
        for (int round = 0; round < MAX_ROUNDS && context.lpIterations < end; round++) {
            share *= FADE;
            roundWithPropagation(relaxation, point, target);
            if (!seen.add(Arrays.hashCode(target))) {
                flip(relaxation, point, target);
            }
            for (int j = 0; j < point.length; j++) {
                double pull = model.isInteger(j) ? pull(model, j, point[j], target[j]) : 0;
                lp.setCost(j, (1 - share) * pull + share * costScale * model.cost(j));
            }
            if (context.solve(lp, Double.POSITIVE_INFINITY, (int) (end - context.lpIterations)) != LpStatus.OPTIMAL) {
                return;
            }
            Arrays.setAll(point, lp::value);
            if (Arrays.stream(relaxation.integers).allMatch(j -> Tolerances.isIntegral(point[j]))) {
                offer.accept(point);
                return;
            }
        }
    }

    private static void roundWithPropagation(Relaxation relaxation, double[] point, double[] target) {
        Domain domain = relaxation.domain;
        int[] order = relaxation.integers.clone();
        IntArrays.mergeSort(order, (a, b) -> Double.compare(point[b], point[a]));
        int start = domain.mark();
        for (int j : order) {
            target[j] = domain.clamp(j, Math.rint(point[j])) + 0.0;
            int mark = domain.mark();
            domain.fix(j, target[j]);
            if (!domain.propagate()) {
                domain.undoTo(mark);
            }
        }
        domain.undoTo(start);
    }

    private static double pull(Model model, int j, double value, double target) {
        if (target <= model.lower(j) || target >= model.upper(j)) {
            return target <= model.lower(j) ? 1 : -1;
        }
        return Tolerances.isIntegral(value) ? 0 : Math.signum(value - target);
    }

    /** Moves the targets that lie furthest, give or take, from the LP point to their other side. */
    private static void flip(Relaxation relaxation, double[] point, double[] target) {
        Random random = relaxation.context.heuristicRandom;
        double[] distance = new double[point.length];
        int[] order = relaxation.integers.clone();
        for (int j : order) {
            distance[j] = Math.abs(point[j] - target[j]) + 0.3 * random.nextDouble();
        }
        IntArrays.mergeSort(order, (a, b) -> Double.compare(distance[b], distance[a]));
        int flips = Math.min(order.length, FLIPS / 2 + random.nextInt(FLIPS));
        for (int k = 0; k < flips; k++) {
            int j = order[k];
            boolean up = point[j] > target[j] || target[j] <= relaxation.domain.lower(j);
            target[j] = relaxation.domain.clamp(j, target[j] + (up ? 1 : -1));
        }
    }
}
