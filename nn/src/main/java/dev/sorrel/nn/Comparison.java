package dev.sorrel.nn;

import dev.sorrel.Status;
import dev.sorrel.nn.internal.stats.ShiftedMean;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The runs of several methods on the same trials, and the usual statistics over them. Runs that hit a limit count with
 * what they had used. A trial on which any method failed is in no statistic.
 */
public final class Comparison {
    private static final double OPTIMUM_TOLERANCE = 1e-6;

    private final List<String> methods;
    private final List<List<Attempt>> trials;

    /**
     * One method's statistics.
     *
     * @param nodes the geometric mean, shifted by 10
     * @param seconds the geometric mean, shifted by 1
     * @param nodeSpread the standard deviation of nodes between seeds over their mean, averaged over instances
     * @param wins the trials that it solved fastest
     */
    public record Summary(String method, double nodes, double seconds, double nodeSpread, int solved, int wins) {}

    /** The geometric mean of paired ratios, with its 95% confidence interval. */
    public record Ratio(double mean, double low, double high) {}

    /** A trial is one model with one seed, and has an attempt of each method, in their order. */
    public Comparison(List<String> methods, List<? extends List<? extends Attempt>> trials) {
        if (trials.stream().anyMatch(trial -> trial.size() != methods.size())) {
            throw new IllegalArgumentException("each trial needs one attempt of each method");
        }
        this.methods = List.copyOf(methods);
        this.trials = trials.stream().map(List::<Attempt>copyOf).toList();
    }

    /** The methods' names. Elsewhere a method is its position here. */
    public List<String> methods() {
        return methods;
    }

    /** All trials, the failed ones too. */
    public List<List<Attempt>> trials() {
        return trials;
    }

    /** The trials that the statistics cover. */
    public List<List<Attempt>> counted() {
        return trials.stream()
                .filter(trial -> trial.stream().noneMatch(Attempt::isFailed))
                .toList();
    }

    /** How many models the statistics cover. */
    public int modelCount() {
        return byInstance().size();
    }

    private Collection<List<List<Attempt>>> byInstance() {
        return counted().stream()
                .collect(Collectors.groupingBy(trial -> trial.get(0).model(), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    /** The statistics of one method. */
    public Summary summary(int method) {
        List<Attempt> runs = counted().stream().map(trial -> trial.get(method)).toList();
        double spread = byInstance().stream()
                .map(seeds -> seeds.stream()
                        .mapToDouble(trial -> trial.get(method).nodes())
                        .toArray())
                .mapToDouble(nodes -> deviation(nodes) / Math.max(1, mean(nodes)))
                .average()
                .orElse(0);
        long wins = counted().stream().filter(trial -> winner(trial) == method).count();
        return new Summary(
                methods.get(method),
                ShiftedMean.NODES.of(runs.stream().mapToDouble(Attempt::nodes)),
                ShiftedMean.SECONDS.of(runs.stream().mapToDouble(Attempt::seconds)),
                spread,
                (int) runs.stream().filter(Attempt::isSolved).count(),
                (int) wins);
    }

    private static int winner(List<Attempt> trial) {
        return IntStream.range(0, trial.size())
                .boxed()
                .filter(method -> trial.get(method).isSolved())
                .min(Comparator.comparingDouble(method -> trial.get(method).seconds()))
                .orElse(-1);
    }

    /** One method's time over another's. Instances are the independent samples; seeds only steady each of them. */
    public Ratio timeRatio(int method, int baseline) {
        return ratio(method, baseline, Attempt::seconds);
    }

    /** The same for nodes, each count shifted by 10. */
    public Ratio nodeRatio(int method, int baseline) {
        return ratio(method, baseline, run -> run.nodes() + ShiftedMean.NODES.shift());
    }

    private Ratio ratio(int method, int baseline, ToDoubleFunction<Attempt> cost) {
        double[] logs = byInstance().stream()
                .mapToDouble(seeds -> seeds.stream()
                        .mapToDouble(trial -> Math.log(
                                cost.applyAsDouble(trial.get(method)) / cost.applyAsDouble(trial.get(baseline))))
                        .average()
                        .orElseThrow())
                .toArray();
        int freedom = logs.length - 1;
        // Student's 97.5% quantile, to within 4%.
        double quantile = 1.96 + 2.4 / freedom + 3.0 / Math.pow(freedom, 2) + 5.3 / Math.pow(freedom, 4);
        double margin = freedom < 1 ? Double.POSITIVE_INFINITY : quantile * deviation(logs) / Math.sqrt(logs.length);
        return new Ratio(Math.exp(mean(logs)), Math.exp(mean(logs) - margin), Math.exp(mean(logs) + margin));
    }

    /** A line for each instance on which two proven answers differ, which would be a fault in the solver. */
    public List<String> disagreements() {
        List<String> lines = new ArrayList<>();
        for (List<List<Attempt>> seeds : byInstance()) {
            List<Attempt> solved = seeds.stream()
                    .flatMap(List::stream)
                    .filter(Attempt::isSolved)
                    .toList();
            solved.stream()
                    .filter(run -> differ(solved.get(0), run))
                    .findFirst()
                    .ifPresent(run -> lines.add(run.model() + ": " + answer(solved.get(0)) + ", but " + answer(run)));
        }
        return lines;
    }

    private static boolean differ(Attempt a, Attempt b) {
        double tolerance = OPTIMUM_TOLERANCE * Math.max(1, Math.abs(a.objective()));
        return a.status() != b.status() || Math.abs(a.objective() - b.objective()) > tolerance;
    }

    private static String answer(Attempt run) {
        return run.method() + " with seed " + run.seed() + " says "
                + (run.status() == Status.OPTIMAL
                        ? run.objective()
                        : run.status().id());
    }

    private static double mean(double[] values) {
        return Arrays.stream(values).average().orElse(0);
    }

    private static double deviation(double[] values) {
        double mean = mean(values);
        double squares = Arrays.stream(values)
                .map(value -> (value - mean) * (value - mean))
                .sum();
        return values.length < 2 ? 0 : Math.sqrt(squares / (values.length - 1));
    }
}
