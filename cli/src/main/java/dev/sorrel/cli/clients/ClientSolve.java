package dev.sorrel.cli.clients;

import dev.sorrel.Duals;
import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.SolverLog;
import dev.sorrel.Status;
import dev.sorrel.cli.internal.Policies;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Start;
import dev.sorrel.nn.Policy;
import java.io.IOException;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BooleanSupplier;

/** One solve for a modelling tool, and what came of it. */
record ClientSolve(Model model, Result result, Optional<Duals> duals) {
    static ClientSolve run(Call call, Model given, Start start, Request request, BooleanSupplier cancelled)
            throws IOException {
        Solver solver = request.solver;
        if (request.policy.isPresent()) {
            Policy policy = Policies.named("policy", request.policy.get());
            solver = policy.applyTo(solver);
            // The user's own settings win.
            for (String[] setting : request.settings) {
                solver = solver.with(setting[0], setting[1]);
            }
            if (request.log) {
                call.out().println("Policy: " + policy);
            }
        }
        if (request.modelFolder.isPresent()) {
            SavedModels.add(request.modelFolder.get(), given);
        }
        Model model = request.relax ? relaxation(given) : given;
        if (isStart(start, model)) {
            solver = solver.withStart(completed(start, model));
        }
        if (request.log) {
            solver = solver.withListener(new SolverLog(call.out()::println));
        }
        double dualsDeadline = Double.POSITIVE_INFINITY;
        if (request.hasTimeLimit()) {
            TimeBudget budget = TimeBudget.of(request.seconds, call.clock().seconds(), request.duals);
            solver = solver.withTimeLimit(Duration.ofNanos((long) (1e9 * budget.searchSeconds())));
            dualsDeadline = budget.dualsDeadline();
        }
        Result result = solver.solve(model, cancelled);
        for (String warning : result.warnings()) {
            call.warn(warning);
        }
        boolean priced = request.duals && result.objective().isPresent() && result.status() != Status.UNBOUNDED;
        return new ClientSolve(
                model, result, priced ? duals(call, result, dualsDeadline, cancelled) : Optional.empty());
    }

    /** JuMP sends zeros where the user gave no values, and those deserve no repair and no warning. */
    private static boolean isStart(Start start, Model model) {
        if (start.size() == 0) {
            return false;
        }
        double[] values = start.valuesOrZero(model);
        for (double value : values) {
            if (value != 0) {
                return true;
            }
        }
        return start.size() < values.length || model.check(values).isEmpty();
    }

    /** AMPL and Pyomo leave out zeros, so a start that is feasible with them is taken as whole. */
    private static Start completed(Start start, Model model) {
        double[] values = start.valuesOrZero(model);
        return model.check(values).isEmpty() ? Start.of(values) : start;
    }

    private static Optional<Duals> duals(Call call, Result result, double deadline, BooleanSupplier cancelled) {
        try {
            return Optional.of(result.duals(() -> cancelled.getAsBoolean()
                    || Double.isFinite(deadline) && call.clock().seconds() > deadline));
        } catch (IllegalStateException absent) {
            call.warn(absent.getMessage());
            return Optional.empty();
        }
    }

    private static Model relaxation(Model model) {
        ModelBuilder builder = model.withoutSpecialConstraints().toBuilder();
        for (int j = 0; j < model.variableCount(); j++) {
            builder.setInteger(j, false);
        }
        return builder.build();
    }
}
