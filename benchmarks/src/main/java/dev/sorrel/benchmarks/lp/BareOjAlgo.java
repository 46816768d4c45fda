package dev.sorrel.benchmarks.lp;

import dev.sorrel.model.Model;
import dev.sorrel.model.SparseMatrix;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.ojalgo.optimisation.Optimisation;
import org.ojalgo.optimisation.linear.LinearSolver;
import org.ojalgo.structure.Mutate2D;

/** ojAlgo's dual simplex as its own users would set it up, with none of Sorrel's checks around it. */
final class BareOjAlgo {
    private record Side(int row, double sign, double limit) {}

    private BareOjAlgo() {}

    /** A solver that has solved the LP relaxation of a minimisation model. */
    static LinearSolver solvedRoot(Model model, boolean sparse) {
        System.getProperties().putIfAbsent("shut.up.ojAlgo", "true");
        LinearSolver.Builder builder = LinearSolver.newBuilder(IntStream.range(0, model.variableCount())
                .mapToDouble(model::cost)
                .toArray());
        List<Side> inequalities = new ArrayList<>();
        List<Side> equations = new ArrayList<>();
        for (int i = 0; i < model.rowCount(); i++) {
            boolean equation = model.rowLower(i) == model.rowUpper(i);
            if (Double.isFinite(model.rowUpper(i))) {
                (equation ? equations : inequalities).add(new Side(i, 1, model.rowUpper(i)));
            }
            if (Double.isFinite(model.rowLower(i)) && !equation) {
                inequalities.add(new Side(i, -1, -model.rowLower(i)));
            }
        }
        add(model.rows(), inequalities, builder::inequalities);
        add(model.rows(), equations, builder::equalities);
        for (int j = 0; j < model.variableCount(); j++) {
            builder.range(j, model.lower(j), model.upper(j));
        }
        Optimisation.Options options = new Optimisation.Options();
        options.linear().dual();
        options.sparse = sparse;
        LinearSolver solver = builder.build(options);
        Optimisation.State state = solver.solve().getState();
        if (!state.isOptimal()) {
            throw new IllegalStateException("ojAlgo ended the root of " + model.name() + " as " + state);
        }
        return solver;
    }

    private static void add(SparseMatrix rows, List<Side> sides, Function<double[], Mutate2D> newBlock) {
        if (sides.isEmpty()) {
            return;
        }
        Mutate2D block = newBlock.apply(sides.stream().mapToDouble(Side::limit).toArray());
        for (int r = 0; r < sides.size(); r++) {
            Side side = sides.get(r);
            for (int k = rows.start(side.row()); k < rows.end(side.row()); k++) {
                block.set(r, rows.index(k), side.sign() * rows.value(k));
            }
        }
    }
}
