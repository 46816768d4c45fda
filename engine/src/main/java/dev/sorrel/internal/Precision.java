package dev.sorrel.internal;

/**
 * The tolerances that a user chose.
 *
 * @param feasibility how far a solution may lie outside a row or a bound
 * @param integrality how far from an integer a value may lie and still be rounded to it
 */
public record Precision(double feasibility, double integrality) {
    public static final Precision DEFAULT = new Precision(Tolerances.FEASIBILITY, Tolerances.INTEGRALITY);

    /** A row whose coefficients are all below this is judged as if it were scaled up to it. */
    public static final double SMALL_ROW = 1e-3;

    public Precision {
        if (!(feasibility >= 1e-9 && feasibility <= 0.1)) {
            throw new IllegalArgumentException(
                    "the feasibility tolerance must lie between 1e-9 and 0.1, not " + feasibility);
        }
        if (!(integrality >= 1e-9 && integrality <= 0.1)) {
            throw new IllegalArgumentException(
                    "the integrality tolerance must lie between 1e-9 and 0.1, not " + integrality);
        }
    }

    /**
     * The tolerance of a row with this largest coefficient. Without the scaling, a row of tiny numbers says nothing.
     */
    public double rowTolerance(double largestCoefficient) {
        return largestCoefficient == 0 ? feasibility : feasibility * Math.min(1, largestCoefficient / SMALL_ROW);
    }

    /** The power of two that scales a row so that the solver's fixed tolerances are no looser than the row's own. */
    public double rowScale(double largestCoefficient) {
        boolean small = largestCoefficient > 0 && largestCoefficient < SMALL_ROW;
        double wanted = Math.max(1, Tolerances.FEASIBILITY / feasibility) / (small ? largestCoefficient : 1);
        return wanted == 1 ? 1 : Math.scalb(1.0, Math.min(200, Math.getExponent(wanted) + 1));
    }
}
