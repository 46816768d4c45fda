package dev.sorrel.nn.internal.learn;

import dev.sorrel.nn.Device;
import dev.sorrel.nn.internal.data.Dataset;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.Trials;
import dev.sorrel.nn.internal.eval.Workplace;
import dev.sorrel.nn.internal.gnn.Engine;
import dev.sorrel.nn.internal.gnn.Engines;
import dev.sorrel.nn.internal.gnn.Graph;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.graph.Handover;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.TreeMap;

/** Drives a learner by a schedule, validates it after each round, and keeps the best policy on disk. */
public final class Training {
    /**
     * What to train, and how.
     *
     * @param out where the best policy so far is kept
     * @param notes metadata for the policy, such as the command that made it
     */
    public record Plan(
            Method method,
            Hyperparameters settings,
            Device device,
            int threads,
            long seed,
            Path out,
            Map<String, String> notes) {}

    /**
     * A point of the training curve.
     *
     * @param losses their means over the round
     * @param nodes the validation score, if there was one
     */
    public record Round(long steps, double seconds, Map<String, Double> losses, OptionalDouble nodes, boolean kept) {}

    private final Workplace place;
    private final Plan plan;
    private final Dataset dataset;
    private final Hyperparameters settings;
    private final List<Round> rounds = new ArrayList<>();
    private double bestNodes = Double.POSITIVE_INFINITY;
    private Actor best;
    private long steps;

    public Training(Workplace place, Plan plan, Dataset dataset) {
        this.place = place;
        this.plan = plan;
        this.dataset = dataset;
        settings = plan.settings().collectedAs(dataset);
    }

    /**
     * Trains until the deadline, or without one until validation stalls, and returns the policy that it saved.
     *
     * @throws IllegalStateException if there is nothing to learn from, or training diverged before any checkpoint
     */
    public Actor run(Trials validationTrials, Deadline deadline) throws IOException {
        Replay replay = new Replay(dataset, settings, plan.seed());
        if (replay.all.isEmpty()) {
            throw new IllegalStateException("the dataset has no transitions: none of its models branched");
        }
        int checkpoints = settings.count(Setting.CHECKPOINTS);
        double allowance = deadline.remaining() * settings.number(Setting.VALIDATION_SHARE) / checkpoints;
        Schedule schedule = deadline.isFinite()
                ? new Schedule.Timed(deadline, checkpoints, allowance)
                : new Schedule.Epochs(settings);
        List<Graph> typical = replay.typical(settings.count(Setting.BATCH));
        try (Engine engine = Engines.open(plan.device(), plan.threads(), typical)) {
            place.progress().note("Training " + plan.method().id() + " on " + engine.description());
            Learner learner = plan.method().factory.create(replay, engine, settings, plan.seed());
            return run(learner, schedule, new Validation(place, validationTrials, allowance), deadline);
        }
    }

    Actor run(Learner learner, Schedule schedule, Validation validation, Deadline deadline) throws IOException {
        Deadline clock = Deadline.in(Double.POSITIVE_INFINITY);
        while ((best == null || !place.isCancelled()) && schedule.nextRound()) {
            Map<String, Double> losses = train(learner, schedule);
            if (!losses.values().stream().allMatch(Double::isFinite)) {
                String cause = "the loss is not finite at step " + steps + "; try lower learning rates";
                if (best == null) {
                    throw new IllegalStateException(cause);
                }
                place.progress().warn(cause + ". The best checkpoint is kept");
                break;
            }
            Actor actor = snapshot(learner);
            double before = clock.elapsed();
            OptionalDouble nodes = validation.score(actor, deadline);
            // While nothing could be validated, the latest is the best guess.
            boolean kept = nodes.isPresent() ? nodes.getAsDouble() < bestNodes : Double.isInfinite(bestNodes);
            schedule.validated(kept, clock.elapsed() - before);
            if (kept) {
                keep(actor, nodes);
            }
            report(new Round(steps, clock.elapsed(), losses, nodes, kept), validation.size());
        }
        return best;
    }

    private Map<String, Double> train(Learner learner, Schedule schedule) {
        Map<String, DoubleSummaryStatistics> sums = new TreeMap<>();
        boolean finite = true;
        for (long done = 0; finite && schedule.continues(done) && (done == 0 || !place.isCancelled()); done++) {
            for (Map.Entry<String, Double> loss :
                    learner.step(schedule.progress(), schedule.rateFactor()).entrySet()) {
                sums.computeIfAbsent(loss.getKey(), name -> new DoubleSummaryStatistics())
                        .accept(loss.getValue());
                finite &= Double.isFinite(loss.getValue());
            }
            steps++;
            place.progress().update(() -> "training: step " + steps);
        }
        Map<String, Double> means = new TreeMap<>();
        sums.forEach((name, sum) -> means.put(name, sum.getAverage()));
        return means;
    }

    private Actor snapshot(Learner learner) {
        Map<String, String> notes = new TreeMap<>(plan.notes());
        notes.putAll(place.setup().metadata());
        notes.put("method", plan.method().id());
        notes.put("settings", settings.toString());
        notes.put("seed", Long.toString(plan.seed()));
        notes.put("steps", Long.toString(steps));
        Handover handover = Handover.parse(settings.text(Setting.HANDOVER));
        return new Actor(learner.actor(), learner.critic().orElse(null), dataset.graphOptions(), handover, notes);
    }

    private void keep(Actor actor, OptionalDouble nodes) throws IOException {
        bestNodes = nodes.orElse(Double.POSITIVE_INFINITY);
        best = nodes.isEmpty() ? actor : actor.with(Map.of("validation_nodes", format("%.1f", bestNodes)));
        best.save(plan.out());
    }

    private void report(Round round, int trials) {
        rounds.add(round);
        StringBuilder line = new StringBuilder("Step " + round.steps() + ": ");
        round.losses().forEach((name, loss) -> line.append(format("%s loss %.4g, ", name, loss)));
        line.append(
                round.nodes().isPresent()
                        ? format(
                                "%.1f nodes in %d validation solves",
                                round.nodes().getAsDouble(), trials)
                        : trials == 0
                                ? "not validated, as no validation model branched in time"
                                : "validation cut short");
        place.progress().note(line + (round.kept() ? " (saved)" : ""));
    }

    private static String format(String pattern, Object... values) {
        return String.format(Locale.ROOT, pattern, values);
    }

    /** The training curve so far. */
    public List<Round> rounds() {
        return List.copyOf(rounds);
    }
}
