package dev.sorrel.examples;

import dev.sorrel.Solver;
import dev.sorrel.cuts.Cut;
import dev.sorrel.cuts.CutSeparator;
import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import dev.sorrel.search.NodeState;
import java.util.Arrays;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * A separator of Chvátal-Gomory cuts: for integers x ≥ 0, a·x ≤ b implies floor(a/2)·x ≤ floor(b/2). It reads the rows
 * from the state, because the search works on the presolved model.
 */
public final class HalvedRows implements CutSeparator {
    @Override
    public void separate(NodeState state, Consumer<Cut> offer) {
        Model model = state.problem().model();
        SparseMatrix rows = model.rows();
        for (int i = 0; i < model.rowCount(); i++) {
            int[] variables =
                    IntStream.range(rows.start(i), rows.end(i)).map(rows::index).toArray();
            boolean valid = Arrays.stream(variables).allMatch(j -> model.isInteger(j) && model.lower(j) >= 0);
            if (valid && Double.isFinite(model.rowUpper(i))) {
                double[] halves = IntStream.range(rows.start(i), rows.end(i))
                        .mapToDouble(k -> Math.floor(rows.value(k) / 2))
                        .toArray();
                offer.accept(new Cut(variables, halves, Math.floor(model.rowUpper(i) / 2 + 1e-9)));
            }
        }
    }

    public static void main(String[] arguments) {
        Solver solver = Solver.create().without("presolve").withSeparator(new HalvedRows());
        System.out.println(solver.solve(SampleModels.oddKnapsack()));
    }
}
