package dev.sorrel.ojalgo;

import java.util.List;
import java.util.Objects;
import org.ojalgo.optimisation.Expression;
import org.ojalgo.optimisation.ExpressionsBasedModel;
import org.ojalgo.optimisation.Optimisation;

/**
 * Lets Sorrel solve ojAlgo's linear models, with or without integer variables.
 *
 * <pre>{@code
 * model.minimise(SorrelIntegration.create());                       // this solve
 * ExpressionsBasedModel.addIntegration(SorrelIntegration.create()); // every linear model from now on
 * }</pre>
 *
 * <p>The model's {@code time_abort} and {@code time_suffice} options hold beside the solver's own limits, and its
 * {@code iterations_abort} and {@code iterations_suffice} count nodes. A solve stopped early is {@code FEASIBLE}
 * if it has a solution and {@code FAILED} if not. The variables' values are a solution only if the state is
 * {@code OPTIMAL}, {@code DISTINCT} or {@code FEASIBLE}. An optimal result has dual values and a reduced
 * gradient, which are computed when first read; with integers, those of the LP in which they are fixed.
 */
public final class SorrelIntegration extends ExpressionsBasedModel.Integration<Optimisation.Solver> {
    // The supertype brings its own Solver and Model into scope, hence the full names.
    private final dev.sorrel.Solver solver;

    private SorrelIntegration(dev.sorrel.Solver solver) {
        this.solver = Objects.requireNonNull(solver, "solver");
    }

    /** Solves with the default solver. */
    public static SorrelIntegration create() {
        return of(dev.sorrel.Solver.create());
    }

    /** Solves with this solver, and so with its branching rule or policy, its limits and its listeners. */
    public static SorrelIntegration of(dev.sorrel.Solver solver) {
        return new SorrelIntegration(solver);
    }

    /** False for a model with quadratic terms or an ordered set of type 2 or more, which is left to ojAlgo. */
    @Override
    public boolean isCapable(ExpressionsBasedModel model) {
        return OjAlgoTranslation.obstacle(model).isEmpty();
    }

    /**
     * Takes a copy of the model as it stands.
     *
     * @throws IllegalArgumentException if this integration is not capable of the model
     */
    @Override
    public Optimisation.Solver build(ExpressionsBasedModel model) {
        OjAlgoTranslation.obstacle(model).ifPresent(feature -> {
            throw new IllegalArgumentException("Sorrel solves linear models, and this one has " + feature);
        });
        dev.sorrel.model.Model translated = OjAlgoTranslation.of(model);
        List<Expression> constraints = OjAlgoTranslation.constraints(model);
        return start -> new OjAlgoSolve(model.options).run(solver, translated, constraints, start);
    }

    /** The variables' values serve as a start only if all are set; ojAlgo would make up the missing ones. */
    @Override
    public Optimisation.Result prepareSolverCandidate(Optimisation.Result candidate, ExpressionsBasedModel model) {
        boolean allSet = model.getVariables().stream().allMatch(variable -> variable.getValue() != null);
        return candidate == null && allSet ? model.getVariableValues() : candidate;
    }
}
