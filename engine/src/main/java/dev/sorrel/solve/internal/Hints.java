package dev.sorrel.solve.internal;

import dev.sorrel.Hint;
import dev.sorrel.duals.internal.BasisTransfer;
import dev.sorrel.duals.internal.Recollection;
import dev.sorrel.heuristics.internal.HeuristicHost;
import dev.sorrel.internal.Components;
import dev.sorrel.internal.Part;
import dev.sorrel.model.Model;
import java.util.List;
import java.util.Optional;

/** The hints that a solve was given, matched to its model's variables by name. */
final class Hints {
    static final Part PSEUDOCOSTS =
            Part.budgeted("hints/pseudocosts", "Starts from a policy's pseudocosts and inference scores");

    /** The observations that a hint is worth at most, so that the model's own soon prevail. */
    private static final int USUAL_WEIGHT = 2;

    /** Beyond these a hint is taken for a mistake, which would only bring its round-off into the search. */
    private static final double LARGEST_VALUE = 1e9;

    private static final double LARGEST_MEAN = 1e30;

    private final Model model;
    private final List<Hint> hints;

    /** By variable, its place among the hints, or -1. */
    private final int[] source;

    Hints(List<Hint> hints, Model model) {
        this.model = model;
        this.hints = hints;
        source = hints.isEmpty()
                ? new int[0]
                : BasisTransfer.match(
                        hints.size(), k -> hints.get(k).name(), model.variableCount(), model::variableName);
    }

    /** Empty if no hint fits, or the settings ask for none. */
    Optional<Recollection> pseudocosts(Components components) {
        int most = (int) Math.ceil(USUAL_WEIGHT * components.effort(PSEUDOCOSTS).factor());
        double[] gains = new double[2 * source.length];
        double[] inferences = new double[gains.length];
        int[] counts = new int[gains.length];
        boolean any = false;
        for (int code = 0; code < counts.length; code++) {
            if (source[code >> 1] >= 0) {
                Hint hint = hints.get(source[code >> 1]);
                Hint.Branch branch = (code & 1) == 0 ? hint.up() : hint.down();
                gains[code] = Math.min(LARGEST_MEAN, branch.unitGain());
                inferences[code] = Math.min(LARGEST_MEAN, branch.inferences());
                counts[code] = Math.min(most, branch.observations());
                any |= counts[code] > 0;
            }
        }
        return any
                ? Optional.of(new Recollection(model, gains, inferences, counts, Optional.empty()))
                : Optional.empty();
    }

    /** In the variables of the problem; empty if none of its integers has a likely value. */
    Optional<HeuristicHost.Likely> likelyValues(Reformulation problem) {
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
        return any ? Optional.of(new HeuristicHost.Likely(problem.project(values), confidence)) : Optional.empty();
    }

    private boolean hasValue(int variable) {
        return source[variable] >= 0 && Math.abs(hints.get(source[variable]).likelyValue()) <= LARGEST_VALUE;
    }
}
