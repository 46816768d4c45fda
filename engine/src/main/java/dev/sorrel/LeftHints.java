package dev.sorrel;

import dev.sorrel.duals.internal.Recollection;
import dev.sorrel.duals.internal.Remains;
import dev.sorrel.duals.internal.SolutionBasis;
import dev.sorrel.model.Model;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads the integers' pseudocosts and values off a finished solve. */
final class LeftHints {
    private LeftHints() {}

    static List<Hint> of(Remains solve) {
        Optional<Model> known = solve.recollection()
                .map(Recollection::model)
                .or(() -> solve.basis().map(SolutionBasis::model));
        if (known.isEmpty()) {
            return List.of();
        }
        Model model = known.get();
        double[] values =
                solve.solutions().isEmpty() ? new double[0] : solve.solutions().get(0);
        List<Hint> hints = new ArrayList<>();
        for (int j = 0; j < model.variableCount(); j++) {
            Hint.Branch up = branch(solve.recollection(), 2 * j);
            Hint.Branch down = branch(solve.recollection(), 2 * j + 1);
            boolean valued = j < values.length;
            if (model.isInteger(j) && (valued || up.observations() > 0 || down.observations() > 0)) {
                hints.add(new Hint(
                        model.variableName(j), down, up, valued ? Math.rint(values[j]) + 0.0 : 0, valued ? 1 : 0));
            }
        }
        return List.copyOf(hints);
    }

    private static Hint.Branch branch(Optional<Recollection> solve, int code) {
        if (solve.isEmpty()
                || solve.get().counts()[code] == 0
                || !Double.isFinite(solve.get().unitGains()[code])) {
            return Hint.Branch.UNKNOWN;
        }
        Recollection seen = solve.get();
        return new Hint.Branch(
                Math.max(0, seen.unitGains()[code]), Math.max(0, seen.inferences()[code]), seen.counts()[code]);
    }
}
