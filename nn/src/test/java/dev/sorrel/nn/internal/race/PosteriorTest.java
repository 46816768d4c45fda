package dev.sorrel.nn.internal.race;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.nn.internal.eval.SolverSetup;
import dev.sorrel.nn.internal.eval.Trajectory;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PosteriorTest {
    private static RaceRun run(int model, Map<String, String> changes, double work, double seconds) {
        return new RaceRun(
                model,
                model,
                changes,
                true,
                100,
                seconds,
                true,
                new Trajectory((long) work, 5, 5, work / 10, 1, 0, Map.of(), List.of()));
    }

    private static RaceRun unfinished(long work, double primal, double dual, double integral, double boundRate) {
        return new RaceRun(
                0,
                0,
                Map.of(),
                false,
                100,
                1,
                true,
                new Trajectory(work, primal, dual, integral, boundRate, 0, Map.of(), List.of()));
    }

    /** Plays a race against effects that are known, on models whose sizes span a factor of a hundred. */
    private static Posterior raced(
            List<Factor> factors,
            ToDoubleFunction<Map<String, String>> logWork,
            ToDoubleFunction<Map<String, String>> logPace) {
        Random random = new Random(1);
        List<RaceRun> runs = new ArrayList<>();
        for (int model = 0; model < 40; model++) {
            double size = 1e6 * Math.pow(100, random.nextDouble());
            Posterior posterior = new Posterior(factors, runs);
            for (int k = 0; k < 4; k++) {
                Map<String, String> changes = posterior.proposal(random, k > 0);
                double work = size * Math.exp(logWork.applyAsDouble(changes) + 0.25 * random.nextGaussian());
                runs.add(run(model, changes, work, 1e-8 * work * Math.exp(logPace.applyAsDouble(changes))));
            }
        }
        return new Posterior(factors, runs);
    }

    @Test
    void fewRunsFindTheGainsAmongManyFactors() {
        Map<String, Double> truth = Map.of("a/0", -0.4, "a/1", -0.25, "a/2", 0.5, "a/3", 0.3);
        List<Factor> factors = IntStream.range(0, 25)
                .mapToObj(j -> new Factor("a/" + j, "on", 0.04, 0.1))
                .toList();
        ToDoubleFunction<Map<String, String>> effect = changes -> changes.keySet().stream()
                .mapToDouble(name -> truth.getOrDefault(name, 0.02))
                .sum();
        Posterior posterior = raced(factors, effect, changes -> 0);
        Map<String, String> best = posterior.best(true);
        assertTrue(best.keySet().containsAll(List.of("a/0", "a/1")), best.toString());
        assertTrue(effect.applyAsDouble(best) < -0.55, best.toString());
        assertEquals(
                effect.applyAsDouble(best),
                posterior.of(best).mean(),
                3 * posterior.of(best).deviation());
    }

    @Test
    void aNetworkIsChargedForTimeThatNoWorkCounts() {
        List<Factor> uses =
                List.of(new Factor(Factor.NETWORK, "dear", 0, 0.3), new Factor(Factor.NETWORK, "cheap", 0, 0.3));
        Map<String, Double> work = Map.of("dear", -0.8, "cheap", -0.5, "none", 0.0);
        Map<String, Double> pace = Map.of("dear", 1.2, "cheap", 0.1, "none", 0.0);
        Function<Map<String, String>, String> use = changes -> changes.getOrDefault(Factor.NETWORK, "none");
        Posterior posterior =
                raced(uses, changes -> work.get(use.apply(changes)), changes -> pace.get(use.apply(changes)));
        assertEquals(Map.of(Factor.NETWORK, "cheap"), posterior.best(true));
        assertEquals(Map.of(), posterior.best(false));
    }

    @Test
    void aGroupIsSwitchedOffOnlyIfThatBeatsItsPartsTogether() {
        List<Factor> parts = List.of(new Factor("cuts/a", "off", -0.2, 0.01), new Factor("cuts/b", "off", -0.2, 0.01));
        for (double whole : new double[] {-0.3, -0.5}) {
            List<Factor> factors = new ArrayList<>(parts);
            factors.add(new Factor("cuts", "off", whole, 0.01));
            assertEquals(
                    whole < -0.4 ? Set.of("cuts") : Set.of("cuts/a", "cuts/b"),
                    new Posterior(factors, List.of()).best(true).keySet());
        }
    }

    @Test
    void anUnfinishedRunIsChargedForItsGap() {
        List<RaceRun> runs =
                List.of(run(0, Map.of(), 1000, 1), unfinished(1000, 5, 4.5, 1, 1), unfinished(1000, 6, 4.5, 1, 1));
        double[] costs = RunCosts.of(runs, run -> 1, true);
        assertArrayEquals(
                new double[] {0, Math.log(1.5), Math.log(2)},
                Arrays.stream(costs).map(cost -> cost - Math.log(1000)).toArray(),
                1e-9);
    }

    @Test
    void whereNothingFinishesTheIntegralDecidesOverTheSameHorizon() {
        List<RaceRun> runs = List.of(unfinished(1000, 10, 5, 799, 1), unfinished(600, 10, 5, 399, 1));
        assertArrayEquals(new double[] {Math.log(800), Math.log(600)}, RunCosts.of(runs, run -> 1, false), 1e-9);
    }

    @Test
    void whatTookTimeAndFoundNothingIsTheFirstToGo() {
        Map<String, Trajectory.Spent> parts = Map.of(
                "cuts/gomory",
                new Trajectory.Spent(0.3, 0),
                "cuts/mir",
                new Trajectory.Spent(0.001, 0),
                "lp/root",
                new Trajectory.Spent(0.6, 9));
        EffortProfile profile = new EffortProfile(List.of(
                new RaceRun(0, 0, Map.of(), true, 0, 1, true, new Trajectory(1, 0, 0, 0, 0, 0, parts, List.of()))));
        List<Factor> factors = Factors.of(profile, NameCorrelation.NONE, List.of(), SolverSetup.DEFAULT);
        assertEquals(
                List.of("cuts", "cuts/gomory"),
                factors.stream().map(Factor::setting).toList());
        assertEquals(-0.3, factors.get(1).mean());
        assertEquals(
                List.of(),
                Factors.of(
                        profile,
                        NameCorrelation.NONE,
                        List.of(),
                        new SolverSetup("dual", "best-bound", List.of("cuts"))));
    }
}
