package dev.sorrel.nn.internal.learn;

import dev.sorrel.nn.Attempt;
import dev.sorrel.nn.Comparison;
import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.EpisodeContext;
import dev.sorrel.nn.internal.eval.Evaluation;
import dev.sorrel.nn.internal.eval.Limits;
import dev.sorrel.nn.internal.eval.Trials;
import dev.sorrel.nn.internal.policy.PolicyFile;
import dev.sorrel.nn.internal.policy.Recipe;
import dev.sorrel.nn.internal.race.Changes;
import dev.sorrel.nn.internal.race.Estimate;
import dev.sorrel.nn.internal.race.Race;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Times a policy against the default solver on models that it has not seen, and takes out what turns out not to pay.
 * The test is small beside the race, so it overrules the race only as far as its evidence goes.
 */
final class FinalTest {
    static final String POLICY = "policy";
    static final String DEFAULT = "default";
    static final String WITHOUT_NETWORK = "without network";

    /** A cold JVM and other models may move the race's estimate by about this much. */
    private static final double TRANSFER = 0.1;

    /** The standard deviation of one pair's logarithm, at least. */
    private static final double LEAST_NOISE = 0.15;

    private static final double USUAL_NOISE = 0.4;
    private static final int LEAST_TRIALS = 4;

    /** A cold JVM gets little done in less. */
    private static final double LEAST_LIMIT_SECONDS = 5;

    /** What stays of the policy, and the test with the methods named after that. */
    record Ruling(Map<String, String> changes, Comparison comparison, String kept) {}

    private FinalTest() {}

    static Ruling run(
            EpisodeContext context,
            Race race,
            Function<Map<String, String>, Recipe> recipes,
            Trials trials,
            double seconds) {
        Map<String, Map<String, String>> arms = new LinkedHashMap<>();
        arms.put(POLICY, race.best(true));
        if (arms.get(POLICY).keySet().stream().anyMatch(Changes::isNetwork)) {
            arms.put(WITHOUT_NETWORK, race.best(false));
        }
        arms.put(DEFAULT, Map.of());
        List<Brancher> methods = new ArrayList<>();
        arms.forEach((name, changes) -> methods.add(
                name.equals(DEFAULT)
                        ? Brancher.Classical.RPB
                        : new Brancher.Learned(name, PolicyFile.toBytes(recipes.apply(changes)))));
        double rounds = Math.ceil((double) LEAST_TRIALS * methods.size() / context.parallelism());
        Comparison timed = Evaluation.run(
                context,
                methods,
                trials,
                Limits.NONE.withSeconds(Math.max(LEAST_LIMIT_SECONDS, seconds / rounds)),
                Deadline.in(seconds));
        List<String> names = List.copyOf(arms.keySet());
        int kept = names.size() - 1;
        for (int arm = kept - 1; arm >= 0; arm--) {
            Estimate own = race.effect(arms.get(names.get(arm)));
            Estimate other = race.effect(arms.get(names.get(kept)));
            Estimate raced = new Estimate(own.mean() - other.mean(), Math.hypot(own.deviation(), TRANSFER));
            kept = (timed.counted().isEmpty() ? raced : raced.and(measured(timed, arm, kept))).mean() < 0 ? arm : kept;
        }
        return new Ruling(arms.get(names.get(kept)), new Comparison(names, timed.trials()), names.get(kept));
    }

    /** A pair of which neither finished says nothing of time, and is judged by its gaps. */
    private static Estimate measured(Comparison timed, int arm, int baseline) {
        double[] logs = timed.counted().stream()
                .mapToDouble(trial -> logRatio(trial.get(arm), trial.get(baseline)))
                .toArray();
        double mean = Arrays.stream(logs).average().orElseThrow();
        double squares =
                Arrays.stream(logs).map(each -> (each - mean) * (each - mean)).sum();
        double noise = Math.sqrt((squares + USUAL_NOISE * USUAL_NOISE) / logs.length);
        return new Estimate(mean, Math.max(LEAST_NOISE, noise) / Math.sqrt(logs.length));
    }

    private static double logRatio(Attempt own, Attempt other) {
        if (own.isSolved() || other.isSolved()) {
            return Math.log(own.seconds() / other.seconds());
        }
        return Math.max(-1, Math.min(1, Math.log((1e-6 + own.gap()) / (1e-6 + other.gap()))));
    }
}
