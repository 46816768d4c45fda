package dev.sorrel.warmstart.internal;

import dev.sorrel.duals.internal.BasisTransfer;
import dev.sorrel.duals.internal.SolutionBasis;
import dev.sorrel.model.Model;
import dev.sorrel.model.Start;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * What a solve leaves: for its duals, and for the solve of a similar model.
 *
 * @param solutions in the variables of the basis's model, the best first
 */
public record SolveArtifacts(List<double[]> solutions, Optional<SolutionBasis> basis, Optional<WarmStart> warmStart) {
    /** The solutions as starts for another model, matched by name. */
    public List<Start> startsFor(Model next) {
        if (basis.isEmpty()) {
            return List.of();
        }
        Model model = basis.get().model();
        int[] source = BasisTransfer.match(
                model.variableCount(), model::variableName, next.variableCount(), next::variableName);
        int[] shared =
                IntStream.range(0, source.length).filter(j -> source[j] >= 0).toArray();
        List<Start> starts = new ArrayList<>();
        for (double[] solution : solutions) {
            starts.add(Start.of(
                    shared,
                    Arrays.stream(shared).mapToDouble(j -> solution[source[j]]).toArray()));
        }
        return starts;
    }
}
