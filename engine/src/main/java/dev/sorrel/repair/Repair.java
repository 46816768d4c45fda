package dev.sorrel.repair;

import dev.sorrel.Status;
import dev.sorrel.model.Expression;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/** What a {@link Repairer} found: a plan, and what has to give for it. */
public final class Repair {
    private final Model original;
    private final Status status;
    private final Optional<String> message;
    private final Optional<double[]> values;
    private final List<Change> changes;
    private final double violation;

    Repair(
            Model original,
            Status status,
            Optional<String> message,
            Optional<double[]> values,
            List<Change> changes,
            double violation) {
        this.original = original;
        this.status = status;
        this.message = message;
        this.values = values;
        this.changes = List.copyOf(changes);
        this.violation = violation;
    }

    /**
     * How the search ended. It is infeasible if what may not move contradicts itself, and unbounded if the violation
     * is least but the objective then has no optimum. At a limit the plan is the best so far.
     */
    public Status status() {
        return status;
    }

    /** The cause of an {@link Status#ERROR}. */
    public Optional<String> message() {
        return message;
    }

    /** The sum of each change's size times its cost. */
    public OptionalDouble violation() {
        return values.isPresent() ? OptionalDouble.of(violation) : OptionalDouble.empty();
    }

    /** The model's own objective at the plan. */
    public OptionalDouble objective() {
        return values.isPresent() ? OptionalDouble.of(original.objective(values.get()) + 0.0) : OptionalDouble.empty();
    }

    /** The changes, rows first, in the model's order. */
    public List<Change> changes() {
        return changes;
    }

    /** A copy of the plan, by variable index. */
    public Optional<double[]> values() {
        return values.map(double[]::clone);
    }

    /**
     * The value of a variable or an expression in the plan.
     *
     * @throws IllegalStateException if no plan was found
     */
    public double value(Expression expression) {
        return original.value(
                expression,
                values.orElseThrow(() -> new IllegalStateException("there is no plan: the status is " + status.id())));
    }

    /** The model with the changes made, which the plan satisfies. An equation stays one. */
    public Optional<Model> model() {
        return values.map(plan -> changed());
    }

    private Model changed() {
        ModelBuilder builder = original.toBuilder();
        for (Change change : changes) {
            int k = change.index();
            if (change.kind() == Change.Kind.BOUND) {
                builder = change.by() < 0 ? builder.setLower(k, change.to()) : builder.setUpper(k, change.to());
            } else if (original.rowLower(k) == original.rowUpper(k)) {
                builder.setRowLower(k, change.to()).setRowUpper(k, change.to());
            } else {
                builder = change.by() < 0 ? builder.setRowLower(k, change.to()) : builder.setRowUpper(k, change.to());
            }
        }
        return builder.build();
    }
}
