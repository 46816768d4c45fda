package dev.sorrel;

import dev.sorrel.duals.internal.FixedLp;
import dev.sorrel.duals.internal.SolutionBasis;
import dev.sorrel.model.Expression;
import dev.sorrel.model.Variable;
import dev.sorrel.search.SearchProgress;
import dev.sorrel.warmstart.internal.SolveArtifacts;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.BooleanSupplier;

/** The answer to a solve. Objective values are in the model's own sense. */
public final class Result {
    private final Status status;
    private final String message;
    private final double[] values;
    private final SolveArtifacts artifacts;
    private final Figures figures;
    private final List<String> warnings;
    private final List<ComponentStatistics> statistics;
    private final List<WorkerStatistics> workers;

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
            SolveArtifacts artifacts,
            Figures figures,
            List<String> warnings,
            List<ComponentStatistics> statistics,
            List<WorkerStatistics> workers) {
        this.status = status;
        this.message = message.orElse(null);
        this.artifacts = artifacts;
        values = artifacts.solutions().isEmpty() ? null : artifacts.solutions().get(0);
        this.figures = figures;
        this.warnings = List.copyOf(warnings);
        this.statistics = List.copyOf(statistics);
        this.workers = List.copyOf(workers);
    }

    SolveArtifacts artifacts() {
        return artifacts;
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
     * Copies of the best distinct solutions found, the best first: as many as {@link Solver#withPool} asks for, at
     * most.
     */
    public List<double[]> solutions() {
        return artifacts.solutions().stream().map(double[]::clone).toList();
    }

    /**
     * A variable's value in the best solution.
     *
     * @throws IllegalStateException if no solution was found
     * @throws IllegalArgumentException if it is not a variable of the model that was solved
     */
    public double value(Variable variable) {
        return value((Expression) variable);
    }

    /** An expression's value in the best solution; see {@link #value(Variable)}. */
    public double value(Expression expression) {
        if (values == null) {
            throw new IllegalStateException("there is no solution: the status is " + status.id());
        }
        return artifacts.basis().orElseThrow().model().value(expression, values);
    }

    /**
     * The duals and reduced costs that go with the best solution. The first call computes them, on this thread and
     * outside the solver's limits; interrupting the thread ends it.
     *
     * @throws IllegalStateException naming the cause, if there is no solution, a limit stopped an LP short of its
     *     optimum, or this call was interrupted
     */
    public Duals duals() {
        return duals(() -> false);
    }

    /** As {@link #duals()}, but gives up once {@code cancelled}, which is polled often, returns true. */
    public Duals duals(BooleanSupplier cancelled) {
        if (values == null) {
            throw Duals.absent("the status is " + status.id() + ", with no solution");
        }
        SolutionBasis known = artifacts.basis().orElseThrow();
        if (status != Status.OPTIMAL && FixedLp.isLp(known.model())) {
            throw Duals.absent("the status is " + status.id() + ", and the LP was not solved to its optimum");
        }
        return Duals.of(known, cancelled);
    }

    /**
     * What this solve has shown about its integer variables, for {@link Solver#withHints}: their values in the best
     * solution, and what branching on them led to.
     */
    public List<Hint> hints() {
        return ResultHints.of(artifacts);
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

    /** What each thread did, the caller's first. */
    public List<WorkerStatistics> workers() {
        return workers;
    }

    private static OptionalDouble finite(double value) {
        return Double.isFinite(value) ? OptionalDouble.of(value + 0.0) : OptionalDouble.empty();
    }

    @Override
    public String toString() {
        return status.id() + (values == null ? "" : " " + figures.objective()) + " after " + nodes() + " nodes";
    }
}
