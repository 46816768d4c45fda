package dev.sorrel.cuts.internal;

import dev.sorrel.cuts.Cut;
import dev.sorrel.internal.Tolerances;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;

/**
 * Mixed-integer rounding of a combination of rows, shared by the Gomory, MIR and zero-half separators (Marchand and
 * Wolsey, Operations Research 49, 2001). Each variable is measured from a bound, so that Σ a·z + Σ c·s <= b with z
 * integer and z, s >= 0. With f = frac(b), the cut is
 * Σ (⌊a⌋ + max(0, frac(a) - f) / (1 - f))·z + Σ min(0, c) / (1 - f)·s <= ⌊b⌋.
 */
final class MirRounding {
    private static final double MIN_FRACTION = 0.02;
    private static final int MAX_DIVISORS = 8;
    private static final double LARGEST_NUMBER = 1e7;

    private final CutRound round;
    /** Null if only plain bounds are used. */
    private final VariableBounds variableBounds;

    private final SparseSum integers;
    private final SparseSum result;
    private final int[] variable;
    private final double[] coefficient;
    private final double[] distance;
    private final boolean[] fromUpper;
    private final VariableBounds.Bound[] via;
    /** Terms before this index are continuous, the rest integer. */
    private int continuousCount;

    private int count;
    private double side;
    private double continuousActivity;
    private double continuousSquares;

    MirRounding(CutRound round, VariableBounds variableBounds) {
        this.round = round;
        this.variableBounds = variableBounds;
        int total = round.value.length;
        integers = new SparseSum(total);
        result = new SparseSum(round.columns);
        variable = new int[total];
        coefficient = new double[total];
        distance = new double[total];
        fromUpper = new boolean[total];
        via = new VariableBounds.Bound[total];
    }

    /** Rounds sign * sum <= 0 as it stands; null if no good cut comes of it. */
    Cut round(SparseSum sum, double sign) {
        return load(sum, sign) && efficacy(1) > 0 ? build(1) : null;
    }

    /** Rounds sign * sum <= 0 after searching for the best divisor and the best bounds to measure from. */
    Cut search(SparseSum sum, double sign) {
        if (!load(sum, sign)) {
            return null;
        }
        double best = 0;
        double bestDivisor = 0;
        DoubleArrayList tried = new DoubleArrayList();
        for (int t = continuousCount; t < count && tried.size() < MAX_DIVISORS; t++) {
            double divisor = Math.abs(coefficient[t]);
            if (distance[t] > Tolerances.INTEGRALITY && divisor > 1e-6 && !tried.contains(divisor)) {
                tried.add(divisor);
                double efficacy = efficacy(divisor);
                bestDivisor = efficacy > best ? divisor : bestDivisor;
                best = Math.max(best, efficacy);
            }
        }
        if (bestDivisor == 0) {
            return null;
        }
        for (double divisor : new double[] {bestDivisor / 2, bestDivisor / 4, bestDivisor / 8}) {
            double efficacy = efficacy(divisor);
            bestDivisor = efficacy > best ? divisor : bestDivisor;
            best = Math.max(best, efficacy);
        }
        int flips = 0;
        for (int t = continuousCount; t < count && flips < 20; t++) {
            if (distance[t] > Tolerances.INTEGRALITY && range(t) < LARGEST_NUMBER) {
                flips++;
                complement(t);
                double efficacy = efficacy(bestDivisor);
                if (efficacy <= best) {
                    complement(t);
                }
                best = Math.max(best, efficacy);
            }
        }
        return build(bestDivisor);
    }

    private double range(int t) {
        return round.upper[variable[t]] - round.lower[variable[t]];
    }

    private void complement(int t) {
        side -= coefficient[t] * range(t);
        coefficient[t] = -coefficient[t];
        distance[t] = range(t) - distance[t];
        fromUpper[t] = !fromUpper[t];
    }

    private boolean load(SparseSum sum, double sign) {
        integers.clear();
        count = 0;
        side = 0;
        continuousActivity = 0;
        continuousSquares = 0;
        for (int k = 0; k < sum.size(); k++) {
            int j = sum.index(k);
            double a = sign * sum.values[j];
            if (a != 0 && round.integer[j]) {
                integers.add(j, a);
            } else if (a != 0 && !loadContinuous(j, a)) {
                return false;
            }
        }
        continuousCount = count;
        for (int k = 0; k < integers.size(); k++) {
            int j = integers.index(k);
            boolean upper = round.upper[j] - round.value[j] < round.value[j] - round.lower[j];
            if (integers.values[j] != 0 && !measureFromBound(j, integers.values[j], upper)) {
                return false;
            }
        }
        return count > continuousCount;
    }

    private boolean loadContinuous(int j, double a) {
        double toLower = round.value[j] - round.lower[j];
        double toUpper = round.upper[j] - round.value[j];
        boolean variableBounded = variableBounds != null && j < round.columns && round.lower[j] < round.upper[j];
        VariableBounds.Bound below = variableBounded ? variableBounds.lower[j] : null;
        VariableBounds.Bound above = variableBounded ? variableBounds.upper[j] : null;
        below = VariableBounds.slack(below) <= toLower + Tolerances.EPSILON ? below : null;
        above = VariableBounds.slack(above) <= toUpper + Tolerances.EPSILON ? above : null;
        toLower = Math.min(toLower, VariableBounds.slack(below));
        toUpper = Math.min(toUpper, VariableBounds.slack(above));
        // On a tie, take the side that lets the term drop out.
        boolean upper = Math.abs(toUpper - toLower) <= Tolerances.EPSILON ? a < 0 : toUpper < toLower;
        VariableBounds.Bound bound = upper ? above : below;
        int before = count;
        if (bound != null) {
            integers.add(bound.integer(), a * bound.slope());
            side -= a * bound.constant();
            append(j, a, upper, bound.slack(), bound);
        } else if (!measureFromBound(j, a, upper)) {
            return false;
        }
        if (count > before && coefficient[before] > 0) {
            count--;
        } else if (count > before) {
            continuousActivity += coefficient[before] * distance[before];
            continuousSquares += a * a;
        }
        return true;
    }

    private boolean measureFromBound(int j, double a, boolean upper) {
        double bound = upper ? round.upper[j] : round.lower[j];
        if (!(Math.abs(a * bound) < 1e10)) {
            return false;
        }
        side -= a * bound;
        if (round.lower[j] < round.upper[j]) {
            append(j, a, upper, Math.abs(round.value[j] - bound), null);
        }
        return true;
    }

    private void append(int j, double a, boolean upper, double fromBound, VariableBounds.Bound bound) {
        variable[count] = j;
        coefficient[count] = upper ? -a : a;
        distance[count] = fromBound;
        fromUpper[count] = upper;
        via[count++] = bound;
    }

    private static double rounded(double a, double fraction) {
        double floor = Math.floor(a + 1e-11);
        double excess = a - floor - fraction;
        return excess > 1e-11 ? floor + excess / (1 - fraction) : floor;
    }

    private double efficacy(double divisor) {
        double b = side / divisor;
        double fraction = b - Math.floor(b);
        if (fraction < MIN_FRACTION || fraction > 1 - MIN_FRACTION || Math.abs(b) > LARGEST_NUMBER) {
            return 0;
        }
        double continuousScale = 1 / (divisor * (1 - fraction));
        double activity = continuousActivity * continuousScale;
        double squares = continuousSquares * continuousScale * continuousScale;
        for (int t = continuousCount; t < count; t++) {
            double a = rounded(coefficient[t] / divisor, fraction);
            activity += a * distance[t];
            squares += a * a;
        }
        return squares == 0 ? 0 : (activity - Math.floor(b)) / Math.sqrt(squares);
    }

    private Cut build(double divisor) {
        double b = side / divisor;
        double fraction = b - Math.floor(b);
        double cutSide = Math.floor(b);
        result.clear();
        for (int t = 0; t < count; t++) {
            double scaled = coefficient[t] / divisor;
            double a = (t < continuousCount ? scaled / (1 - fraction) : rounded(scaled, fraction))
                    * (fromUpper[t] ? -1 : 1);
            int j = variable[t];
            if (a == 0) {
                continue;
            }
            if (via[t] != null) {
                result.add(via[t].integer(), -a * via[t].slope());
            }
            cutSide += a * (via[t] != null ? via[t].constant() : fromUpper[t] ? round.upper[j] : round.lower[j]);
            if (j < round.columns) {
                result.add(j, a);
            } else {
                result.addLine(round.model.rows(), j - round.columns, a);
            }
        }
        return round.finish(result, cutSide);
    }
}
