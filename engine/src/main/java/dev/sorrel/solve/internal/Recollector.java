package dev.sorrel.solve.internal;

import dev.sorrel.duals.internal.Recollection;
import dev.sorrel.lp.Basis;
import dev.sorrel.model.Model;
import dev.sorrel.tree.internal.BranchHistory;
import java.util.Arrays;
import java.util.Optional;

/** Gathers the {@link Recollection} of a solve from its stages, as each is left. */
final class Recollector {
    private final Model model;
    private double[] unitGains = {};
    private double[] inferences = {};
    private int[] counts = {};
    private Optional<Basis> rootBasis = Optional.empty();

    private Optional<Recollection> assumed = Optional.empty();

    Recollector(Model model) {
        this.model = model;
    }

    void note(Stage stage) {
        Reformulation problem = stage.problem;
        BranchHistory history = stage.worker.history();
        unitGains = Arrays.copyOf(unitGains, 2 * model.variableCount());
        inferences = Arrays.copyOf(inferences, unitGains.length);
        counts = Arrays.copyOf(counts, unitGains.length);
        int[] variables = new int[model.variableCount()];
        Arrays.fill(variables, -1);
        for (int j = 0; j < problem.model.variableCount(); j++) {
            int source = problem.originalVariable(j);
            variables[source] = j;
            for (int down = 0; down <= 1; down++) {
                unitGains[2 * source + down] = history.unitGain(j, down == 0);
                inferences[2 * source + down] = history.meanInferences(j, down == 0);
                counts[2 * source + down] = history.count(j, down == 0);
                if (assumed.isPresent()) {
                    discount(2 * source + down, assumed.get());
                }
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

    /** Hints that the search starts from, which are not to be handed on as its own observations. */
    void discount(Recollection hinted) {
        assumed = Optional.of(hinted);
    }

    private void discount(int code, Recollection hinted) {
        int theirs = hinted.counts()[code];
        int own = Math.max(0, counts[code] - theirs);
        double sum = unitGains[code] * counts[code] - hinted.unitGains()[code] * theirs;
        unitGains[code] = own == 0 ? 0 : Math.max(0, sum / own);
        counts[code] = own;
    }

    /** Empty if no stage was searched. */
    Optional<Recollection> recollection() {
        return counts.length == 0
                ? Optional.empty()
                : Optional.of(new Recollection(model, unitGains, inferences, counts, rootBasis));
    }
}
