package dev.sorrel.solve.internal;

import dev.sorrel.lp.Basis;
import dev.sorrel.model.Model;
import dev.sorrel.solve.internal.formulation.Reformulation;
import dev.sorrel.solve.internal.worker.Stage;
import dev.sorrel.warmstart.internal.BranchHistory;
import dev.sorrel.warmstart.internal.WarmStart;
import java.util.Arrays;
import java.util.Optional;

/** Gathers the {@link WarmStart} of a solve from its stages, as each is left. */
final class WarmStartCollector {
    private final Model model;
    private double[] unitGains = {};
    private double[] inferences = {};
    private int[] counts = {};
    private Optional<Basis> rootBasis = Optional.empty();

    private Optional<BranchHistory> assumed = Optional.empty();

    WarmStartCollector(Model model) {
        this.model = model;
    }

    void note(Stage stage) {
        Reformulation problem = stage.problem;
        BranchHistory history = stage.search.history();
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
        if (stage.search.firstBasis().isPresent()) {
            int[] rows = new int[model.rowCount()];
            Arrays.fill(rows, -1);
            for (int i = 0; i < problem.model.rowCount(); i++) {
                int source = problem.originalRow(i);
                if (source >= 0) {
                    rows[source] = i;
                }
            }
            rootBasis = Optional.of(WarmStart.spread(stage.search.firstBasis().get(), variables, rows));
        }
    }

    /** Hints that the search starts from, which are not to be handed on as its own observations. */
    void discount(WarmStart hinted) {
        assumed = Optional.of(hinted.history());
    }

    private void discount(int code, BranchHistory hinted) {
        int theirs = hinted.count(code >> 1, (code & 1) == 0);
        int own = Math.max(0, counts[code] - theirs);
        double sum = unitGains[code] * counts[code] - hinted.unitGain(code >> 1, (code & 1) == 0) * theirs;
        unitGains[code] = own == 0 ? 0 : Math.max(0, sum / own);
        counts[code] = own;
    }

    /** Empty if no stage was searched. What presolve had removed is nonbasic if a variable, and basic if a row. */
    Optional<WarmStart> warmStart() {
        if (counts.length == 0) {
            return Optional.empty();
        }
        BranchHistory history = new BranchHistory(model.variableCount());
        for (int code = 0; code < counts.length; code++) {
            history.assume(code >> 1, (code & 1) == 0, unitGains[code], inferences[code], counts[code]);
        }
        return Optional.of(WarmStart.of(model, history, rootBasis));
    }
}
