package dev.sorrel.repair;

import dev.sorrel.Solver;
import dev.sorrel.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;

/**
 * Finds the plan that breaks a model least: first the least weighted violation, and then the best objective with no
 * more than that. Like a solver it is immutable.
 *
 * <pre>{@code
 * Repair repair = Repairer.create().keep("capacity*").withRowCost("demand*", 10).repair(model);
 * }</pre>
 *
 * <p>By default every row's sides may move at a cost of 1 a unit, and no bound may. Integrality and special constraints
 * always hold. A pattern matches whole names, with {@code *} for any text and {@code ?} for any one character. Of two
 * that match a name, the later counts.
 */
public final class Repairer {
    private final Solver solver;
    private final List<CostRule> rules;

    private Repairer(Solver solver, List<CostRule> rules) {
        this.solver = solver;
        this.rules = rules;
    }

    /** A repairer with the default solver and costs. */
    public static Repairer create() {
        return new Repairer(Solver.create(), List.of());
    }

    /** Solves with this solver, and so within its limits. Its extensions see the model's variables and then others. */
    public Repairer withSolver(Solver other) {
        return new Repairer(Objects.requireNonNull(other, "solver"), rules);
    }

    /** Keeps the rows, and the bounds of the variables, whose names match. */
    public Repairer keep(String pattern) {
        return with(new CostRule(pattern, true, true, Double.POSITIVE_INFINITY));
    }

    /** Lets the sides of the rows whose names match move, at this positive cost for each unit. */
    public Repairer withRowCost(String pattern, double cost) {
        return with(new CostRule(pattern, true, false, checked(pattern, cost)));
    }

    /** Lets the bounds of the variables whose names match move, unless they are binary or semi variables. */
    public Repairer withBoundCost(String pattern, double cost) {
        return with(new CostRule(pattern, false, true, checked(pattern, cost)));
    }

    private static double checked(String pattern, double cost) {
        if (!(cost > 0)) {
            throw new IllegalArgumentException("the cost for " + pattern + " is " + cost + "; it must be positive");
        }
        return cost;
    }

    private Repairer with(CostRule rule) {
        List<CostRule> more = new ArrayList<>(rules);
        more.add(rule);
        return new Repairer(solver, List.copyOf(more));
    }

    /**
     * Repairs a model. A feasible one needs no change, and is solved as it is.
     *
     * @throws IllegalArgumentException if a pattern matches no name
     */
    public Repair repair(Model model) {
        return repair(model, () -> false);
    }

    /** As {@link #repair(Model)}, until {@code cancelled}, which is polled often from this thread, returns true. */
    public Repair repair(Model model, BooleanSupplier cancelled) {
        return new ElasticModel(model, rules).solve(solver, cancelled);
    }
}
