package dev.sorrel.solve.internal;

import dev.sorrel.ComponentStatistics;
import dev.sorrel.Status;
import dev.sorrel.WorkerStatistics;
import dev.sorrel.search.SearchProgress;
import dev.sorrel.solve.internal.settings.SolveOutcome;
import dev.sorrel.warmstart.internal.SolveArtifacts;
import java.util.List;
import java.util.Optional;

/**
 * All that goes into a result, from one solve or from a sequence of them.
 *
 * @param objective not finite if there is no solution
 */
public record SolveSummary(
        Status status,
        Optional<String> message,
        SolveArtifacts artifacts,
        double objective,
        double bound,
        long nodes,
        long lpIterations,
        double seconds,
        List<String> warnings,
        List<ComponentStatistics> statistics,
        List<WorkerStatistics> workers) {

    /** Of a solve that has ended. */
    public static SolveSummary of(SolveLoop loop) {
        SolveOutcome outcome = loop.outcome();
        List<String> warnings = loop.report().warnings();
        SearchProgress end = loop.progress();
        return new SolveSummary(
                outcome.status(),
                outcome.message(),
                loop.report().artifacts(),
                end.primalBound(),
                end.dualBound(),
                end.nodes(),
                end.lpIterations(),
                end.seconds(),
                warnings,
                loop.report().statistics(),
                loop.report().workers());
    }

    /** The solutions in the user's variables, the best first. */
    public List<double[]> solutions() {
        return artifacts.solutions();
    }

    /** Whether the solve has reached the gap that was asked for. */
    boolean isSolved() {
        return status == Status.OPTIMAL || status == Status.GAP_LIMIT;
    }

    /** As {@link SearchProgress#gap()}. */
    public double gap() {
        double distance = Math.abs(objective - bound);
        return distance == 0
                ? 0
                : Double.isFinite(distance) ? distance / Math.abs(objective) : Double.POSITIVE_INFINITY;
    }
}
