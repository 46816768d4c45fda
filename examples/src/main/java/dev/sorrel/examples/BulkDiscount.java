package dev.sorrel.examples;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Variable;

/** Buys at a piecewise-linear price, which falls from 10 to 8 for every tonne once the order reaches 100. */
public final class BulkDiscount {
    private BulkDiscount() {}

    public static void main(String[] arguments) {
        ModelBuilder builder = Model.builder();
        Variable tonnes = builder.continuous("tonnes").atLeast(85);
        builder.piecewiseLinear("price", tonnes, new double[] {0, 100, 100, 300}, new double[] {0, 1000, 800, 2400})
                .cost(1);

        Result result = Solver.create().solve(builder.build());

        System.out.println(
                result.status().id() + " " + Math.round(result.objective().orElseThrow()));
        System.out.println(Math.round(result.value(tonnes)) + " tonnes");
    }
}
