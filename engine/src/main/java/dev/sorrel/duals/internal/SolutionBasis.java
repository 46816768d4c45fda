package dev.sorrel.duals.internal;

import dev.sorrel.internal.Precision;
import dev.sorrel.lp.LpEngine;
import dev.sorrel.lp.LpStatus;
import dev.sorrel.model.Model;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/**
 * The optimal basis behind a solution, in the user's own variables and rows; for a MILP, that of its {@link FixedLp}.
 * Presolve maps back only the point, so the basis is found from that when it is first needed, and then kept. Threads
 * that ask at once each find the same one.
 */
public final class SolutionBasis {
    private static final double SAME_OBJECTIVE = 1e-9;

    private final Model model;
    private final double[] solution;
    private final LpEngine engine;
    private final Precision precision;
    private volatile Optional<LpOptimum> known = Optional.empty();

    /** Costs nothing until it is asked. */
    public SolutionBasis(Model model, double[] solution, LpEngine engine, Precision precision) {
        this.model = model;
        this.solution = solution;
        this.engine = engine;
        this.precision = precision;
    }

    /** For an LP that {@link #solveAgain} has solved, and whose basis is thus at hand. */
    public SolutionBasis(LpOptimum optimum, LpEngine engine, Precision precision) {
        this(optimum.lp(), optimum.values(), engine, precision);
        known = Optional.of(optimum);
    }

    public Model model() {
        return model;
    }

    /** Finds the basis, unless an earlier call has. The thread's interrupt stops it as {@code stop} does. */
    public LpOutcome find(BooleanSupplier stop) {
        Optional<LpOptimum> found = known;
        if (found.isPresent()) {
            return new LpOutcome(LpStatus.OPTIMAL, found, 0);
        }
        Model lp = FixedLp.of(model, solution);
        LpOutcome outcome = new WarmLp(lp, engine, precision, stop).solveFrom(solution);
        if (outcome.status() == LpStatus.INFEASIBLE && passes(model, solution, precision)) {
            // A solution may miss a side by more than the simplex forgives.
            outcome = new WarmLp(FixedLp.admitting(lp, solution), engine, precision, stop)
                    .solveFrom(solution)
                    .after(outcome.iterations());
        }
        if (outcome.optimum().isPresent()) {
            known = outcome.optimum();
        }
        return outcome;
    }

    /**
     * Solves a changed LP from this basis, matched by name, without presolve. The iterations include those that finding
     * this basis took, if that fell to this call. An optimal point has passed the model's check; after a failure the
     * caller should solve from scratch.
     *
     * @param next a model for which {@link FixedLp#isLp} holds
     */
    public LpOutcome solveAgain(Model next, LpEngine nextEngine, Precision nextPrecision, BooleanSupplier stop) {
        if (!FixedLp.isLp(next)) {
            throw new IllegalArgumentException("only an LP is solved from a basis alone");
        }
        LpOutcome start = find(stop);
        if (start.optimum().isEmpty()) {
            LpStatus status = start.status() == LpStatus.STOPPED ? LpStatus.STOPPED : LpStatus.FAILED;
            return new LpOutcome(status, Optional.empty(), start.iterations());
        }
        LpOutcome outcome = new WarmLp(next, nextEngine, nextPrecision, stop)
                .solveFrom(BasisTransfer.to(next, start.optimum().get()))
                .after(start.iterations());
        boolean refuted = outcome.optimum()
                .filter(optimum -> !passes(next, optimum.values(), nextPrecision))
                .isPresent();
        return refuted ? new LpOutcome(LpStatus.FAILED, Optional.empty(), outcome.iterations()) : outcome;
    }

    private static boolean passes(Model model, double[] point, Precision precision) {
        return model.check(point, precision.feasibility(), precision.integrality())
                .isEmpty();
    }

    /** The solution if it is an optimum of the LP too, so that users see one point; otherwise the basis's own. */
    public double[] pointOf(LpOptimum optimum) {
        double magnitude = 0;
        double loss = 0;
        for (int j = 0; j < solution.length; j++) {
            magnitude += Math.abs(model.cost(j) * solution[j]);
            loss += model.sense().sign() * model.cost(j) * (solution[j] - optimum.values()[j]);
        }
        return loss <= SAME_OBJECTIVE * magnitude && passes(model, solution, precision) ? solution : optimum.values();
    }
}
