package dev.sorrel.nn.internal.learn;

import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;

/** Running means of losses, by name. */
final class MeanLosses {
    private final Map<String, DoubleSummaryStatistics> sums = new TreeMap<>();
    private boolean finite = true;

    void add(String name, double loss) {
        sums.computeIfAbsent(name, key -> new DoubleSummaryStatistics()).accept(loss);
        finite &= Double.isFinite(loss);
    }

    boolean areFinite() {
        return finite;
    }

    Map<String, Double> means() {
        Map<String, Double> means = new TreeMap<>();
        sums.forEach((name, sum) -> means.put(name, sum.getAverage()));
        return means;
    }
}
