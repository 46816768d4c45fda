package dev.sorrel.duals.internal;

import dev.sorrel.lp.Basis;
import dev.sorrel.lp.BasisStatus;
import dev.sorrel.model.Model;
import java.util.HashMap;
import java.util.Map;
import java.util.function.IntFunction;

/** Carries a basis to another model by the names of variables and rows. */
public final class BasisTransfer {
    private BasisTransfer() {}

    /**
     * New rows start basic, and new variables at their bound nearest to zero. If something was dropped, the result may
     * have too many or too few basic members, which the factorization repairs.
     */
    static Basis to(Model next, LpOptimum previous) {
        Model old = previous.lp();
        int n = next.variableCount();
        int[] variables = match(old.variableCount(), old::variableName, n, next::variableName);
        int[] rows = match(old.rowCount(), old::rowName, next.rowCount(), next::rowName);
        return new Basis(n, next.rowCount(), k -> {
            if (k >= n) {
                return rows[k - n] < 0 ? BasisStatus.BASIC : previous.basis().row(rows[k - n]);
            }
            if (variables[k] < 0) {
                return nearest(0, next, k);
            }
            BasisStatus status = previous.basis().variable(variables[k]);
            boolean wasFixed = old.lower(variables[k]) == old.upper(variables[k]);
            return status == BasisStatus.ZERO || wasFixed && status != BasisStatus.BASIC
                    ? nearest(previous.values()[variables[k]], next, k)
                    : status;
        });
    }

    private static BasisStatus nearest(double value, Model model, int variable) {
        return Math.abs(model.upper(variable) - value) < Math.abs(model.lower(variable) - value)
                ? BasisStatus.UPPER
                : BasisStatus.LOWER;
    }

    /** For each new index the old one of the same name, or -1. Equal names are paired in their order. */
    public static int[] match(int oldCount, IntFunction<String> oldName, int count, IntFunction<String> name) {
        int[] source = new int[count];
        int shared = 0;
        while (shared < Math.min(oldCount, count) && oldName.apply(shared).equals(name.apply(shared))) {
            source[shared] = shared;
            shared++;
        }
        Map<String, Integer> first = new HashMap<>();
        int[] nextOfName = new int[oldCount];
        for (int k = oldCount - 1; k >= shared; k--) {
            nextOfName[k] = first.getOrDefault(oldName.apply(k), -1);
            first.put(oldName.apply(k), k);
        }
        for (int k = shared; k < count; k++) {
            source[k] = first.getOrDefault(name.apply(k), -1);
            if (source[k] >= 0) {
                first.put(name.apply(k), nextOfName[source[k]]);
            }
        }
        return source;
    }
}
