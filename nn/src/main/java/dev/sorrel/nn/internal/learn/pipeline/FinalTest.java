package dev.sorrel.nn.internal.learn.pipeline;

import dev.sorrel.nn.Attempt;
import dev.sorrel.nn.Comparison;
import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.EpisodeContext;
import dev.sorrel.nn.internal.eval.EpisodeLimits;
import dev.sorrel.nn.internal.eval.Evaluation;
import dev.sorrel.nn.internal.eval.Trials;
import dev.sorrel.nn.internal.policy.PolicyContents;
import dev.sorrel.nn.internal.policy.PolicyFile;
import dev.sorrel.nn.internal.race.Changes;
import dev.sorrel.nn.internal.race.Estimate;
import dev.sorrel.nn.internal.race.SettingsRace;
import java.util.Arrays;
import java.util.List;
import java.util.Map;

/**
 * Times a policy against the default solver on models that it has not seen, and takes out what turns out not to pay.
 * The test is small beside the race, so it overrules the race only as far as its evidence goes.
 */
final class FinalTest {
    static final String POLICY = "policy";
    static final String DEFAULT = "default";
    static final String HELD_BACK = "held back";

    /** A cold JVM and other models may move the race's estimate by about this much. */
    private static final double TRANSFER = 0.1;

    /** The same for a policy whose network starts at once, since the race does not see what its start costs. */
    private static final double NETWORK_TRANSFER = 0.5;

    /** The standard deviation of one pair's logarithm, at least. */
    private static final double LEAST_NOISE = 0.15;

    private static final double USUAL_NOISE = 0.4;
    private static final int LEAST_TRIALS = 4;

    /** A cold JVM gets little done in less. */
    private static final double LEAST_LIMIT_SECONDS = 5;

    /** A policy to test, and the changes that act on models like the race's. */
    record Entry(String name, PolicyContents policy, Map<String, String> changes) {}

    /** The entry that stays, and the test with a method for each. */
    record Selection(Entry kept, Comparison comparison) {}

    private FinalTest() {}

    /** The last entry is the default solver, and each other is kept only if it beats the best of those after it. */
    static Selection run(
            EpisodeContext context, SettingsRace race, List<Entry> entries, Trials trials, double seconds) {
        List<Brancher> methods = entries.stream()
                .map(entry -> entry.name().equals(DEFAULT)
                        ? context.setup().defaultRule()
                        : new Brancher.Learned(entry.name(), PolicyFile.toBytes(entry.policy())))
                .map(Brancher.class::cast)
                .toList();
        double rounds = Math.ceil((double) LEAST_TRIALS * methods.size() / context.parallelism());
        Comparison timed = Evaluation.run(
                context,
                methods,
                trials,
                EpisodeLimits.NONE.withSeconds(Math.max(LEAST_LIMIT_SECONDS, seconds / rounds)),
                Deadline.in(seconds));
        int kept = entries.size() - 1;
        for (int arm = kept - 1; arm >= 0; arm--) {
            Estimate own = race.effect(entries.get(arm).changes());
            Estimate other = race.effect(entries.get(kept).changes());
            boolean cold = entries.get(arm).changes().keySet().stream().anyMatch(Changes::isNetwork);
            Estimate raced = new Estimate(
                    own.mean() - other.mean(), Math.hypot(own.deviation(), cold ? NETWORK_TRANSFER : TRANSFER));
            kept = (timed.counted().isEmpty() ? raced : raced.and(measured(timed, arm, kept))).mean() < 0 ? arm : kept;
        }
        return new Selection(
                entries.get(kept),
                new Comparison(entries.stream().map(Entry::name).toList(), timed.trials()));
    }

    /** If neither solve of a pair finished, their gaps are compared in place of their times. */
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
