package dev.sorrel.examples;

import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Variable;

/** Meets an order for bricks with semi variables, an indicator and an SOS1, and with no big-M. */
public final class Kilns {
    private Kilns() {}

    public static void main(String[] arguments) {
        ModelBuilder builder = Model.builder();
        // A kiln is cold or runs within its range, and the two share one flue.
        Variable small = builder.semiContinuous("small", 10, 40).cost(3);
        Variable large = builder.semiContinuous("large", 30, 80).cost(2);
        builder.sos1("flue", small, large);
        // A dealer sells any amount, but only under a contract. Pallets of 4 tonnes come five or more at a time.
        Variable contract = builder.binary("contract").cost(25);
        Variable bought = builder.continuous("bought").cost(4);
        builder.indicator("noContract", contract, false).plus(bought).atMost(0);
        Variable pallets = builder.semiInteger("pallets", 5, 20).cost(18);
        builder.row("order")
                .plus(small)
                .plus(large)
                .plus(bought)
                .plus(4, pallets)
                .atLeast(90);

        Result result = Solver.create().solve(builder.build());

        System.out.println(
                result.status().id() + " " + Math.round(result.objective().orElseThrow()));
        System.out.println(Math.round(result.value(large)) + " from the large kiln, " + Math.round(result.value(bought))
                + " bought");
    }
}
