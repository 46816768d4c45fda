package dev.sorrel.examples;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.model.Model;
import dev.sorrel.model.Start;
import java.util.Map;

/** Starts from a guess at a few variables, and keeps the runners-up. */
public final class StartFromPlan {
    private StartFromPlan() {}

    public static void main(String[] arguments) {
        Model model = SampleModels.auction();
        Start guess = Start.of(model, Map.of(model.variableName(0), 1, model.variableName(1), 0));

        Result result = Solver.create().withStart(guess).withPool(3).solve(model);

        System.out.println(result.status().id() + " " + result.objective().orElseThrow());
        for (double[] solution : result.solutions()) {
            System.out.println("a solution worth " + model.objective(solution));
        }
    }
}
