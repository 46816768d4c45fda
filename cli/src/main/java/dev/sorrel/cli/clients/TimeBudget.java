package dev.sorrel.cli.clients;

/**
 * Divides a tool's time limit, which covers all from the launch to the written answer. Pyomo ends a solver one second
 * after the limit, and the solution is then lost.
 *
 * @param searchSeconds the time that is left for the search
 * @param dualsDeadline the seconds after the launch at which the duals are given up
 */
record TimeBudget(double searchSeconds, double dualsDeadline) {
    /** Writing the answer takes less than this share of the time that starting and reading took. */
    private static final double WRITING_SHARE = 0.25;

    private static final double DUALS_SHARE = 0.01;
    private static final double DUALS_SECONDS = 0.5;
    private static final double DUALS_LARGEST_SHARE = 0.1;
    /** However late the start was, each step gets this long, in which a small model is solved. */
    private static final double LEAST_SECONDS = 0.15;

    /** The budget once the model is read, {@code elapsed} seconds after the launch. */
    static TimeBudget of(double limit, double elapsed, boolean withDuals) {
        double deadline = limit - WRITING_SHARE * elapsed;
        double duals =
                withDuals ? Math.min(DUALS_LARGEST_SHARE * limit, Math.max(DUALS_SECONDS, DUALS_SHARE * limit)) : 0;
        double search = Math.max(deadline - duals - elapsed, Math.min(limit, LEAST_SECONDS));
        return new TimeBudget(search, Math.max(deadline, elapsed + search + LEAST_SECONDS));
    }
}
