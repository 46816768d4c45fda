package dev.sorrel.cli;

import dev.sorrel.Solver;
import dev.sorrel.cli.internal.UsageException;
import dev.sorrel.model.Model;
import dev.sorrel.model.Violation;
import java.util.Optional;
import picocli.CommandLine.Option;

/** A mixin for the tolerances by which a solution is judged. */
final class ToleranceOptions {
    @Option(
            names = "--feasibility-tolerance",
            paramLabel = "T",
            description = "How far a solution may lie outside a row or a bound: 1e-9 to 0.1. Default: 1e-6.")
    private double feasibility = 1e-6;

    @Option(
            names = "--integrality-tolerance",
            paramLabel = "T",
            description = "How far from an integer a value may lie and be rounded: 1e-9 to 0.1. Default: 1e-6.")
    private double integrality = 1e-6;

    void validate() {
        UsageException.require(isAllowed(feasibility), "--feasibility-tolerance must lie between 1e-9 and 0.1");
        UsageException.require(isAllowed(integrality), "--integrality-tolerance must lie between 1e-9 and 0.1");
    }

    private static boolean isAllowed(double tolerance) {
        return tolerance >= 1e-9 && tolerance <= 0.1;
    }

    Solver applyTo(Solver solver) {
        validate();
        return solver.withFeasibilityTolerance(feasibility).withIntegralityTolerance(integrality);
    }

    Optional<Violation> check(Model model, double[] values) {
        return model.check(values, feasibility, integrality);
    }
}
