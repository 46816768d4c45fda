package dev.sorrel.nn.internal.learn.methods;

import java.util.DoubleSummaryStatistics;
import java.util.Map;
import java.util.TreeMap;

/** Running means of losses, by name. */
public final class MeanLosses {
    private final Map<String, DoubleSummaryStatistics> sums = new TreeMap<>();
    private boolean finite = true;

    public void add(String name, double loss) {
        sums.computeIfAbsent(name, key -> new DoubleSummaryStatistics()).accept(loss);
        finite &= Double.isFinite(loss);
    }

    public boolean areFinite() {
        return finite;
    }

    public Map<String, Double> means() {
        Map<String, Double> means = new TreeMap<>();
        sums.forEach((name, sum) -> means.put(name, sum.getAverage()));
        return means;
    }
}
