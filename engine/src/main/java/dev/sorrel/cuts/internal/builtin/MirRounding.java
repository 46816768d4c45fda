package dev.sorrel.cuts.internal.builtin;

/**
 * Mixed-integer rounding of a {@link BaseRow}. After division by some δ, and with f = frac(b), the cut is
 * Σ (⌊a⌋ + max(0, frac(a) - f) / (1 - f))·z - Σ c / (1 - f)·s <= ⌊b⌋.
 */
final class MirRounding {
    private static final double MIN_FRACTION = 0.01;
    private static final double MIN_EFFICACY = 1e-4;
    private static final int MAX_DIVISORS = 8;
    private static final int MAX_COMPLEMENTS = 20;
    private static final double LARGEST_NUMBER = 1e7;

    private final BaseRow row;
    private final double[] tried = new double[MAX_DIVISORS];
    private double best;
    private double bestDivisor;
    private double leastRemainder;

    MirRounding(BaseRow row) {
        this.row = row;
    }

    /** Rounds the row as it stands; tells whether a good cut came of it. */
    boolean round() {
        leastRemainder = MIN_FRACTION;
        return efficacy(1) > MIN_EFFICACY && offer(1);
    }

    /**
     * Rounds the row after searching for the best divisor and the best bounds to measure from.
     *
     * @param exact whether the row is a plain sum of the model's, whose fractions mean something however near to 1
     */
    boolean search(boolean exact) {
        // A demand of 1 under a capacity of 10,000 leaves a fraction of 0.9999, and the best cut there is.
        leastRemainder = exact ? 1e-5 : MIN_FRACTION;
        best = MIN_EFFICACY;
        bestDivisor = 0;
        int count = 0;
        double largest = 0;
        for (int k = 0; k < row.active.size() && count < MAX_DIVISORS; k++) {
            double divisor = Math.abs(row.coefficient[row.active.getInt(k)]);
            if (divisor > 1e-6 && isNew(divisor, count)) {
                tried[count++] = divisor;
                largest = Math.max(largest, divisor);
                consider(divisor);
            }
        }
        consider(largest + 1);
        if (isNew(1, count)) {
            consider(1);
        }
        if (bestDivisor == 0) {
            return false;
        }
        double first = bestDivisor;
        for (int parts = 2; parts <= 8; parts *= 2) {
            consider(first / parts);
        }
        for (int k = 0; k < Math.min(row.active.size(), MAX_COMPLEMENTS); k++) {
            tryComplement(row.active.getInt(k));
        }
        return offer(bestDivisor);
    }

    private boolean isNew(double divisor, int count) {
        for (int k = 0; k < count; k++) {
            if (Math.abs(tried[k] - divisor) <= 1e-9 * divisor) {
                return false;
            }
        }
        return true;
    }

    private void consider(double divisor) {
        double efficacy = efficacy(divisor);
        if (efficacy > best * (1 + 1e-6)) {
            best = efficacy;
            bestDivisor = divisor;
        }
    }

    private void tryComplement(int t) {
        if (row.range[t] * Math.abs(row.coefficient[t]) < LARGEST_NUMBER * bestDivisor) {
            double side = row.side;
            row.complement(t);
            double efficacy = efficacy(bestDivisor);
            if (efficacy > best * (1 + 1e-6)) {
                best = efficacy;
            } else {
                row.complement(t);
                row.side = side;
            }
        }
    }

    private static double rounded(double a, double fraction) {
        double floor = Math.floor(a);
        return a - floor > fraction ? floor + (a - floor - fraction) / (1 - fraction) : floor;
    }

    /** The distance to the cut within the face on which the point lies; terms at their bound cannot change that. */
    private double efficacy(double divisor) {
        double b = row.side / divisor;
        double fraction = b - Math.floor(b);
        if (fraction < MIN_FRACTION
                || 1 - fraction < leastRemainder
                || row.magnitude / divisor > LARGEST_NUMBER * (1 - fraction)) {
            return 0;
        }
        double continuousScale = 1 / (divisor * (1 - fraction));
        double activity = row.continuousActivity * continuousScale;
        double squares = row.continuousSquares * continuousScale * continuousScale;
        for (int k = 0; k < row.active.size(); k++) {
            int t = row.active.getInt(k);
            double a = rounded(row.coefficient[t] / divisor, fraction);
            activity += a * row.distance[t];
            squares += a * a;
        }
        row.spend(20 + 5L * row.active.size());
        return (activity - Math.floor(b)) / Math.sqrt(Math.max(squares, 1e-2));
    }

    private boolean offer(double divisor) {
        double b = row.side / divisor;
        double fraction = b - Math.floor(b);
        for (int t = row.firstInteger; t < row.count; t++) {
            row.rounded[t] = rounded(row.coefficient[t] / divisor, fraction);
        }
        return row.offer(1 / (divisor * (1 - fraction)), Math.floor(b));
    }
}
