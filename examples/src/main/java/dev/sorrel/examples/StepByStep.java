package dev.sorrel.examples;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.SteppedSolve;
import dev.sorrel.model.Model;

/** Takes every branching decision from outside the solver. */
public final class StepByStep {
    private StepByStep() {}

    static Result solve(Solver solver, Model model) {
        SteppedSolve solve = solver.start(model);
        while (solve.advance()) {
            solve.branch(solve.state().candidates()[0]);
        }
        return solve.result();
    }

    public static void main(String[] arguments) {
        System.out.println(solve(Solver.create(), SampleModels.auction()));
    }
}
