package dev.sorrel.solve.internal.worker;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.domain.internal.KnownSolution;
import dev.sorrel.internal.Meter;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.internal.Tolerances;
import dev.sorrel.model.Model;
import dev.sorrel.model.Violation;
import dev.sorrel.relaxation.internal.ObjectiveScale;
import dev.sorrel.solve.internal.formulation.Reformulation;
import dev.sorrel.solve.internal.solutions.Incumbent;
import java.util.Optional;

/**
 * Holds a solve to an optimum that is known: each inference while presolve has kept that point, and the end by value.
 */
public final class KnownOptimum {
    private static final String METER = "guard";
    private static final double TOLERANCE = 1e-6;

    private KnownOptimum() {}

    public static void requireFeasible(double[] known, Model model) {
        Optional<Violation> violation = model.check(known);
        if (violation.isPresent()) {
            throw new IllegalArgumentException("the known solution is not feasible: " + violation.get());
        }
    }

    /** The statistics count the stages as calls, and as found those that were watched. */
    static void watch(
            double[] known, Reformulation problem, Domain domain, Incumbent incumbent, TechniqueRegistry registry) {
        Meter meter = registry.meter(METER);
        meter.start();
        double[] point = problem.project(known);
        double objective = incumbent.minimised(known).minus(problem.offset);
        boolean kept = problem.model.check(point).isEmpty()
                && problem.model.objective(point) <= objective + 1e-9 * Math.abs(objective);
        for (int j = 0; j < point.length && kept; j++) {
            kept = !domain.isIntegral(j) || Tolerances.isIntegral(point[j]);
        }
        if (kept) {
            domain.watchOver(new KnownSolution(point, objective));
        }
        meter.stop(kept ? 1 : 0);
    }

    /** {@code bound} is the minimised dual bound that the solve reports. */
    public static void requireNotPassed(double[] known, Model model, double bound) {
        double objective = model.sense().sign() * model.objective(known);
        if (bound
                > objective
                        + TOLERANCE * ObjectiveScale.magnitude(model, known)
                        + Tolerances.EPSILON * Math.max(1, Math.abs(objective))) {
            throw new IllegalStateException(
                    "presolve or symmetry loses the known solution: its value is " + model.objective(known)
                            + ", but the bound is " + model.sense().sign() * bound);
        }
    }
}
