package dev.sorrel.nn.internal.learn.training;

import dev.sorrel.internal.AtomicFile;
import dev.sorrel.nn.TrainingMethod;
import dev.sorrel.nn.internal.data.Dataset;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.EpisodeContext;
import dev.sorrel.nn.internal.eval.Trials;
import dev.sorrel.nn.internal.gnn.batch.Engine;
import dev.sorrel.nn.internal.gnn.device.DeviceChoice;
import dev.sorrel.nn.internal.gnn.device.Engines;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.store.Safetensors;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.graph.Handover;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.Setting;
import dev.sorrel.nn.internal.learn.experience.Replay;
import dev.sorrel.nn.internal.learn.experience.Rollouts;
import dev.sorrel.nn.internal.learn.experience.TrainingCheckpoint;
import dev.sorrel.nn.internal.learn.methods.CloningLearner;
import dev.sorrel.nn.internal.learn.methods.DqnLearner;
import dev.sorrel.nn.internal.learn.methods.Learner;
import dev.sorrel.nn.internal.learn.methods.LookaheadLearner;
import dev.sorrel.nn.internal.learn.methods.MeanLosses;
import dev.sorrel.nn.internal.learn.methods.OfflineLearner;
import dev.sorrel.nn.internal.learn.methods.OnlineLearner;
import dev.sorrel.nn.internal.learn.methods.ReinforceLearner;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.TreeMap;

/**
 * Takes a method through its stages. After each round it validates, keeps the best policy of all stages on disk, and
 * writes a checkpoint from which the same plan resumes.
 */
public final class Training {
    /**
     * What to train, and how.
     *
     * @param out where the best policy so far is kept
     * @param notes metadata for the policy, such as the command that made it
     */
    public record Plan(
            TrainingMethod method,
            Hyperparameters settings,
            DeviceChoice device,
            int threads,
            long seed,
            Path out,
            Map<String, String> notes) {}

    private static final String VALIDATION = "validation";

    private final EpisodeContext context;
    private final Plan plan;
    private final TrainingSources sources;
    private final RunFolder folder;
    private final MetricsFile metrics;

    private final Map<String, String> notes;
    private final List<Round> rounds = new ArrayList<>();
    private final Deadline clock = Deadline.in(Double.POSITIVE_INFINITY);
    private Hyperparameters settings;
    private boolean secondStage;
    private TrainingCheckpoint resumed;
    private double earlierSeconds;
    private double bestNodes = Double.POSITIVE_INFINITY;
    private Actor best;
    private long steps;

    public Training(EpisodeContext context, Plan plan, TrainingSources sources, RunFolder folder) {
        this.context = context;
        this.plan = plan;
        this.sources = sources;
        this.folder = folder;
        metrics = new MetricsFile(folder.metrics(), context.progress());
        settings = sources.constrain(plan.settings());
        notes = new TreeMap<>(plan.notes());
        if (sources.start() != null && sources.start().critic().isEmpty() && usesThePapersStage()) {
            throw new IllegalStateException(
                    "the policy to start from has no critic, which the paper's online stage needs");
        }
    }

    /**
     * For a start that is another run's offline policy, with the same trials and a deadline of the online share:
     * validates exactly as that run's online stage does, so that the two can be compared.
     */
    public void validateAsSecondStage() {
        secondStage = true;
    }

    /**
     * Trains until the deadline, or without one until validation stalls, and returns the policy that it saved. The time
     * that an interrupted run had used counts against the deadline.
     *
     * @throws IllegalStateException if there is nothing to learn from, or training diverged before any checkpoint
     */
    public Actor run(Trials validationTrials, Deadline deadline) throws IOException {
        List<TrainingStage> stages =
                sources.start() == null ? TrainingStage.of(plan.method()) : List.of(TrainingStage.ONLINE);
        double total = deadline.remaining();
        double online = settings.number(Setting.ONLINE_SHARE);
        double first = stages.size() == 1 ? total : total * (1 - online);
        double basis = secondStage && online > 0 ? total * (1 - online) / online : first;
        double allowance = basis * settings.number(Setting.VALIDATION_SHARE) / settings.count(Setting.CHECKPOINTS);
        Validation validation = new Validation(context, validationTrials, allowance);
        if (Files.exists(folder.checkpoint())) {
            resume(validation);
        } else {
            metrics.clear();
            if (sources.start() != null) {
                adopt(sources.start(), validation, deadline);
            }
        }
        int from = resumed == null
                ? 0
                : stages.stream().map(TrainingStage::id).toList().indexOf(resumed.text("stage"));
        boolean sound = true;
        for (int k = Math.max(0, from); k < stages.size() && sound && (best == null || !context.isCancelled()); k++) {
            sound = run(stages.get(k), validation, allowance, after(k == 0 ? first : total), after(total));
        }
        best = best.with(Map.of(Round.CURVE, Round.curve(rounds)));
        best.save(plan.out());
        metrics.finish(rounds);
        if (!context.isCancelled()) {
            AtomicFile.delete(folder.checkpoint());
        } else if (Files.exists(folder.checkpoint())) {
            context.progress().note("Interrupted; the same command resumes from the last checkpoint");
        }
        return best;
    }

    private Deadline after(double seconds) {
        return Deadline.in(Math.max(0, seconds - earlierSeconds - clock.elapsed()));
    }

    private void resume(Validation validation) throws IOException {
        resumed = TrainingCheckpoint.load(folder.checkpoint());
        best = resumed.best;
        bestNodes = resumed.number("best_nodes");
        steps = (long) resumed.number("steps");
        earlierSeconds = resumed.number("seconds");
        rounds.addAll(Round.parse(resumed.text("rounds")));
        validation.restore(resumed.text(VALIDATION));
        context.progress().note("Resuming after step " + steps);
    }

    /** The starting policy is the one to beat. */
    private void adopt(Actor start, Validation validation, Deadline deadline) throws IOException {
        Optional.ofNullable(start.metadata().get(Replay.LARGEST_REWARD))
                .ifPresent(unit -> notes.put(Replay.LARGEST_REWARD, unit));
        notes.put("started_from", start.metadata().getOrDefault("command", "a policy of unknown origin"));
        if (secondStage) {
            validation.restore(start.metadata().get(VALIDATION));
        }
        Actor actor = snapshot(start.network(), start.critic());
        record("start", actor, Map.of(), validation.score(actor, deadline), validation);
    }

    /** A validation may run past its stage's deadline, up to the end of all training. */
    private boolean run(TrainingStage stage, Validation validation, double allowance, Deadline deadline, Deadline end)
            throws IOException {
        if (stage == TrainingStage.ONLINE && !beginOnline(validation)) {
            return true;
        }
        boolean fromDataset = stage == TrainingStage.OFFLINE || stage == TrainingStage.CLONING;
        Replay replay = fromDataset ? replay() : null;
        List<InputGraph> typical = fromDataset ? replay.typical(settings.count(Setting.BATCH)) : List.of();
        try (Engine engine = Engines.open(plan.device(), plan.threads(), typical, this::noteFallBack)) {
            context.progress()
                    .note("Training " + plan.method().id() + " (" + stage.id() + ") on " + engine.description());
            Schedule schedule = Schedule.of(stage, settings, deadline, allowance);
            Rollouts rollouts = new Rollouts(
                    context, sources.models(), settings, plan.seed(), schedule::isLate, deadline.remaining());
            Learner learner =
                    switch (stage) {
                        case OFFLINE -> new OfflineLearner(replay, engine, settings, plan.seed());
                        case ONLINE -> online(rollouts, engine);
                        case CLONING ->
                            new CloningLearner(
                                    replay, engine, settings, plan.seed(), plan.method() == TrainingMethod.GCNN_FSB);
                        case REINFORCE -> new ReinforceLearner(rollouts, engine, settings, plan.seed());
                        case DQN -> new DqnLearner(rollouts, engine, settings, plan.seed());
                    };
            if (resumed != null) {
                learner.restore(resumed);
                schedule.restore(resumed);
                resumed = null;
            }
            return run(stage, learner, schedule, validation, end);
        }
    }

    /** An online stage that an earlier release began goes on as the paper's, which was its only one. */
    private Learner online(Rollouts rollouts, Engine engine) {
        boolean imitates = plan.method() != TrainingMethod.PPO;
        if (resumed == null ? !usesThePapersStage() : resumed.has(LookaheadLearner.TEMPERATURE)) {
            return new LookaheadLearner(best, rollouts, engine, settings, imitates);
        }
        settings = settings.with(Setting.ONLINE_STAGE.id(), "paper");
        return new OnlineLearner(best, rollouts, engine, settings, imitates);
    }

    private boolean usesThePapersStage() {
        return settings.text(Setting.ONLINE_STAGE).equals("paper");
    }

    private void noteFallBack(String reason) {
        context.progress().note("--device auto takes the CPU. " + reason);
    }

    private boolean beginOnline(Validation validation) throws IOException {
        if (settings.number(Setting.ONLINE_SHARE) == 0 && sources.start() == null) {
            return false;
        }
        if (Double.isInfinite(bestNodes)) {
            context.progress().note("No online stage: without a validation, nothing could show that it helps");
            return false;
        }
        if (resumed == null) {
            best.with(Map.of(VALIDATION, validation.saved())).save(RunFolder.offlinePolicy(folder.path()));
        }
        best.metadata().forEach(notes::putIfAbsent);
        notes.keySet().removeAll(List.of("validation_nodes", Round.CURVE));
        return true;
    }

    private Replay replay() {
        Dataset dataset = sources.dataset();
        Replay replay = new Replay(dataset, settings, plan.seed());
        if (replay.all.isEmpty()) {
            throw new IllegalStateException("the dataset has no transitions: none of its models branched");
        }
        if (dataset.stride() > 1) {
            context.progress().warn("the heap has room for the trees of one episode in " + dataset.stride() + " only");
        }
        notes.put(Replay.LARGEST_REWARD, Double.toString(replay.largestReward));
        return replay;
    }

    /** False if a loss was not finite. */
    public boolean run(
            TrainingStage stage, Learner learner, Schedule schedule, Validation validation, Deadline deadline)
            throws IOException {
        while ((best == null || !context.isCancelled()) && schedule.nextRound()) {
            // Each round has its own seed, so a resumed run draws what an unbroken one would.
            learner.reseed(new SplittableRandom(plan.seed() * 1_000_003 + rounds.size()).nextLong());
            MeanLosses losses = train(learner, schedule);
            if (!losses.areFinite()) {
                String cause = "the loss is not finite at step " + steps + "; try lower learning rates";
                if (best == null) {
                    throw new IllegalStateException(cause);
                }
                context.progress().warn(cause + ". The best checkpoint is kept");
                return false;
            }
            Actor actor = snapshot(learner.actor(), learner.critic());
            double before = clock.elapsed();
            boolean kept = record(stage.id(), actor, losses.means(), validation.score(actor, deadline), validation);
            schedule.validated(kept, clock.elapsed() - before);
            if (!context.isCancelled()) {
                checkpoint(stage, learner, schedule, validation);
            }
        }
        return true;
    }

    private MeanLosses train(Learner learner, Schedule schedule) {
        MeanLosses losses = new MeanLosses();
        for (long done = 0;
                losses.areFinite() && schedule.continues(done) && (done == 0 || !context.isCancelled());
                done++) {
            learner.step(schedule.progress(), schedule.rateFactor()).forEach(losses::add);
            steps++;
            context.progress().update(() -> "training: step " + steps);
        }
        return losses;
    }

    private Actor snapshot(Network actor, Optional<Network> critic) {
        notes.putAll(context.setup().metadata());
        notes.put("method", plan.method().id());
        notes.put("settings", settings.toString());
        notes.put("seed", Long.toString(plan.seed()));
        notes.put("steps", Long.toString(steps));
        Handover handover = Handover.parse(settings.text(Setting.HANDOVER));
        return new Actor(actor, critic.orElse(null), settings.graph(), handover, notes);
    }

    /** Adds a point to the curve, and keeps the policy if it is the best. */
    private boolean record(
            String stage, Actor actor, Map<String, Double> losses, OptionalDouble nodes, Validation validation)
            throws IOException {
        // While nothing could be validated, the latest is the best guess.
        boolean kept = nodes.isPresent() ? nodes.getAsDouble() < bestNodes : Double.isInfinite(bestNodes);
        Round round = new Round(stage, steps, earlierSeconds + clock.elapsed(), losses, nodes, kept);
        rounds.add(round);
        if (kept) {
            bestNodes = nodes.orElse(Double.POSITIVE_INFINITY);
            String score = String.format(Locale.ROOT, "%.1f", bestNodes);
            best = nodes.isEmpty() ? actor : actor.with(Map.of("validation_nodes", score));
            best.save(plan.out());
        }
        metrics.write(rounds);
        context.progress().note(round.describe(validation.size()));
        return kept;
    }

    private void checkpoint(TrainingStage stage, Learner learner, Schedule schedule, Validation validation)
            throws IOException {
        TrainingCheckpoint checkpoint = new TrainingCheckpoint(new Safetensors(), best);
        checkpoint.put("stage", stage.id());
        checkpoint.put("best_nodes", bestNodes);
        checkpoint.put("steps", steps);
        checkpoint.put("seconds", earlierSeconds + clock.elapsed());
        checkpoint.put("rounds", Round.csv(rounds));
        learner.save(checkpoint);
        schedule.save(checkpoint);
        checkpoint.put(VALIDATION, validation.saved());
        checkpoint.save(folder.checkpoint());
    }

    /** The training curve so far. */
    public List<Round> rounds() {
        return List.copyOf(rounds);
    }

    /** The training time of the interrupted runs that this one continued. */
    public double earlierSeconds() {
        return earlierSeconds;
    }
}
