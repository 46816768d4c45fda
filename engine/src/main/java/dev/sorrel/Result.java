package dev.sorrel;

import dev.sorrel.model.Variable;
import dev.sorrel.search.SearchProgress;
import dev.sorrel.search.internal.SolveRun;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The answer to a solve. Objective values are in the model's own sense. */
public final class Result {
    private final Status status;
    private final String message;
    private final double[] values;
    private final double objective;
    private final double bound;
    private final double gap;
    private final long nodes;
    private final long lpIterations;
    private final double seconds;
    private final List<ComponentStatistics> statistics;

    Result(SolveRun run) {
        SearchProgress progress = run.progress();
        status = run.status();
        message = run.message();
        values = run.bestValues();
        objective = progress.primalBound();
        bound = progress.dualBound();
        gap = progress.gap();
        nodes = progress.nodes();
        lpIterations = progress.lpIterations();
        seconds = progress.seconds();
        statistics = run.statistics();
    }

    /** How the solve ended. */
    public Status status() {
        return status;
    }

    /** The cause of an {@link Status#ERROR}. */
    public Optional<String> message() {
        return Optional.ofNullable(message);
    }

    /** The objective of the best solution found. */
    public OptionalDouble objective() {
        return finite(objective);
    }

    /** The proven limit on the objective of any solution. */
    public OptionalDouble bound() {
        return finite(bound);
    }

    /** The relative gap, as {@link SearchProgress#gap()} defines it. */
    public OptionalDouble gap() {
        return finite(gap);
    }

    /** A copy of the best solution, by variable index. It has been checked against the model. */
    public Optional<double[]> values() {
        return Optional.ofNullable(values).map(double[]::clone);
    }

    /**
     * A variable's value in the best solution.
     *
     * @throws IllegalStateException if no solution was found
     */
    public double value(Variable variable) {
        if (values == null) {
            throw new IllegalStateException("there is no solution: the status is " + status.id());
        }
        return values[variable.index()];
    }

    /** The number of nodes whose LP was solved. */
    public long nodes() {
        return nodes;
    }

    /** All simplex iterations, those of strong branching and heuristics included. */
    public long lpIterations() {
        return lpIterations;
    }

    /** The wall time of the solve. */
    public double seconds() {
        return seconds;
    }

    /** Where the time went, a line for each part that ran. */
    public List<ComponentStatistics> statistics() {
        return statistics;
    }

    private static OptionalDouble finite(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value + 0.0) : OptionalDouble.empty();
    }

    @Override
    public String toString() {
        return status.id() + (values == null ? "" : " " + objective) + " after " + nodes + " nodes";
    }
}
