package dev.sorrel.relaxation.internal;

import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;

/**
 * The objective's own unit, from which all its tolerances follow, so that multiplying the costs changes no decision.
 * Values here are without the objective's constant.
 *
 * @param step every solution's value is a multiple of this; 0 if there is no such number
 * @param smallestCost the least magnitude of a cost that is not zero; 1 if all are
 * @param usesSteps whether a bound may be rounded up to the next step
 * @param hasCosts whether any cost is not zero
 */
public record ObjectiveScale(double step, double smallestCost, boolean usesSteps, boolean hasCosts) {
    /** The part of a value that the simplex cannot resolve. */
    public static final double RESOLUTION = 1e-13;

    private static final double MOST_STEPS = 1e13;
    private static final int MOST_DENOMINATOR = 24;

    public static ObjectiveScale of(Model model, boolean[] integral, boolean useSteps) {
        double smallest = Double.POSITIVE_INFINITY;
        double largest = 0;
        boolean allWhole = true;
        for (int j = 0; j < model.variableCount(); j++) {
            if (model.cost(j) != 0) {
                smallest = Math.min(smallest, Math.abs(model.cost(j)));
                largest = Math.max(largest, Math.abs(model.cost(j)));
                allWhole &= integral[j];
            }
        }
        return largest == 0
                ? new ObjectiveScale(0, 1, false, false)
                : new ObjectiveScale(allWhole ? step(model, smallest, largest) : 0, smallest, useSteps, true);
    }

    /** Tries simple fractions of the smallest cost, then decimal units and their twelfths. */
    private static double step(Model model, double smallest, double largest) {
        double step = 0;
        for (int denominator = 1; denominator <= MOST_DENOMINATOR && step == 0; denominator++) {
            step = commonDivisor(model, smallest / denominator);
        }
        for (double power = Math.floor(StrictMath.log10(smallest)); step == 0; power--) {
            double unit = StrictMath.pow(10, power);
            if (!(largest / unit <= MOST_STEPS)) {
                return 0;
            }
            step = commonDivisor(model, unit);
            step = step > 0 ? step : commonDivisor(model, unit / 12);
        }
        return step;
    }

    private static double commonDivisor(Model model, double unit) {
        long divisor = 0;
        for (int j = 0; j < model.variableCount(); j++) {
            double units = Math.abs(model.cost(j)) / unit;
            if (units > MOST_STEPS || Math.abs(units - Math.rint(units)) > Tolerances.ROUND_OFF * units) {
                return 0;
            }
            for (long other = Math.round(units); other != 0 && divisor != 1; ) {
                long remainder = divisor % other;
                divisor = other;
                other = remainder;
            }
        }
        return divisor * unit;
    }

    /** Values closer than this count as equal, where the magnitudes of the objective's terms add up to so much. */
    public double tolerance(double magnitude) {
        double size = Math.max(magnitude, smallestCost);
        double tolerance = RESOLUTION * size + Math.min(1e-6 * smallestCost, Tolerances.EPSILON * size);
        return step > 0 ? Math.min(tolerance, step / 2) : tolerance;
    }

    /** The dual bound from which a node holds nothing better than {@code best}. */
    public double cutoff(double best, double magnitude) {
        if (best == Double.POSITIVE_INFINITY) {
            return best;
        }
        double size = Math.max(magnitude, Math.abs(best));
        double plain = best - tolerance(size);
        if (step == 0 || !usesSteps) {
            return plain;
        }
        double nextBetter = step * (Math.ceil(plain / step) - 1);
        return Math.min(plain, nextBetter + 1e-4 * step + 1e-8 * size);
    }

    /** The least value that a solution can have, given a dual bound. */
    public double roundUp(double bound) {
        boolean rounds = usesSteps && step > 0 && Double.isFinite(bound);
        return rounds ? Math.max(bound, step * Math.ceil((bound - 1e-8 * Math.abs(bound)) / step - 1e-4)) : bound;
    }

    /** The magnitudes of the objective's terms at a point, added up. */
    public static double magnitude(Model model, double[] point) {
        double sum = 0;
        for (int j = 0; j < point.length; j++) {
            sum += Math.abs(model.cost(j) * point[j]);
        }
        return sum;
    }

    /** The nearest value that a solution can have, as far as the steps tell. Without costs it is 0. */
    public double nearestValue(double value) {
        return step > 0 ? step * Math.rint(value / step) : hasCosts ? value : 0;
    }
}
