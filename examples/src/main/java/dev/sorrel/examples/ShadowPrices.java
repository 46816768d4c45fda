package dev.sorrel.examples;

import dev.sorrel.Duals;
import dev.sorrel.Solver;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Variable;
import java.util.Locale;

/** Asks what one more unit of each resource is worth, and how far a product is from paying for itself. */
public final class ShadowPrices {
    private ShadowPrices() {}

    public static void main(String[] arguments) {
        ModelBuilder builder = Model.builder().maximize();
        Variable chairs = builder.continuous("chairs").cost(45);
        Variable tables = builder.continuous("tables").cost(80);
        Variable stools = builder.continuous("stools").cost(20);
        builder.row("wood").plus(5, chairs).plus(20, tables).plus(3, stools).atMost(400);
        builder.row("hours").plus(10, chairs).plus(15, tables).plus(6, stools).atMost(450);
        builder.row("storage").plus(chairs).plus(tables).plus(stools).atMost(50);
        Model model = builder.build();

        Duals duals = Solver.create().solve(model).duals();

        for (int row = 0; row < model.rowCount(); row++) {
            String name = model.rowName(row);
            System.out.printf(Locale.ROOT, "%s: price %.2f, %.0f to spare%n", name, duals.dual(row), duals.slack(row));
        }
        System.out.printf(Locale.ROOT, "a stool changes the profit by %.2f%n", duals.reducedCost(stools.index()));
    }
}
