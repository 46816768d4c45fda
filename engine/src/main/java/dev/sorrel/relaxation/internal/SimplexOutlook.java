package dev.sorrel.relaxation.internal;

import dev.sorrel.lp.LpSolver;

/** Judges from the bounds that the dual simplex still violates whether it is likely to end before the barrier would. */
final class SimplexOutlook {
    private static final int MOST_TURNS = 14;

    /** The simplex is promising if, at the rate of its last turn, it would be feasible after so many turns in all. */
    private static final int TURNS_TO_FEASIBILITY = 6;

    /** So it is if this many iterations for each violated bound would cost less than the barrier. */
    private static final int ITERATIONS_PER_VIOLATION = 50;

    private static final double VIOLATION = 1e-6;

    private final Relaxation relaxation;
    private final LpSolver lp;
    private long violations;
    private long work;
    private long iterations;
    private int turns;
    private boolean promising = true;

    SimplexOutlook(Relaxation relaxation) {
        this.relaxation = relaxation;
        lp = relaxation.rows().solver();
    }

    /** Whether the simplex should have a turn. It always has the first. */
    boolean isPromising() {
        return promising;
    }

    void beginTurn() {
        violations = turns == 0 ? countViolations() : violations;
        work = lp.work();
        iterations = lp.iterations();
    }

    /** {@code barrierWork} is 0 for a barrier with a cheap factor, against which only fast progress counts. */
    void endTurn(long barrierWork) {
        long before = violations;
        violations = countViolations();
        double iterationWork = (lp.work() - work) / (lp.iterations() - iterations + 1.0);
        promising = ++turns < MOST_TURNS
                && (violations < Math.max(1, TURNS_TO_FEASIBILITY - turns) * (before - violations)
                        || ITERATIONS_PER_VIOLATION * violations * iterationWork < barrierWork);
    }

    private int countViolations() {
        LpRows rows = relaxation.rows();
        int variables = relaxation.model().variableCount();
        int count = 0;
        for (int j = 0; j < variables; j++) {
            count += isOutside(lp.value(j), rows.sentLower(j), rows.sentUpper(j)) ? 1 : 0;
        }
        for (int i = 0; i < rows.count(); i++) {
            count += isOutside(lp.activity(i), rows.lower(i), rows.upper(i)) ? 1 : 0;
        }
        relaxation.clock().spend(4L * (variables + rows.count()));
        return count;
    }

    private static boolean isOutside(double value, double lower, double upper) {
        return value < lower - VIOLATION || value > upper + VIOLATION;
    }
}
