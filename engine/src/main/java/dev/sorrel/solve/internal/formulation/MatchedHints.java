package dev.sorrel.solve.internal.formulation;

import dev.sorrel.Hint;
import dev.sorrel.duals.internal.BasisTransfer;
import dev.sorrel.internal.Technique;
import dev.sorrel.internal.TechniqueRegistry;
import dev.sorrel.model.Model;
import dev.sorrel.tree.internal.environment.LikelyValues;
import dev.sorrel.warmstart.internal.BranchHistory;
import dev.sorrel.warmstart.internal.WarmStart;
import java.util.List;
import java.util.Optional;

/** The hints that a solve was given, matched to its model's variables by name. */
public final class MatchedHints {
    public static final Technique PSEUDOCOSTS =
            Technique.budgeted("hints/pseudocosts", "Starts from a policy's pseudocosts and inference scores");

    /** The observations that a hint is worth at most, so that the model's own soon prevail. */
    private static final int USUAL_WEIGHT = 2;

    /** Beyond these a hint is taken for a mistake, which would only bring its round-off into the search. */
    private static final double LARGEST_VALUE = 1e9;

    private static final double LARGEST_MEAN = 1e30;

    private final Model model;
    private final List<Hint> hints;

    /** By variable, its place among the hints, or -1. */
    private final int[] source;

    MatchedHints(List<Hint> hints, Model model) {
        this.model = model;
        this.hints = hints;
        source = hints.isEmpty()
                ? new int[0]
                : BasisTransfer.match(
                        hints.size(), k -> hints.get(k).name(), model.variableCount(), model::variableName);
    }

    /** Empty if no hint fits, or the settings ask for none. */
    public Optional<WarmStart> pseudocosts(TechniqueRegistry registry) {
        int most = (int) Math.ceil(USUAL_WEIGHT * registry.effort(PSEUDOCOSTS).factor());
        BranchHistory history = new BranchHistory(source.length);
        boolean any = false;
        for (int code = 0; code < 2 * source.length; code++) {
            if (source[code >> 1] >= 0) {
                Hint hint = hints.get(source[code >> 1]);
                boolean up = (code & 1) == 0;
                Hint.Branch branch = up ? hint.up() : hint.down();
                int count = Math.min(most, branch.observations());
                history.assume(
                        code >> 1,
                        up,
                        Math.min(LARGEST_MEAN, branch.unitGain()),
                        Math.min(LARGEST_MEAN, branch.inferences()),
                        count);
                any |= count > 0;
            }
        }
        return any ? Optional.of(WarmStart.of(model, history, Optional.empty())) : Optional.empty();
    }

    /** In the variables of the problem; empty if none of its integers has a likely value. */
    public Optional<LikelyValues> likelyValues(Reformulation problem) {
        if (source.length == 0) {
            return Optional.empty();
        }
        double[] values = new double[source.length];
        for (int j = 0; j < values.length; j++) {
            double value = hasValue(j) ? hints.get(source[j]).likelyValue() : 0;
            values[j] = Math.max(model.lower(j), Math.min(model.upper(j), value));
        }
        double[] confidence = new double[problem.model.variableCount()];
        boolean any = false;
        for (int j = 0; j < confidence.length; j++) {
            int original = problem.originalVariable(j);
            confidence[j] = hasValue(original) && problem.model.isInteger(j)
                    ? hints.get(source[original]).confidence()
                    : 0;
            any |= confidence[j] > 0;
        }
        return any ? Optional.of(new LikelyValues(problem.project(values), confidence)) : Optional.empty();
    }

    private boolean hasValue(int variable) {
        return source[variable] >= 0 && Math.abs(hints.get(source[variable]).likelyValue()) <= LARGEST_VALUE;
    }
}
