package dev.sorrel.examples;

import dev.sorrel.Duals;
import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Row;
import java.util.Locale;

/** Column generation: an LP chooses among the known ways to cut a roll, and its duals price a new way. */
public final class CuttingStock {
    private static final int ROLL = 100;
    private static final int[] WIDTHS = {47, 38, 29, 22, 13};
    private static final int[] ORDERS = {61, 140, 95, 173, 118};

    private CuttingStock() {}

    public static void main(String[] arguments) {
        Solver solver = Solver.create();
        ModelBuilder master = Model.builder();
        for (int i = 0; i < WIDTHS.length; i++) {
            master.row("width" + WIDTHS[i]).atLeast(ORDERS[i]);
            double[] oneWidth = new double[WIDTHS.length];
            oneWidth[i] = ROLL / WIDTHS[i];
            addPattern(master, oneWidth);
        }

        Result result = solver.solve(master.build());
        Result pattern = solver.solve(pricing(result.duals()));
        while (pattern.objective().orElseThrow() > 1 + 1e-6) {
            addPattern(master, pattern.values().orElseThrow());
            result = solver.solve(master.build(), result);
            pattern = solver.solve(pricing(result.duals()));
        }
        System.out.printf(
                Locale.ROOT, "at least %.2f rolls%n", result.objective().orElseThrow());

        for (int j = 0; j < master.variableCount(); j++) {
            master.setInteger(j, true);
        }
        double rolls = solver.solve(master.build(), result).objective().orElseThrow();
        System.out.printf(Locale.ROOT, "these patterns need %.0f%n", rolls);
    }

    private static void addPattern(ModelBuilder master, double[] pieces) {
        int rolls =
                master.continuous("pattern" + master.variableCount()).cost(1).index();
        for (int i = 0; i < master.rowCount(); i++) {
            master.addTerm(i, rolls, Math.rint(pieces[i]));
        }
    }

    /** The most valuable way to cut one roll. It pays if its pieces are worth more than the roll. */
    private static Model pricing(Duals duals) {
        ModelBuilder knapsack = Model.builder().maximize();
        Row roll = knapsack.row("roll").atMost(ROLL);
        for (int i = 0; i < WIDTHS.length; i++) {
            roll.plus(WIDTHS[i], knapsack.integer("pieces" + WIDTHS[i]).cost(duals.dual(i)));
        }
        return knapsack.build();
    }
}
