package dev.sorrel.domain.internal;

import dev.sorrel.internal.Inequality;

/** Checks every inference against a known solution, and names the first that loses it while it is still of interest. */
public final class KnownSolution implements Guard {
    private static final double TOLERANCE = 1e-5;
    private static final int INSIDE = Integer.MAX_VALUE;

    private final double[] point;
    private final double objective;

    /** The position of the decision that left the point outside the domain. */
    private int leftAt = INSIDE;

    private boolean wanted = true;

    public KnownSolution(double[] point, double objective) {
        this.point = point;
        this.objective = objective;
    }

    private double valueOf(int code) {
        return (code & 1) == 0 ? point[code >> 1] : -point[code >> 1];
    }

    private static double slack(double magnitude) {
        return TOLERANCE + 1e-9 * Math.abs(magnitude);
    }

    private void lost(String source, String how) {
        if (wanted) {
            throw new IllegalStateException(source + " loses the known solution: " + how);
        }
    }

    @Override
    public void raised(int position, int code, double value, Reason reason) {
        if (leftAt == INSIDE && valueOf(code) < value - slack(value)) {
            leftAt = position;
            if (reason != Reason.DECISION) {
                String bound = (code & 1) == 0 ? " >= " + value : " <= " + (0 - value);
                lost(reason.description(), "variable " + (code >> 1) + bound + ", but it is " + point[code >> 1]);
            }
        }
    }

    @Override
    public void undoTo(int mark) {
        leftAt = leftAt >= mark ? INSIDE : leftAt;
    }

    @Override
    public void commit() {
        leftAt = leftAt == INSIDE ? INSIDE : -1;
    }

    @Override
    public void cutoffFell(double cutoff) {
        wanted = objective < cutoff - 1e-7 * Math.abs(objective);
    }

    @Override
    public void pruned(String source) {
        if (leftAt == INSIDE) {
            lost(source, "it prunes bounds that hold the solution");
        }
    }

    @Override
    public void bounded(double bound, String source) {
        if (leftAt == INSIDE && bound > objective + TOLERANCE * Math.max(1, Math.abs(objective))) {
            lost(source, "its bound " + bound + " is above the solution's " + objective);
        }
    }

    @Override
    public void check(Inequality inequality, String source) {
        double activity = inequality.activity(point);
        if (activity > inequality.upper() + Math.max(1, inequality.norm()) * slack(inequality.upper())) {
            lost(source, "an inequality is " + activity + " there, above its side " + inequality.upper());
        }
    }

    @Override
    public void check(int[] codes, double[] values, String source) {
        for (int k = 0; k < codes.length; k++) {
            if (valueOf(codes[k]) < values[k] - TOLERANCE) {
                return;
            }
        }
        lost(source, "it forbids " + codes.length + " bounds that the solution meets");
    }
}
