package dev.sorrel.warmstart.internal;

import dev.sorrel.duals.internal.BasisTransfer;
import dev.sorrel.internal.Inequality;
import dev.sorrel.lp.Basis;
import dev.sorrel.lp.BasisStatus;
import dev.sorrel.model.Model;
import dev.sorrel.presolve.internal.Presolved;
import dev.sorrel.presolve.internal.Translation;
import dev.sorrel.symmetry.internal.Generators;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;

/**
 * What a search starts from: all that a restart, another worker, an earlier solve or a policy's hints have to give.
 *
 * @param model the one whose variables and rows the rest is indexed by
 * @param basis the root's, over the variables, the model's rows and the cuts
 * @param cuts those that were tight
 * @param conflicts the nogoods and proofs, as inequalities
 * @param symmetries those of the very same model, if they are known
 */
public record WarmStart(
        Model model,
        BranchHistory history,
        Optional<Basis> basis,
        List<Inequality> cuts,
        List<Inequality> conflicts,
        Optional<Generators> symmetries) {
    /** So that the observations on a changed model soon prevail. */
    private static final int MOST_OBSERVATIONS = 8;

    public static WarmStart none(Model model) {
        return of(model, new BranchHistory(model.variableCount()), Optional.empty());
    }

    /** Without inferences, so that it cannot cost the optimum of any model. */
    public static WarmStart of(Model model, BranchHistory history, Optional<Basis> basis) {
        return new WarmStart(model, history, basis, List.of(), List.of(), Optional.empty());
    }

    /** A search takes over the history that it is given, so each needs its own. */
    public WarmStart copy() {
        return new WarmStart(model, history.copy(), basis, cuts, conflicts, symmetries);
    }

    /** The pseudocosts and the basis for a changed model, matched by name. */
    public WarmStart carriedTo(Model next) {
        int[] variables = BasisTransfer.match(
                model.variableCount(), model::variableName, next.variableCount(), next::variableName);
        int[] rows = BasisTransfer.match(model.rowCount(), model::rowName, next.rowCount(), next::rowName);
        BranchHistory carried = new BranchHistory(variables.length);
        for (int code = 0; code < 2 * variables.length; code++) {
            int source = variables[code >> 1];
            boolean up = (code & 1) == 0;
            if (source >= 0) {
                carried.assume(
                        code >> 1,
                        up,
                        history.unitGain(source, up),
                        history.meanInferences(source, up),
                        Math.min(MOST_OBSERVATIONS, history.count(source, up)));
            }
        }
        return of(next, carried, basis.map(old -> spread(old, variables, rows)));
    }

    /** As {@link Basis#select}, where -1 also marks a variable that the basis does not know. */
    public static Basis spread(Basis basis, int[] variables, int[] rows) {
        return new Basis(variables.length, rows.length, k -> {
            if (k < variables.length) {
                return variables[k] < 0 ? BasisStatus.LOWER : basis.variable(variables[k]);
            }
            return rows[k - variables.length] < 0 ? BasisStatus.BASIC : basis.row(rows[k - variables.length]);
        });
    }

    /** The same for the model that a presolve made of this one. */
    public WarmStart after(Presolved presolved) {
        Model next = presolved.model();
        Translation translation = presolved.translation();
        int[] variables = new int[next.variableCount()];
        Arrays.setAll(variables, presolved::originalVariable);
        IntArrayList sources = new IntArrayList();
        for (int i = 0; i < next.rowCount(); i++) {
            sources.add(presolved.originalRow(i));
        }
        List<Inequality> keptCuts = new ArrayList<>();
        for (int k = 0; k < cuts.size(); k++) {
            Optional<Inequality> cut = translation.translate(cuts.get(k));
            if (cut.isPresent() && isUsable(cut.get())) {
                keptCuts.add(cut.get());
                sources.add(model.rowCount() + k);
            }
        }
        List<Inequality> keptConflicts = new ArrayList<>();
        for (Inequality conflict : conflicts) {
            translation.translate(conflict).filter(WarmStart::isUsable).ifPresent(keptConflicts::add);
        }
        Optional<Basis> keptBasis = basis.map(old -> old.select(variables, sources.toIntArray()));
        return new WarmStart(next, history.select(presolved), keptBasis, keptCuts, keptConflicts, Optional.empty());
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
}
