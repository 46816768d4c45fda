package dev.sorrel.nn.internal.race;

import dev.sorrel.Hint;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;

/**
 * Whether a variable's name predicts anything about it in another model. Generated models share names such as x1 that
 * mean nothing, so this is measured: as the correlation, between one model and the next, over the names that they
 * share.
 */
record NameCorrelation(boolean ofValues, boolean ofGains) {
    static final NameCorrelation NONE = new NameCorrelation(false, false);

    private static final int LEAST_MODELS = 3;
    private static final int LEAST_NAMES = 5;
    private static final double LEAST_FOR_VALUES = 0.25;
    private static final double LEAST_FOR_GAINS = 0.15;

    static NameCorrelation among(List<List<Hint>> models) {
        if (models.size() < LEAST_MODELS) {
            return NONE;
        }
        double values = 0;
        double gains = 0;
        for (int k = 1; k < models.size(); k++) {
            Map<String, Hint> earlier = new HashMap<>();
            models.get(k - 1).forEach(hint -> earlier.put(hint.name(), hint));
            List<Hint> later = models.get(k);
            values += correlation(earlier, later, hint -> hint.confidence() > 0, Hint::likelyValue);
            gains += correlation(earlier, later, hint -> hint.down().observations() > 0, hint -> root(hint.down())) / 2;
            gains += correlation(earlier, later, hint -> hint.up().observations() > 0, hint -> root(hint.up())) / 2;
        }
        int pairs = models.size() - 1;
        return new NameCorrelation(values >= LEAST_FOR_VALUES * pairs, gains >= LEAST_FOR_GAINS * pairs);
    }

    /** Gains span orders of magnitude, and may be 0. */
    private static double root(Hint.Branch branch) {
        return Math.sqrt(Math.sqrt(branch.unitGain()));
    }

    private static double correlation(
            Map<String, Hint> earlier, List<Hint> later, Predicate<Hint> known, ToDoubleFunction<Hint> figure) {
        List<double[]> pairs = new ArrayList<>();
        for (Hint hint : later) {
            Hint namesake = earlier.get(hint.name());
            if (namesake != null && known.test(hint) && known.test(namesake)) {
                pairs.add(new double[] {figure.applyAsDouble(namesake), figure.applyAsDouble(hint)});
            }
        }
        double meanX = pairs.stream().mapToDouble(pair -> pair[0]).average().orElse(0);
        double meanY = pairs.stream().mapToDouble(pair -> pair[1]).average().orElse(0);
        double xx = 0;
        double yy = 0;
        double xy = 0;
        for (double[] pair : pairs) {
            xx += (pair[0] - meanX) * (pair[0] - meanX);
            yy += (pair[1] - meanY) * (pair[1] - meanY);
            xy += (pair[0] - meanX) * (pair[1] - meanY);
        }
        return pairs.size() >= LEAST_NAMES && xx * yy > 0 ? xy / Math.sqrt(xx * yy) : 0;
    }
}
