package dev.sorrel.solve.internal.worker;

/** The totals of one worker, or of several. */
public record WorkCounts(long nodes, long iterations, long nodeIterations, long probeIterations, long work) {
    public static final WorkCounts NONE = new WorkCounts(0, 0, 0, 0, 0);

    public WorkCounts plus(WorkCounts other, int sign) {
        return new WorkCounts(
                nodes + sign * other.nodes,
                iterations + sign * other.iterations,
                nodeIterations + sign * other.nodeIterations,
                probeIterations + sign * other.probeIterations,
                work + sign * other.work);
    }
}
