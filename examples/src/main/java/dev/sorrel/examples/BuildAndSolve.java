package dev.sorrel.examples;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Variable;
import java.time.Duration;

/** Builds a small production plan and solves it. */
public final class BuildAndSolve {
    private BuildAndSolve() {}

    public static void main(String[] arguments) {
        ModelBuilder builder = Model.builder().maximize();
        Variable chairs = builder.integer("chairs").cost(45);
        Variable tables = builder.integer("tables").atMost(10).cost(80);
        builder.row("wood").plus(5, chairs).plus(20, tables).atMost(400);
        builder.row("hours").plus(10, chairs).plus(15, tables).atMost(455);

        Result result = Solver.create().withTimeLimit(Duration.ofSeconds(60)).solve(builder.build());

        System.out.println(result.status().id() + " " + result.objective().orElseThrow());
        System.out.println(result.value(chairs) + " chairs, " + result.value(tables) + " tables");
    }
}
