package dev.sorrel.examples;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.model.Model;
import dev.sorrel.search.SearchListener;
import dev.sorrel.search.SearchProgress;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;

/** One solver on many threads, and a solve that is cancelled but keeps its best solution. */
public final class ManySolves {
    private ManySolves() {}

    static List<Result> solveAtOnce(Solver solver, List<Model> models) {
        return models.parallelStream().map(solver::solve).toList();
    }

    static Result firstSolution(Solver solver, Model model) {
        // Any thread may set the flag; interrupting the solving thread does the same.
        AtomicBoolean cancelled = new AtomicBoolean();
        SearchListener impatient = new SearchListener() {
            @Override
            public void solutionFound(String source, SearchProgress progress) {
                cancelled.set(true);
            }
        };
        return solver.withListener(impatient).solve(model, cancelled::get);
    }

    public static void main(String[] arguments) {
        Solver solver = Solver.create();
        solveAtOnce(solver, List.of(SampleModels.auction(), SampleModels.oddKnapsack()))
                .forEach(System.out::println);
        System.out.println(firstSolution(solver, SampleModels.auction()));
    }
}
