package dev.sorrel;

import dev.sorrel.duals.internal.SolutionBasis;
import dev.sorrel.model.Model;
import dev.sorrel.warmstart.internal.BranchHistory;
import dev.sorrel.warmstart.internal.SolveArtifacts;
import dev.sorrel.warmstart.internal.WarmStart;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Reads the integers' pseudocosts and values off a finished solve. */
final class ResultHints {
    private ResultHints() {}

    static List<Hint> of(SolveArtifacts solve) {
        Optional<Model> known =
                solve.warmStart().map(WarmStart::model).or(() -> solve.basis().map(SolutionBasis::model));
        if (known.isEmpty()) {
            return List.of();
        }
        Model model = known.get();
        double[] values =
                solve.solutions().isEmpty() ? new double[0] : solve.solutions().get(0);
        List<Hint> hints = new ArrayList<>();
        for (int j = 0; j < model.variableCount(); j++) {
            Hint.Branch up = branch(solve.warmStart(), j, true);
            Hint.Branch down = branch(solve.warmStart(), j, false);
            boolean valued = j < values.length;
            if (model.isInteger(j) && (valued || up.observations() > 0 || down.observations() > 0)) {
                hints.add(new Hint(
                        model.variableName(j), down, up, valued ? Math.rint(values[j]) + 0.0 : 0, valued ? 1 : 0));
            }
        }
        return List.copyOf(hints);
    }

    private static Hint.Branch branch(Optional<WarmStart> solve, int variable, boolean up) {
        if (solve.isEmpty()) {
            return Hint.Branch.UNKNOWN;
        }
        BranchHistory history = solve.get().history();
        double gain = history.unitGain(variable, up);
        int count = history.count(variable, up);
        return count == 0 || !Double.isFinite(gain)
                ? Hint.Branch.UNKNOWN
                : new Hint.Branch(Math.max(0, gain), Math.max(0, history.meanInferences(variable, up)), count);
    }
}
