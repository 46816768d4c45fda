package dev.sorrel;

import dev.sorrel.model.Variable;
import dev.sorrel.search.SearchProgress;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** The answer to a solve. Objective values are in the model's own sense. */
public final class Result {
    private final Status status;
    private final String message;
    private final double[] values;
    private final Figures figures;
    private final List<String> warnings;
    private final List<ComponentStatistics> statistics;

    /** A figure that does not exist is not finite. */
    record Figures(
            double objective,
            double bound,
            double gap,
            double violation,
            long nodes,
            long lpIterations,
            double seconds) {}

    Result(
            Status status,
            Optional<String> message,
            Optional<double[]> values,
            Figures figures,
            List<String> warnings,
            List<ComponentStatistics> statistics) {
        this.status = status;
        this.message = message.orElse(null);
        this.values = values.orElse(null);
        this.figures = figures;
        this.warnings = List.copyOf(warnings);
        this.statistics = List.copyOf(statistics);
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
        return finite(figures.objective());
    }

    /** The proven limit on the objective of any solution. */
    public OptionalDouble bound() {
        return finite(figures.bound());
    }

    /** The relative gap, as {@link SearchProgress#gap()} defines it. */
    public OptionalDouble gap() {
        return finite(figures.gap());
    }

    /** The most by which the best solution misses a row, a bound or an integer. */
    public OptionalDouble violation() {
        return finite(figures.violation());
    }

    /** What the user should know of this answer, such as where it rests on differences that doubles cannot tell. */
    public List<String> warnings() {
        return warnings;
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
        return figures.nodes();
    }

    /** All simplex iterations, those of strong branching and heuristics included. */
    public long lpIterations() {
        return figures.lpIterations();
    }

    /** The wall time of the solve. */
    public double seconds() {
        return figures.seconds();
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
        return status.id() + (values == null ? "" : " " + figures.objective()) + " after " + nodes() + " nodes";
    }
}
