package dev.sorrel.nn.internal.race;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * The posterior over each factor's effect. Every run changes many at once and informs them all, so a hundred runs can
 * judge forty factors. The next run takes what is best under one draw from the posterior (Thompson, Biometrika 25,
 * 1933), so a loser is soon no longer tried.
 */
final class Posterior {
    /** Between seeds, a solve's time varies by about this much in the logarithm. */
    private static final double COST_NOISE = 0.3;

    private static final double PACE_NOISE = 0.1;
    private static final double PACE_DEVIATION = 0.04;

    /** Counted work leaves out a network's time. */
    private static final double NETWORK_PACE_DEVIATION = 0.7;

    /** A change is kept only if it gains with so many standard deviations to spare. */
    private static final double CAUTION = 0.4;

    private static final double LEAST_GAIN = 0.004;

    private final List<Factor> factors;
    private final BayesianRegression effects;

    Posterior(List<Factor> factors, List<RaceRun> runs) {
        this.factors = factors;
        BayesianRegression paces = paces(runs);
        boolean finishes = runs.stream().anyMatch(RaceRun::solved);
        List<BayesianRegression.Block> blocks = new ArrayList<>();
        for (List<RaceRun> onModel : grouped(runs, RaceRun::model)) {
            blocks.add(block(
                    onModel, RunCosts.of(onModel, run -> Math.exp(paces.mean(present(run.changes()))), finishes)));
        }
        effects = new BayesianRegression(blocks, each(Factor::mean), each(Factor::deviation), COST_NOISE);
    }

    /**
     * How factors change the time of a unit of work. Only runs of one visit are compared, as a machine's speed drifts.
     */
    private BayesianRegression paces(List<RaceRun> runs) {
        List<BayesianRegression.Block> blocks = new ArrayList<>();
        for (List<RaceRun> visit : grouped(runs.stream().filter(RaceRun::warm).toList(), RaceRun::visit)) {
            blocks.add(block(
                    visit,
                    visit.stream()
                            .mapToDouble(run -> Math.log(
                                    (1e-6 + run.seconds()) / run.trajectory().work()))
                            .toArray()));
        }
        return new BayesianRegression(
                blocks,
                new double[factors.size()],
                each(factor -> factor.setting().equals(Factor.NETWORK) ? NETWORK_PACE_DEVIATION : PACE_DEVIATION),
                PACE_NOISE);
    }

    private static Collection<List<RaceRun>> grouped(List<RaceRun> runs, Function<RaceRun, Integer> key) {
        return runs.stream()
                .collect(Collectors.groupingBy(key, TreeMap::new, Collectors.toList()))
                .values();
    }

    private BayesianRegression.Block block(List<RaceRun> runs, double[] values) {
        return new BayesianRegression.Block(
                runs.stream().map(run -> present(run.changes())).toList(), values);
    }

    private double[] each(ToDoubleFunction<Factor> figure) {
        return factors.stream().mapToDouble(figure).toArray();
    }

    private int[] present(Map<String, String> changes) {
        return IntStream.range(0, factors.size())
                .filter(j -> factors.get(j).isIn(changes))
                .toArray();
    }

    /** Changes to try next. */
    Map<String, String> proposal(Random random, boolean withNetwork) {
        return cheapest(effects.sample(random), withNetwork);
    }

    /** The changes to keep. */
    Map<String, String> best(boolean withNetwork) {
        double[] cautious = new double[factors.size()];
        Arrays.setAll(
                cautious, j -> effects.mean(new int[] {j}) + CAUTION * effects.deviation(new int[] {j}) + LEAST_GAIN);
        return cheapest(cautious, withNetwork);
    }

    /** The effect of these changes together. */
    Estimate of(Map<String, String> changes) {
        int[] present = present(changes);
        return new Estimate(effects.mean(present), effects.deviation(present));
    }

    /** One value for each setting; and in each group, either a factor that replaces it or any of the others. */
    private Map<String, String> cheapest(double[] effect, boolean withNetwork) {
        Map<String, Integer> bySetting = new TreeMap<>();
        for (int j = 0; j < effect.length; j++) {
            if (effect[j] < 0 && (withNetwork || !factors.get(j).setting().equals(Factor.NETWORK))) {
                bySetting.merge(factors.get(j).setting(), j, (a, b) -> effect[a] <= effect[b] ? a : b);
            }
        }
        // By group, the effect of replacing it less that of its other factors.
        Map<String, Double> advantage = new HashMap<>();
        for (int j : bySetting.values()) {
            advantage.merge(
                    factors.get(j).group(), factors.get(j).replacesGroup() ? effect[j] : -effect[j], Double::sum);
        }
        Map<String, String> changes = new TreeMap<>();
        for (int j : bySetting.values()) {
            Factor factor = factors.get(j);
            if (factor.replacesGroup() == advantage.get(factor.group()) < 0) {
                changes.put(factor.setting(), factor.value());
            }
        }
        return changes;
    }
}
