package dev.sorrel.cuts.internal;

import dev.sorrel.model.Model;
import dev.sorrel.search.BoundChange;
import dev.sorrel.search.internal.Domain;
import dev.sorrel.search.internal.Relaxation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;

/**
 * What binaries imply for other variables' bounds, found by propagating each binary at 0 and at 1. If x <= u₀ in the
 * first case and x <= u₁ in the second, then x <= u₀ + (u₁ - u₀)·y.
 */
final class Implications {
    /** The bound slope·binary + constant on a variable. */
    record Implication(int variable, boolean upper, int binary, double slope, double constant) {}

    private static final int MAX_CHANGES_FOR_EACH_NONZERO = 5;

    final List<Implication> all = new ArrayList<>();

    Implications(Relaxation relaxation) {
        Model model = relaxation.model;
        Domain domain = relaxation.domain;
        if (Arrays.stream(relaxation.integers).filter(model::isBinary).count() == model.variableCount()) {
            return;
        }
        long work = 10_000 + (long) MAX_CHANGES_FOR_EACH_NONZERO * model.rows().nonzeroCount();
        for (int y : relaxation.integers) {
            if (work < 0 || relaxation.context.mustStop()) {
                return;
            }
            if (model.isBinary(y) && !domain.isFixed(y)) {
                Map<Integer, double[]> bounds = new TreeMap<>();
                work -= 10 + probe(relaxation, y, 0, bounds) + probe(relaxation, y, 1, bounds);
                bounds.forEach((code, at) -> {
                    if (Math.abs(at[1] - at[0]) > 1e-4 && Math.abs(at[0]) + Math.abs(at[1]) < 1e7) {
                        all.add(new Implication(code >> 1, (code & 1) == 1, y, at[1] - at[0], at[0]));
                    }
                });
            }
        }
    }

    /** Notes, by 2 * variable plus 1 for an upper bound, each bound that the value changes; returns their number. */
    private static int probe(Relaxation relaxation, int binary, int value, Map<Integer, double[]> bounds) {
        Domain domain = relaxation.domain;
        int mark = domain.mark();
        domain.fix(binary, value);
        List<BoundChange> changes = domain.propagate() ? domain.changesSince(mark) : List.of();
        domain.undoTo(mark);
        for (BoundChange change : changes) {
            int x = change.variable();
            if (!relaxation.model.isBinary(x)) {
                double global = change.upper() ? domain.upper(x) : domain.lower(x);
                int code = 2 * x + (change.upper() ? 1 : 0);
                bounds.computeIfAbsent(code, key -> new double[] {global, global})[value] = change.value();
            }
        }
        return changes.size();
    }
}
