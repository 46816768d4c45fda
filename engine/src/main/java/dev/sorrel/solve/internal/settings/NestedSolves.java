package dev.sorrel.solve.internal.settings;

import dev.sorrel.model.Model;
import dev.sorrel.relaxation.internal.LpRunner;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Solves models under one worker's stop condition and at its expense. */
public final class NestedSolves implements BatchSolver {
    private final InnerSolver solver;
    private final LpRunner runner;

    public NestedSolves(InnerSolver solver, LpRunner runner) {
        this.solver = solver;
        this.runner = runner;
    }

    public SolveOutcome solve(Model model, Settings settings) {
        SolveOutcome outcome = solver.solve(model, settings, runner.clock()::mustStop);
        runner.clock().spend(outcome.work());
        runner.addIterations(outcome.iterations());
        return outcome;
    }

    @Override
    public boolean isParallel() {
        return false;
    }

    @Override
    public List<Optional<SolveOutcome>> solveAll(List<Model> models, Settings settings) {
        List<Optional<SolveOutcome>> outcomes = new ArrayList<>();
        for (Model model : models) {
            outcomes.add(Optional.of(solve(model, settings)));
        }
        return outcomes;
    }
}
