package dev.sorrel.tree.internal;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.domain.internal.Nogood;
import dev.sorrel.domain.internal.RowLoader;
import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.Sorting;
import dev.sorrel.lp.Basis;
import dev.sorrel.lp.BasisStatus;
import dev.sorrel.model.Model;
import dev.sorrel.relaxation.internal.PooledCut;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.relaxation.internal.SavedBasis;
import dev.sorrel.symmetry.internal.Generators;
import dev.sorrel.warmstart.internal.BranchHistory;
import dev.sorrel.warmstart.internal.WarmStart;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/** Reads a {@link WarmStart} off a search, and loads one into another. */
final class WarmStartTransfer {
    private static final String SOURCE = "a restart";

    private WarmStartTransfer() {}

    /** Cuts and a basis are left out, since the other workers follow the {@link RootLp}. */
    static WarmStart forWorkers(Relaxation relaxation, BranchHistory history, Generators symmetries) {
        return new WarmStart(
                relaxation.model(),
                history.copy(),
                Optional.empty(),
                List.of(),
                conflictsOf(relaxation.domain()),
                Optional.of(symmetries));
    }

    static WarmStart forRestart(Relaxation relaxation, BranchHistory history, Optional<SavedBasis> rootBasis) {
        Model model = relaxation.model();
        List<Inequality> cuts = new ArrayList<>();
        IntArrayList rows = IntArrayList.wrap(Sorting.identity(model.rowCount()));
        List<PooledCut> rootCuts = rootBasis.isPresent()
                ? rootBasis.get().cuts()
                : relaxation.rows().cuts();
        for (int k = 0; k < rootCuts.size(); k++) {
            if (rootBasis.isEmpty() || rootBasis.get().basis().row(model.rowCount() + k) != BasisStatus.BASIC) {
                cuts.add(rootCuts.get(k).row());
                rows.add(model.rowCount() + k);
            }
        }
        Set<PooledCut> known = new HashSet<>(rootCuts);
        for (PooledCut cut : relaxation.rows().cuts()) {
            if (!known.contains(cut)) {
                cuts.add(cut.row());
                rows.add(-1);
            }
        }
        Optional<Basis> basis = rootBasis.map(
                saved -> saved.basis().select(Sorting.identity(model.variableCount()), rows.toIntArray()));
        return new WarmStart(model, history, basis, cuts, conflictsOf(relaxation.domain()), Optional.empty());
    }

    private static List<Inequality> conflictsOf(Domain domain) {
        List<Inequality> conflicts = new ArrayList<>(domain.rows().learned());
        for (Nogood nogood : domain.nogoods().learned()) {
            int[] variables = new int[nogood.size()];
            double[] signs = new double[nogood.size()];
            double side = -1;
            boolean linear = true;
            for (int k = 0; k < nogood.size(); k++) {
                variables[k] = nogood.code(k) >> 1;
                signs[k] = (nogood.code(k) & 1) == 0 ? 1 : -1;
                side += nogood.value(k);
                // Only bounds at the end of their range add up to a valid row.
                linear &= nogood.value(k) >= -domain.globalBound(nogood.code(k) ^ 1);
            }
            if (linear) {
                conflicts.add(new Inequality(variables, signs, side));
            }
        }
        return conflicts;
    }

    static void load(WarmStart start, Relaxation relaxation) {
        relaxation.addCuts(start.cuts(), SOURCE);
        if (start.basis().isPresent()) {
            relaxation.restore(
                    new SavedBasis(start.basis().get(), relaxation.rows().cuts()));
        }
        for (Inequality conflict : start.conflicts()) {
            RowLoader.learn(relaxation.domain(), conflict, SOURCE);
        }
    }
}
