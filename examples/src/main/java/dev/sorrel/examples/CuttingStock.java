package dev.sorrel.examples;

import static dev.sorrel.model.Expression.sum;

import dev.sorrel.Duals;
import dev.sorrel.Result;
import dev.sorrel.Solver;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.model.Row;
import dev.sorrel.model.Variable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

/** Column generation: an LP chooses among the known ways to cut a roll, and its duals price a new way. */
public final class CuttingStock {
    private static final int ROLL = 100;
    private static final int[] WIDTHS = {47, 38, 29, 22, 13};
    private static final int[] ORDERS = {61, 140, 95, 173, 118};

    private final Solver solver = Solver.create();
    private final ModelBuilder master = Model.builder();
    private final Row[] orders = new Row[WIDTHS.length];
    private final List<Variable> patterns = new ArrayList<>();

    private CuttingStock() {
        for (int i = 0; i < WIDTHS.length; i++) {
            orders[i] = master.row("order", WIDTHS[i]).atLeast(ORDERS[i]);
        }
        for (int i = 0; i < WIDTHS.length; i++) {
            double[] oneWidth = new double[WIDTHS.length];
            oneWidth[i] = ROLL / WIDTHS[i];
            addPattern(oneWidth);
        }
    }

    public static void main(String[] arguments) {
        new CuttingStock().solve();
    }

    private void solve() {
        Result lp = solver.solve(master.build());
        for (var pattern = price(lp.duals()); pattern.isPresent(); pattern = price(lp.duals())) {
            addPattern(pattern.get());
            // Given the last result, the LP goes on from its basis.
            lp = solver.solve(master.build(), lp);
        }
        System.out.printf(Locale.ROOT, "at least %.2f rolls%n", lp.objective().orElseThrow());

        patterns.forEach(rolls -> master.setInteger(rolls.index(), true));
        double rolls = solver.solve(master.build(), lp).objective().orElseThrow();
        System.out.printf(Locale.ROOT, "these patterns need %.0f%n", rolls);
    }

    /** A new column: the number of rolls that are cut into these pieces. */
    private void addPattern(double[] pieces) {
        Variable rolls = master.continuous("pattern[" + patterns.size() + "]").cost(1);
        for (int i = 0; i < WIDTHS.length; i++) {
            orders[i].plus(pieces[i], rolls);
        }
        patterns.add(rolls);
    }

    /** The most valuable way to cut one roll, if its pieces are worth more than the roll. */
    private Optional<double[]> price(Duals duals) {
        ModelBuilder knapsack = Model.builder();
        Variable[] pieces = knapsack.variables("pieces", WIDTHS.length, knapsack::integer);
        knapsack.row("roll")
                .plus(sum(WIDTHS.length, i -> pieces[i].times(WIDTHS[i])))
                .atMost(ROLL);
        knapsack.maximize(sum(WIDTHS.length, i -> pieces[i].times(duals.dual(orders[i]))));
        Result best = solver.solve(knapsack.build());
        return best.objective().orElseThrow() > 1 + 1e-6 ? best.values() : Optional.empty();
    }
}
