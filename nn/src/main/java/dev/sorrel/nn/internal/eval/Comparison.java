package dev.sorrel.nn.internal.eval;

import dev.sorrel.Status;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The runs of several methods on the same trials, and the usual statistics over them. Runs that hit a limit count with
 * what they had used. A trial on which any method failed is in no statistic.
 *
 * @param trials for each instance and seed, one outcome for each method
 */
public record Comparison(List<String> methods, List<List<Outcome>> trials) {
    private static final double OPTIMUM_TOLERANCE = 1e-6;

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

    /** The trials that the statistics cover. */
    public List<List<Outcome>> counted() {
        return trials.stream()
                .filter(trial -> trial.stream().noneMatch(Outcome::isFailed))
                .toList();
    }

    public int instanceCount() {
        return byInstance().size();
    }

    private Collection<List<List<Outcome>>> byInstance() {
        return counted().stream()
                .collect(Collectors.groupingBy(
                        trial -> trial.get(0).job().instance().name(), LinkedHashMap::new, Collectors.toList()))
                .values();
    }

    public Summary summary(int method) {
        List<Outcome> runs = counted().stream().map(trial -> trial.get(method)).toList();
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
                ShiftedMean.NODES.of(runs.stream().mapToDouble(Outcome::nodes)),
                ShiftedMean.SECONDS.of(runs.stream().mapToDouble(Outcome::seconds)),
                spread,
                (int) runs.stream().filter(Outcome::isSolved).count(),
                (int) wins);
    }

    private static int winner(List<Outcome> trial) {
        return IntStream.range(0, trial.size())
                .boxed()
                .filter(method -> trial.get(method).isSolved())
                .min(Comparator.comparingDouble(method -> trial.get(method).seconds()))
                .orElse(-1);
    }

    /** One method's time over another's. Instances are the independent samples; seeds only steady each of them. */
    public Ratio timeRatio(int method, int baseline) {
        double[] logs = byInstance().stream()
                .mapToDouble(seeds -> seeds.stream()
                        .mapToDouble(trial -> Math.log(trial.get(method).seconds()
                                / trial.get(baseline).seconds()))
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
        for (List<List<Outcome>> seeds : byInstance()) {
            List<Outcome> solved = seeds.stream()
                    .flatMap(List::stream)
                    .filter(Outcome::isSolved)
                    .toList();
            solved.stream()
                    .filter(run -> differ(solved.get(0), run))
                    .findFirst()
                    .ifPresent(run -> lines.add(
                            run.job().instance().name() + ": " + answer(solved.get(0)) + ", but " + answer(run)));
        }
        return lines;
    }

    private static boolean differ(Outcome a, Outcome b) {
        double tolerance = OPTIMUM_TOLERANCE * Math.max(1, Math.abs(a.objective()));
        return a.status() != b.status() || Math.abs(a.objective() - b.objective()) > tolerance;
    }

    private static String answer(Outcome run) {
        return run.job().brancher().name() + " with seed " + run.job().seed() + " says "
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
