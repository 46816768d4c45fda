package dev.sorrel.cuts.internal.builtin;

import dev.sorrel.cuts.CutBuilder;
import dev.sorrel.cuts.SeparatorContext;
import dev.sorrel.cuts.VariableBound;
import dev.sorrel.internal.SparseSum;
import dev.sorrel.internal.Tolerances;
import it.unimi.dsi.fastutil.ints.IntArrayList;

/**
 * A combination of rows with each variable measured from a bound, plain or variable, so that it reads
 * Σ a·z - Σ c·s <= b with z integer, c > 0 and z, s >= 0 (Marchand and Wolsey, Operations Research 49, 2001). A
 * rounding writes a new coefficient for each z; this class takes the result back to the model's variables.
 */
final class BaseRow {
    private static final double TIE = 1e-7;
    private static final double LARGEST_TERM = 1e10;

    double[] coefficient = {};
    double[] distance;
    double[] range;

    /** A rounding's coefficients for the integer terms. */
    double[] rounded;

    /** Terms before this index are continuous, the rest integer. */
    int firstInteger;

    int count;
    double side;

    /** The magnitudes that were summed into the side, which bound its round-off. */
    double magnitude;

    /** The continuous terms' value at the point, and the squares of those that are not at their bound. */
    double continuousActivity;

    double continuousSquares;

    /** The integer terms that are not at their bound. */
    final IntArrayList active = new IntArrayList();

    private final SeparatorContext context;
    private final RowSum rowSum;
    private SparseSum integers;
    private int[] variable;
    private boolean[] fromUpper;
    private boolean[] viaInteger;

    BaseRow(SeparatorContext context) {
        this.context = context;
        rowSum = RowSum.of(context);
    }

    /** Takes sign * sum <= limit; false if a bound is missing or no integer is off its bound. */
    boolean load(double sign, double limit, boolean useVariableBounds) {
        SparseSum sum = rowSum.terms();
        reset(sum.capacity());
        shiftSide(-limit);
        context.spend(30 + 14L * sum.size());
        for (int k = 0; k < sum.size(); k++) {
            int j = sum.index(k);
            double a = sign * sum.get(j);
            boolean tied = useVariableBounds && j < context.variableCount() && context.lower(j) < context.upper(j);
            if (a == 0) {
                continue;
            }
            if (context.isIntegral(j) && !(tied && isBetterContinuous(j))) {
                integers.add(j, a);
            } else if (!loadContinuous(j, a, tied)) {
                return false;
            }
        }
        firstInteger = count;
        for (int k = 0; k < integers.size(); k++) {
            int j = integers.index(k);
            double a = integers.get(j);
            boolean upper = context.upper(j) - context.value(j) < context.value(j) - context.lower(j)
                    || context.lower(j) == Double.NEGATIVE_INFINITY;
            int before = count;
            if (a != 0 && !measureFromBound(j, a, upper)) {
                return false;
            }
            if (count > before && distance[before] > Tolerances.INTEGRALITY) {
                active.add(before);
            }
        }
        side += Tolerances.ROUND_OFF * magnitude;
        return !active.isEmpty();
    }

    private void reset(int capacity) {
        if (coefficient.length < capacity) {
            integers = new SparseSum(capacity);
            coefficient = new double[capacity];
            distance = new double[capacity];
            range = new double[capacity];
            rounded = new double[capacity];
            variable = new int[capacity];
            fromUpper = new boolean[capacity];
            viaInteger = new boolean[capacity];
        }
        integers.clear();
        active.clear();
        count = 0;
        side = 0;
        magnitude = 0;
        continuousActivity = 0;
        continuousSquares = 0;
    }

    /** An integral flow that is tied to a switch gives its cuts through that switch. */
    private boolean isBetterContinuous(int j) {
        double toVariableBound = Math.min(
                context.variableBounds().slack(j, true),
                context.variableBounds().slack(j, false));
        return context.model().isInteger(j) ? toVariableBound <= TIE : toVariableBound < Double.POSITIVE_INFINITY;
    }

    private boolean loadContinuous(int j, double a, boolean tied) {
        double plainLower = context.value(j) - context.lower(j);
        double plainUpper = context.upper(j) - context.value(j);
        double viaLower = tied ? context.variableBounds().slack(j, false) : Double.POSITIVE_INFINITY;
        double viaUpper = tied ? context.variableBounds().slack(j, true) : Double.POSITIVE_INFINITY;
        boolean lowerIsVariable = viaLower <= plainLower + TIE && viaLower < Double.POSITIVE_INFINITY;
        boolean upperIsVariable = viaUpper <= plainUpper + TIE && viaUpper < Double.POSITIVE_INFINITY;
        double toLower = Math.min(plainLower, viaLower);
        double toUpper = Math.min(plainUpper, viaUpper);
        boolean upper = toUpper < toLower;
        if (Math.abs(toUpper - toLower) <= TIE) {
            // On a tie, take the side that lets the term drop out.
            upper = a < 0;
        }
        int before = count;
        if (upper ? upperIsVariable : lowerIsVariable) {
            VariableBound bound = context.variableBounds().tightest(j, upper);
            integers.addProduct(bound.integer(), a, bound.slope());
            shiftSide(a * bound.constant());
            append(j, a, upper, upper ? viaUpper : viaLower, true);
        } else if (!measureFromBound(j, a, upper)) {
            return false;
        }
        if (count > before && coefficient[before] > 0) {
            count--;
        } else if (count > before && distance[before] > TIE) {
            continuousActivity += coefficient[before] * distance[before];
            continuousSquares += a * a;
        }
        return true;
    }

    private boolean measureFromBound(int j, double a, boolean upper) {
        double bound = upper ? context.upper(j) : context.lower(j);
        if (Double.isInfinite(bound) && Math.abs(a) < 1e-13) {
            // What the tableau's round-off leaves on a free basic variable.
            side += 1e7 * Math.abs(a);
            return true;
        }
        if (!(Math.abs(a * bound) < LARGEST_TERM)) {
            return false;
        }
        shiftSide(a * bound);
        if (context.lower(j) < context.upper(j)) {
            append(j, a, upper, Math.abs(context.value(j) - bound), false);
        }
        return true;
    }

    private void shiftSide(double term) {
        side -= term;
        magnitude += Math.abs(term);
    }

    private void append(int j, double a, boolean upper, double fromBound, boolean via) {
        variable[count] = j;
        coefficient[count] = upper ? -a : a;
        distance[count] = fromBound;
        range[count] = context.upper(j) - context.lower(j);
        fromUpper[count] = upper;
        viaInteger[count++] = via;
    }

    /** Measures an integer term, whose range must be finite, from its other bound. */
    void complement(int t) {
        side -= coefficient[t] * range[t];
        coefficient[t] = -coefficient[t];
        distance[t] = range[t] - distance[t];
        fromUpper[t] = !fromUpper[t];
    }

    /** Offers Σ rounded·z - factor·Σ c·s <= upper, and tells whether it was a good cut. */
    boolean offer(double continuousFactor, double upper) {
        CutBuilder cut = context.newCut().addToSide(upper);
        for (int t = 0; t < count; t++) {
            double a = (t < firstInteger ? continuousFactor * coefficient[t] : rounded[t]) * (fromUpper[t] ? -1 : 1);
            int j = variable[t];
            if (a == 0) {
                continue;
            }
            if (viaInteger[t]) {
                VariableBound bound = context.variableBounds().tightest(j, fromUpper[t]);
                cut.addProduct(bound.integer(), -a, bound.slope());
                cut.addProductToSide(a, bound.constant());
            } else {
                cut.addProductToSide(a, fromUpper[t] ? context.upper(j) : context.lower(j));
            }
            cut.add(j, a);
        }
        context.spend(12L * count);
        return cut.offer();
    }

    void spend(long work) {
        context.spend(work);
    }
}
