package dev.sorrel.nn.internal.race;

import dev.sorrel.Hint;
import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.EpisodeContext;
import dev.sorrel.nn.internal.eval.EpisodeLimits;
import dev.sorrel.nn.internal.eval.EpisodeResult;
import dev.sorrel.nn.internal.eval.Job;
import dev.sorrel.nn.internal.eval.Measurement;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.policy.PolicyContents;
import dev.sorrel.nn.internal.policy.PolicyFile;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.SplittableRandom;

/**
 * Races settings, hints and uses of a network on a family's models. It first surveys a few with the default solver.
 * Then it visits one model after another with a few proposals of the {@link Posterior}, each cut short at a multiple of
 * the model's best time.
 */
public final class SettingsRace {
    private static final int SURVEYED = 6;
    private static final int RUNS_OF_A_VISIT = 4;
    private static final double CAP = 2.5;
    private static final double LEAST_CAP_SECONDS = 0.5;
    private static final double COLD_SECONDS = 8;

    /** Beyond these, more runs in one stretch would change little. */
    private static final int MOST_RUNS = 2000;

    private static final int MOST_VISITS_OF_A_MODEL = 25;
    private static final double REFIT_GROWTH = 1.03;

    /** With more models than this, the easier half gets no more than a first run: the time goes to the hard ones. */
    private static final int MANY_MODELS = 200;

    private static final double LEAST_TREE_SHARE = 0.35;
    private static final int LEAST_DECISIONS = 10;
    private static final double MAX_NETWORK_COST = 1.5;

    private record Slot(int model, int visit, boolean first, Map<String, String> changes) {}

    private final EpisodeContext context;
    private final List<ModelSource> models;
    private final long seed;
    private final EpisodeLimits limits;
    private final RaceLog raceLog;
    private final HintPool hints;
    private final Random random;
    private final Deadline cold = Deadline.in(COLD_SECONDS);
    private final Deque<Slot> waiting = new ArrayDeque<>();
    private final Deque<Slot> running = new ArrayDeque<>();
    private final Map<String, Brancher> networks = new LinkedHashMap<>();
    private Optional<Actor> actor = Optional.empty();
    private Optional<Posterior> posterior = Optional.empty();
    private NameCorrelation correlation = NameCorrelation.NONE;
    private int fittedRuns;
    private int visits;

    /** {@code limits} are those of a run on a model that none has finished. */
    public SettingsRace(
            EpisodeContext context,
            List<ModelSource> models,
            long seed,
            EpisodeLimits limits,
            RaceLog raceLog,
            Path folder)
            throws IOException {
        this.context = context;
        this.models = models;
        this.seed = seed;
        this.limits = limits;
        this.raceLog = raceLog;
        hints = new HintPool(
                folder, raceLog.runs().stream().map(RaceRun::model).distinct().toList());
        random = new Random(new SplittableRandom(seed + raceLog.runs().size()).nextLong());
        visits = raceLog.runs().stream().mapToInt(run -> run.visit() + 1).max().orElse(0);
    }

    /** From now on this network is raced too, in each of these {@linkplain Changes#networkUses ways}. */
    public void enter(Actor network, List<String> uses) {
        actor = Optional.of(network);
        uses.forEach(use ->
                networks.put(use, new Brancher.Learned(use, PolicyFile.toBytes(Changes.network(network, use)))));
        posterior = Optional.empty();
    }

    /** Runs until the deadline, or until there is little more to learn. */
    public void run(Deadline deadline) {
        int lastRun = runs() + MOST_RUNS;
        long lastVisit = visits + (long) MOST_VISITS_OF_A_MODEL * models.size();
        context.run(() -> runs() < lastRun ? next(lastVisit).map(this::job) : Optional.empty(), this::accept, deadline);
        waiting.clear();
        running.clear();
    }

    public int runs() {
        return raceLog.runs().size();
    }

    public int finishedRuns() {
        return (int) raceLog.runs().stream().filter(RaceRun::solved).count();
    }

    private Optional<Slot> next(long lastVisit) {
        if (!waiting.isEmpty() && !isSurveying()) {
            Slot slot = waiting.remove();
            return Optional.of(
                    new Slot(slot.model(), slot.visit(), false, posterior().proposal(random, true)));
        }
        while (visits < lastVisit) {
            Map<String, String> changes = isSurveying() ? Map.of() : posterior().proposal(random, false);
            // Each visit begins without the network, whose time is measured against such a run.
            Slot slot = new Slot(visits % models.size(), visits++, true, changes);
            if (!context.hasFailed(models.get(slot.model()))) {
                return Optional.of(slot);
            }
        }
        return Optional.empty();
    }

    private boolean isSurveying() {
        return runs() < Math.min(SURVEYED, models.size());
    }

    private Job job(Slot slot) {
        running.add(slot);
        double best = raceLog.runs().stream()
                .filter(run -> run.model() == slot.model() && run.solved())
                .mapToDouble(RaceRun::seconds)
                .min()
                .orElse(Double.POSITIVE_INFINITY);
        EpisodeLimits capped = limits.withSeconds(Math.min(limits.seconds(), Math.max(LEAST_CAP_SECONDS, CAP * best)));
        List<Hint> known = Changes.useHints(slot.changes()) ? hints.means(model -> model != slot.model()) : List.of();
        Brancher rule = networks.getOrDefault(
                slot.changes().get(Factor.NETWORK), context.setup().defaultRule());
        return new Job(
                models.get(slot.model()),
                seed + slot.visit(),
                rule,
                context.setup().with(Changes.settings(slot.changes()), known),
                capped,
                null,
                hints.hasRoomFor(slot.model()) ? Measurement.TRAJECTORY_AND_HINTS : Measurement.TRAJECTORY);
    }

    private void accept(EpisodeResult outcome) {
        Slot slot = running.remove();
        if (outcome.isFailed() || outcome.cancelled()) {
            return;
        }
        hints.offer(slot.model(), outcome.trajectory());
        RaceRun run = new RaceRun(
                slot.model(),
                slot.visit(),
                slot.changes(),
                outcome.isSolved(),
                outcome.decisions(),
                outcome.seconds(),
                cold.elapsed() - outcome.seconds() >= COLD_SECONDS,
                outcome.trajectory().withoutHints());
        boolean followed = slot.first()
                && (models.size() <= MANY_MODELS || run.trajectory().work() >= usualWork());
        raceLog.add(run);
        for (int k = 1; followed && k < RUNS_OF_A_VISIT; k++) {
            waiting.add(slot);
        }
        context.progress().update(() -> "racing: " + runs() + " solves");
    }

    /** The median over the first runs of the visits. */
    private double usualWork() {
        Map<Integer, Long> firsts = new HashMap<>();
        raceLog.runs()
                .forEach(run -> firsts.putIfAbsent(run.visit(), run.trajectory().work()));
        return RunCosts.median(
                firsts.values().stream().mapToDouble(Long::doubleValue).toArray());
    }

    private Posterior posterior() {
        return posterior.isEmpty() || runs() > REFIT_GROWTH * fittedRuns ? refit() : posterior.get();
    }

    private Posterior refit() {
        NameCorrelation now = hints.correlation();
        // A factor that has been tried must stay, or its effect would be attributed to others.
        correlation =
                new NameCorrelation(correlation.ofValues() || now.ofValues(), correlation.ofGains() || now.ofGains());
        EffortProfile survey =
                new EffortProfile(raceLog.runs().subList(0, Math.min(runs(), Math.min(SURVEYED, models.size()))));
        fittedRuns = runs();
        posterior = Optional.of(new Posterior(
                Factors.of(survey, correlation, List.copyOf(networks.keySet()), context.setup()), raceLog.runs()));
        return posterior.get();
    }

    /** The changes that pay, as far as the runs can tell. */
    public Map<String, String> best(boolean withNetwork) {
        return runs() == 0 ? Map.of() : refit().best(withNetwork);
    }

    /** The effect of these changes together. */
    public Estimate effect(Map<String, String> changes) {
        return posterior().of(changes);
    }

    /** The policy that makes these changes. A network that they do not use is kept in it. */
    public PolicyContents policyContents(Map<String, String> changes) {
        PolicyContents branching = actor.map(
                        network -> Changes.network(network, changes.getOrDefault(Factor.NETWORK, "none")))
                .orElse(PolicyContents.EMPTY);
        return branching.withSolver(
                Changes.settings(changes), Changes.useHints(changes) ? hints.means(model -> true) : List.of());
    }

    /** The median counted work of the later half of the runs. */
    public double lateWork() {
        return late().median(run -> run.trajectory().work());
    }

    private EffortProfile late() {
        return new EffortProfile(raceLog.runs().subList(runs() / 2, runs()));
    }

    /** Why training a network would be a waste, going by the later half of the runs; empty if it may pay. */
    public Optional<String> reasonToSkipNetwork() {
        if (context.setup().ownRule().isPresent()) {
            return Optional.of("the solver has a branching rule of its own");
        }
        EffortProfile late = late();
        if (late.median(RaceRun::decisions) < LEAST_DECISIONS) {
            return Optional.of("these solves hardly branch");
        }
        if (late.treeShare() < LEAST_TREE_SHARE) {
            return Optional.of("the tree takes too little of the time");
        }
        double cost = late.median(run -> (double) run.trajectory().graphWork()
                * run.decisions()
                / run.trajectory().work());
        return cost > MAX_NETWORK_COST * late.treeShare()
                ? Optional.of("its decisions would take longer than the nodes that it could save")
                : Optional.empty();
    }
}
