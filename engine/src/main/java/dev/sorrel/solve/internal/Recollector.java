package dev.sorrel.solve.internal;

import dev.sorrel.duals.internal.Recollection;
import dev.sorrel.lp.Basis;
import dev.sorrel.model.Model;
import dev.sorrel.search.Pseudocosts;
import java.util.Arrays;
import java.util.Optional;

/** Gathers the {@link Recollection} of a solve from its stages, as each is left. */
final class Recollector {
    private final Model model;
    private double[] unitGains = {};
    private int[] counts = {};
    private Optional<Basis> rootBasis = Optional.empty();

    Recollector(Model model) {
        this.model = model;
    }

    void note(Stage stage) {
        Reformulation problem = stage.problem;
        Pseudocosts history = stage.worker.pseudocosts();
        unitGains = Arrays.copyOf(unitGains, 2 * model.variableCount());
        counts = Arrays.copyOf(counts, unitGains.length);
        int[] variables = new int[model.variableCount()];
        Arrays.fill(variables, -1);
        for (int j = 0; j < problem.model.variableCount(); j++) {
            int source = problem.originalVariable(j);
            variables[source] = j;
            for (int down = 0; down <= 1; down++) {
                unitGains[2 * source + down] = history.unitGain(j, down == 0);
                counts[2 * source + down] = history.count(j, down == 0);
            }
        }
        if (stage.worker.firstBasis().isPresent()) {
            int[] rows = new int[model.rowCount()];
            Arrays.fill(rows, -1);
            for (int i = 0; i < problem.model.rowCount(); i++) {
                int source = problem.originalRow(i);
                if (source >= 0) {
                    rows[source] = i;
                }
            }
            rootBasis =
                    Optional.of(Recollection.spread(stage.worker.firstBasis().get(), variables, rows));
        }
    }

    /** Empty if no stage was searched. */
    Optional<Recollection> recollection() {
        return counts.length == 0
                ? Optional.empty()
                : Optional.of(new Recollection(model, unitGains, counts, rootBasis));
    }
}
