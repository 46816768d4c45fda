package dev.sorrel.tree.internal;

import dev.sorrel.domain.internal.Domain;
import dev.sorrel.domain.internal.Nogood;
import dev.sorrel.domain.internal.RowLoader;
import dev.sorrel.duals.internal.Recollection;
import dev.sorrel.internal.Inequality;
import dev.sorrel.internal.Sorting;
import dev.sorrel.lp.Basis;
import dev.sorrel.lp.BasisStatus;
import dev.sorrel.model.Model;
import dev.sorrel.presolve.internal.Presolved;
import dev.sorrel.presolve.internal.Translation;
import dev.sorrel.relaxation.internal.PooledCut;
import dev.sorrel.relaxation.internal.Relaxation;
import dev.sorrel.relaxation.internal.SavedBasis;
import dev.sorrel.symmetry.internal.Generators;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * What a search hands to the next after a restart, or to a colleague.
 *
 * @param cuts the cuts that were tight
 * @param conflicts the nogoods and proofs, as inequalities
 * @param basis the root's, over the variables, the model's rows and the cuts
 * @param rows the number of the model's rows
 * @param symmetries those of the very same model, if they are known
 */
public record Lessons(
        List<Inequality> cuts,
        List<Inequality> conflicts,
        BranchHistory history,
        Optional<Basis> basis,
        int rows,
        Optional<Generators> symmetries) {
    private static final String SOURCE = "a restart";

    public static Lessons none(Model model) {
        return new Lessons(
                List.of(),
                List.of(),
                new BranchHistory(model.variableCount()),
                Optional.empty(),
                model.rowCount(),
                Optional.empty());
    }

    /** What an earlier solve has left, by the variables and rows of the model that is now presolved. */
    public static Lessons recalled(Recollection earlier) {
        Model model = earlier.model();
        BranchHistory history = new BranchHistory(model.variableCount());
        history.assume(earlier);
        return new Lessons(List.of(), List.of(), history, earlier.rootBasis(), model.rowCount(), Optional.empty());
    }

    /** Cuts and a basis are left out, since colleagues follow the {@link RootLp}. */
    static Lessons forColleagues(Relaxation relaxation, BranchHistory history, Generators symmetries) {
        return new Lessons(
                List.of(),
                conflictsOf(relaxation.domain()),
                history.copy(),
                Optional.empty(),
                relaxation.model().rowCount(),
                Optional.of(symmetries));
    }

    /** A worker takes over the history that it is given, so each needs its own. */
    public Lessons copy() {
        return new Lessons(cuts, conflicts, history.copy(), basis, rows, symmetries);
    }

    static Lessons of(Relaxation relaxation, BranchHistory history, Optional<SavedBasis> rootBasis) {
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
        return new Lessons(cuts, conflictsOf(relaxation.domain()), history, basis, model.rowCount(), Optional.empty());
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

    /** These lessons for the model that a presolve made of theirs. */
    public Lessons after(Presolved presolved) {
        Model model = presolved.model();
        Translation translation = presolved.translation();
        int[] variables = new int[model.variableCount()];
        Arrays.setAll(variables, presolved::originalVariable);
        IntArrayList sources = new IntArrayList();
        for (int i = 0; i < model.rowCount(); i++) {
            sources.add(presolved.originalRow(i));
        }
        List<Inequality> keptCuts = new ArrayList<>();
        for (int k = 0; k < cuts.size(); k++) {
            Optional<Inequality> cut = translation.translate(cuts.get(k));
            if (cut.isPresent() && isUsable(cut.get())) {
                keptCuts.add(cut.get());
                sources.add(rows + k);
            }
        }
        List<Inequality> keptConflicts = new ArrayList<>();
        for (Inequality conflict : conflicts) {
            translation.translate(conflict).filter(Lessons::isUsable).ifPresent(keptConflicts::add);
        }
        return new Lessons(
                keptCuts,
                keptConflicts,
                history.select(presolved),
                basis.map(old -> old.select(variables, sources.toIntArray())),
                model.rowCount(),
                Optional.empty());
    }

    private static boolean isUsable(Inequality row) {
        double norm = row.norm();
        for (double coefficient : row.coefficients()) {
            if (Math.abs(coefficient) < 1e-8 * norm) {
                return false;
            }
        }
        return norm > 1e-5;
    }

    void teach(Relaxation relaxation) {
        relaxation.addCuts(cuts, SOURCE);
        if (basis.isPresent()) {
            relaxation.restore(new SavedBasis(basis.get(), relaxation.rows().cuts()));
        }
        for (Inequality conflict : conflicts) {
            RowLoader.learn(relaxation.domain(), conflict, SOURCE);
        }
    }
}
