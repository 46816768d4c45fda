package dev.sorrel.nn.internal.learn.pipeline;

import dev.sorrel.SolverSetting;
import dev.sorrel.nn.Comparison;
import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.EpisodeContext;
import dev.sorrel.nn.internal.eval.EpisodeLimits;
import dev.sorrel.nn.internal.eval.EpisodeRunner;
import dev.sorrel.nn.internal.eval.Trials;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.graph.Handover;
import dev.sorrel.nn.internal.learn.Setting;
import dev.sorrel.nn.internal.learn.training.RunFolder;
import dev.sorrel.nn.internal.learn.training.Training;
import dev.sorrel.nn.internal.policy.NetworkUse;
import dev.sorrel.nn.internal.policy.PolicyContents;
import dev.sorrel.nn.internal.policy.PolicyFile;
import dev.sorrel.nn.internal.race.Changes;
import dev.sorrel.nn.internal.race.RaceLog;
import dev.sorrel.nn.internal.race.SettingsRace;
import java.io.IOException;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Learns the whole solver for a family within a budget of wall time: races settings and hints, trains a network under
 * the winners if that may pay, races its uses, and tests the outcome. An interrupted run resumes with what is left.
 */
public final class FamilyLearning {

    /** On two cores this leaves the race about a hundred runs, however slow the models. */
    private static final double TREE_SHARE_OF_A_RUN = 1 / 70.0;

    private static final double SHARE_OF_A_RUN = 1 / 10.0;
    private static final double RESERVE = 0.01;

    /** A network that is held back waits for twice a usual solve's work, and for about what its start costs. */
    private static final double DELAY_FACTOR = 2;

    private static final double LEAST_DELAY = 150e6;
    private static final int MOST_RACED = 5000;
    private static final int MOST_TESTED = 40;
    private static final int TEST_SEEDS = 5;
    private static final long FIRST_TEST_SEED = 1 << 20;
    private static final String RACED = "raced";
    private static final String TRAINED = "trained";

    /**
     * The policy that was saved.
     *
     * @param kept the method of the comparison that it is
     * @param shares for each of its parts, the race's estimate of the ratio of times
     * @param omissions for each part that it lacks, why
     */
    public record Tested(
            PolicyContents policy,
            Comparison comparison,
            String kept,
            Map<String, Comparison.Ratio> shares,
            Map<String, String> omissions) {}

    private final EpisodeContext context;
    private final Training.Plan plan;
    private final ModelSplit split;
    private final RunFolder folder;
    private final RaceLog raceLog;
    private final SettingsRace race;
    private final double total;
    private boolean adopted;
    private String whyNoNetwork = "it did not pay";

    public FamilyLearning(
            EpisodeContext context, Training.Plan plan, ModelSplit split, RunFolder folder, Deadline budget)
            throws IOException {
        this.context = context;
        this.plan = plan;
        this.split = split;
        this.folder = folder;
        total = budget.elapsed() + budget.remaining();
        raceLog = new RaceLog(folder.path(), budget);
        double treeSeconds = total * Math.min(SHARE_OF_A_RUN / 2, TREE_SHARE_OF_A_RUN * context.parallelism() / 2);
        EpisodeLimits limits =
                EpisodeLimits.NONE.withSeconds(total * SHARE_OF_A_RUN).withTreeSeconds(treeSeconds);
        List<ModelSource> models = Stream.of(split.training(), split.validation())
                .flatMap(list -> list.subList(0, Math.min(MOST_RACED, list.size())).stream())
                .distinct()
                .toList();
        race = new SettingsRace(context, models, plan.seed(), limits, raceLog, folder.path());
    }

    /**
     * Saves the policy where the plan says.
     *
     * @param tester runs the final test
     * @throws IllegalStateException with the explanation, if no model could be solved
     */
    public Tested run(Optional<Brancher> teacher, EpisodeRunner tester) throws IOException {
        double testShare = share(Setting.TEST_SHARE) + RESERVE;
        double raceShare = share(Setting.RACE_SHARE) * (1 - testShare);
        if (race.runs() > 0) {
            context.progress().note("Resuming after " + race.runs() + " solves of the race");
        }
        if (raceLog.milestone(RACED).isEmpty()) {
            race.run(until(raceShare));
            requireRuns();
            saveBest();
            if (!context.isCancelled()) {
                raceLog.reach(RACED, race.best(false));
            }
        }
        if (!context.isCancelled()) {
            if (!adopted) {
                addNetwork(teacher, 1 - testShare);
            }
            race.run(until(1 - testShare));
            saveBest();
        }
        return test(tester, until(1 - RESERVE).remaining());
    }

    private double share(Setting setting) {
        return plan.settings().number(setting);
    }

    /** Races this network from the start, and trains none. */
    public void adopt(Actor network) {
        enter(network);
        adopted = true;
    }

    private void enter(Actor network) {
        boolean handovers =
                share(Setting.HANDOVER_SHARE) > 0 && network.handover().equals(Handover.NONE);
        race.enter(network, Changes.networkUses(handovers));
    }

    private Deadline until(double shareOfBudget) {
        return Deadline.in(Math.max(0, shareOfBudget * total - raceLog.seconds()));
    }

    private void requireRuns() throws IOException {
        if (race.runs() > 0) {
            return;
        }
        if (context.isCancelled()) {
            throw new IllegalStateException("interrupted before any model was solved; no policy was written");
        }
        folder.finish();
        throw new IllegalStateException(
                context.failures() > 0
                        ? "no model could be read and solved"
                        : "time ran out before any model was solved; give a larger budget");
    }

    private void saveBest() throws IOException {
        Map<String, String> best = race.best(true);
        PolicyContents policyContents = policyContents(best);
        PolicyFile.save(policyContents, plan.out());
        context.progress()
                .note(String.format(
                        Locale.ROOT,
                        "After %d solves, %d of them finished, the best takes about %.2f of the default's time: %s",
                        race.runs(),
                        race.finishedRuns(),
                        race.effect(best).ratio().mean(),
                        best.isEmpty() ? "the default" : PolicyFile.formatSettings(best)));
    }

    private PolicyContents policyContents(Map<String, String> changes) {
        Map<String, String> notes = new TreeMap<>(plan.notes());
        notes.putAll(context.setup().metadata());
        notes.put("seed", Long.toString(plan.seed()));
        List<String> ofPlugins = context.setup().base().pluginSettings().stream()
                .map(SolverSetting::name)
                .filter(changes::containsKey)
                .toList();
        if (!ofPlugins.isEmpty()) {
            notes.put(PolicyContents.PLUGIN_SETTINGS, String.join(",", ofPlugins));
        }
        notes.put("race_solves", Integer.toString(race.runs()));
        return race.policyContents(changes).withNotes(notes);
    }

    private void addNetwork(Optional<Brancher> teacher, double endOfRace) throws IOException {
        RaceLog.Milestone raced = raceLog.milestone(RACED).orElseThrow();
        double seconds = share(Setting.NETWORK_SHARE) * (endOfRace * total - raced.seconds());
        if (raceLog.milestone(TRAINED).isEmpty()) {
            Optional<String> reason = seconds <= 0 ? Optional.of("it was given no time") : race.reasonToSkipNetwork();
            reason.ifPresentOrElse(this::omitNetwork, () -> context.progress().note("Collecting demonstrations"));
            Files.deleteIfExists(folder.network());
            if (reason.isEmpty()) {
                train(teacher, race.policyContents(raced.changes()), seconds);
            }
            if (!context.isCancelled()) {
                raceLog.reach(TRAINED, raced.changes());
            }
        }
        if (Files.exists(folder.network()) && !context.isCancelled()) {
            enter(Actor.load(folder.network()));
        }
    }

    private void train(Optional<Brancher> teacher, PolicyContents chosen, double seconds) throws IOException {
        // Hints from the very models that it trains on would show the network searches that no new model gets.
        Map<String, String> settings = Changes.only(chosen.settings(), setting -> !Changes.isHint(setting));
        Training.Plan own = new Training.Plan(
                plan.method(),
                plan.settings(),
                plan.device(),
                plan.threads(),
                plan.seed(),
                folder.network(),
                plan.notes());
        try {
            EpisodeContext tuned = context.with(context.setup().with(settings, List.of()));
            raceLog.addEarlier(NetworkLearning.train(tuned, own, teacher, split, folder, Deadline.in(seconds), 0)
                    .earlierSeconds());
        } catch (IllegalStateException nothingLearned) {
            omitNetwork(context.isCancelled() ? "its training was interrupted" : nothingLearned.getMessage());
        }
    }

    private void omitNetwork(String why) {
        whyNoNetwork = why;
        context.progress().note("No network: " + why);
    }

    private List<FinalTest.Entry> entries() {
        Map<String, String> best = race.best(true);
        PolicyContents complete = policyContents(best);
        List<FinalTest.Entry> entries = new ArrayList<>(List.of(new FinalTest.Entry(FinalTest.POLICY, complete, best)));
        if (!complete.use().equals(NetworkUse.NONE)) {
            // The network takes over by a restart.
            Map<String, String> atFirst = Changes.only(race.best(false), setting -> !setting.endsWith("restart"));
            NetworkUse later = complete.use().after(Math.max(LEAST_DELAY, DELAY_FACTOR * race.lateWork()));
            entries.add(new FinalTest.Entry(
                    FinalTest.HELD_BACK,
                    policyContents(atFirst).withNetwork(complete.actor().orElseThrow(), later),
                    atFirst));
        }
        entries.add(new FinalTest.Entry(FinalTest.DEFAULT, policyContents(Map.of()), Map.of()));
        return entries;
    }

    private Tested test(EpisodeRunner tester, double seconds) throws IOException {
        List<ModelSource> unseen =
                split.test().subList(0, Math.min(MOST_TESTED, split.test().size()));
        Trials trials = new Trials(
                unseen, plan.seed() + FIRST_TEST_SEED, Math.max(1, Math.min(TEST_SEEDS, MOST_TESTED / unseen.size())));
        FinalTest.Selection selection = FinalTest.run(context.with(tester), race, entries(), trials, seconds);
        PolicyContents policy = selection.kept().policy();
        if (selection.kept().name().equals(FinalTest.HELD_BACK)) {
            whyNoNetwork = "solves this short do not repay its start in a new process; it is kept for longer ones";
        }
        PolicyFile.save(policy, plan.out());
        if (context.isCancelled()) {
            context.progress().note("Interrupted; the same command resumes from " + folder.path());
        } else {
            folder.finish();
        }
        Map<String, Predicate<String>> parts = new LinkedHashMap<>();
        parts.put("settings", setting -> !Changes.isHint(setting) && !Changes.isNetwork(setting));
        parts.put("hints", Changes::isHint);
        parts.put("network", Changes::isNetwork);
        Map<String, Comparison.Ratio> shares = new LinkedHashMap<>();
        Map<String, String> omissions = new LinkedHashMap<>();
        parts.forEach((part, isOwn) -> {
            Map<String, String> own = Changes.only(selection.kept().changes(), isOwn);
            if (own.isEmpty()) {
                omissions.put(part, part.equals("network") ? whyNoNetwork : "none paid");
            } else {
                shares.put(part, race.effect(own).ratio());
            }
        });
        return new Tested(policy, selection.comparison(), selection.kept().name(), shares, omissions);
    }
}
