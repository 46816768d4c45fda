package dev.sorrel.benchmarks.paper;

import dev.sorrel.nn.Comparison;
import dev.sorrel.nn.internal.stats.ShiftedMean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** One column, nodes or seconds, of one method's solves. */
record SolveStatistics(List<Map<String, String>> rows, String column) {
    static final String NODES = "nodes";
    static final String SECONDS = "seconds";
    private static final int RESAMPLES = 2000;

    /** The shifted geometric mean. */
    double mean() {
        return (column.equals(NODES) ? ShiftedMean.NODES : ShiftedMean.SECONDS).of(Arrays.stream(numbers(rows)));
    }

    private double[] numbers(List<Map<String, String>> some) {
        return some.stream()
                .mapToDouble(row -> Double.parseDouble(row.get(column)))
                .toArray();
    }

    private Map<String, List<Map<String, String>>> byInstance() {
        return rows.stream()
                .collect(Collectors.groupingBy(row -> row.get("instance"), TreeMap::new, Collectors.toList()));
    }

    private long solved() {
        return rows.stream().filter(row -> !row.get("status").equals("limit")).count();
    }

    /** The mean, the deviation between seeds, and how many were solved unless all were. */
    String cell() {
        if (rows.isEmpty()) {
            return "";
        }
        OptionalDouble spread = byInstance().values().stream()
                .filter(seeds -> seeds.size() > 1)
                .mapToDouble(seeds -> relativeDeviation(numbers(seeds)))
                .average();
        return String.format(Locale.ROOT, column.equals(NODES) ? "%.0f" : mean() < 1 ? "%.3f" : "%.2f", mean())
                + (spread.isPresent() ? " +-" + Math.round(100 * spread.getAsDouble()) + "%" : "")
                + (solved() < rows.size() ? " (" + solved() + "/" + rows.size() + ")" : "");
    }

    private static double relativeDeviation(double[] values) {
        double mean = Arrays.stream(values).average().orElseThrow();
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return mean == 0 ? 0 : Math.sqrt(squares / (values.length - 1)) / mean;
    }

    /** This mean over another on the instances that both have, with a 95% interval from resampling those. */
    Optional<Comparison.Ratio> over(SolveStatistics baseline) {
        Map<String, List<Map<String, String>>> mine = byInstance();
        Map<String, List<Map<String, String>>> theirs = baseline.byInstance();
        List<String> shared = mine.keySet().stream().filter(theirs::containsKey).toList();
        if (shared.isEmpty()) {
            return Optional.empty();
        }
        Random random = new Random(0);
        double[] ratios = IntStream.range(0, RESAMPLES)
                .mapToObj(k -> random.ints(shared.size(), 0, shared.size())
                        .mapToObj(shared::get)
                        .toList())
                .mapToDouble(drawn -> mean(mine, drawn) / mean(theirs, drawn))
                .sorted()
                .toArray();
        return Optional.of(new Comparison.Ratio(
                mean(mine, shared) / mean(theirs, shared),
                ratios[RESAMPLES / 40],
                ratios[RESAMPLES - 1 - RESAMPLES / 40]));
    }

    private double mean(Map<String, List<Map<String, String>>> solves, List<String> instances) {
        List<Map<String, String>> drawn = new ArrayList<>();
        instances.forEach(instance -> drawn.addAll(solves.get(instance)));
        return new SolveStatistics(drawn, column).mean();
    }
}
