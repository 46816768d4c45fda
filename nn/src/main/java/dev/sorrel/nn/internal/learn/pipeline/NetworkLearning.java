package dev.sorrel.nn.internal.learn.pipeline;

import dev.sorrel.nn.Comparison;
import dev.sorrel.nn.internal.data.Dataset;
import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.EpisodeContext;
import dev.sorrel.nn.internal.eval.EpisodeLimits;
import dev.sorrel.nn.internal.eval.Evaluation;
import dev.sorrel.nn.internal.eval.Trials;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.graph.Handover;
import dev.sorrel.nn.internal.learn.Setting;
import dev.sorrel.nn.internal.learn.experience.Collector;
import dev.sorrel.nn.internal.learn.training.RunFolder;
import dev.sorrel.nn.internal.learn.training.Training;
import dev.sorrel.nn.internal.learn.training.TrainingSources;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Optional;

/**
 * From models to a tested network, with the solver left as it is, within a budget of wall time: collect, train and
 * select, then compare. An interrupted run resumes with what is left of its budget.
 */
public final class NetworkLearning {

    /** Few files are solved again with other seeds, up to this often. */
    private static final int TRAINING_SEEDS = 200;

    private static final int HELD_OUT_SEEDS = 5;
    /** Collection may take this much of the budget while it waits for a first decision. */
    private static final double LONGEST_COLLECTION = 0.7;
    /** Kept back for stopping and reporting. */
    private static final double RESERVE = 0.01;

    /** The policy that was saved, and its comparison with VHB, PB and RPB on the test instances. */
    public record Tested(Actor policy, Comparison comparison) {}

    /** A network, and the time that interrupted runs had spent on it. */
    record Trained(Actor actor, double earlierSeconds) {}

    private NetworkLearning() {}

    /**
     * Saves the policy where the plan says.
     *
     * @throws IllegalStateException with the explanation, if there is nothing to learn from
     */
    public static Tested run(
            EpisodeContext context,
            Training.Plan plan,
            Optional<Brancher> teacher,
            ModelSplit split,
            RunFolder folder,
            Deadline budget)
            throws IOException {
        double seconds = budget.remaining();
        Trained trained;
        try {
            trained = train(
                    context,
                    plan,
                    teacher,
                    split,
                    folder,
                    budget,
                    plan.settings().number(Setting.TEST_SHARE) + RESERVE);
        } catch (IllegalStateException nothingLearned) {
            if (!context.isCancelled()) {
                folder.finish();
            }
            throw nothingLearned;
        }
        if (!context.isCancelled()) {
            folder.finish();
        }
        Actor actor = trained.actor();
        double earlier = trained.earlierSeconds();
        double choosing = plan.settings().number(Setting.HANDOVER_SHARE) * (budget.remaining() - earlier);
        if (choosing > 0 && plan.settings().text(Setting.HANDOVER).equals("none")) {
            Handover handover = HandoverChoice.of(context, actor, validation(plan, split), choosing);
            if (!handover.equals(Handover.NONE)) {
                context.progress().note("The handover " + handover + " is faster on validation (saved)");
                actor = actor.with(handover);
                actor.save(plan.out());
            }
        }
        Trials test = new Trials(split.test(), plan.seed() + TRAINING_SEEDS + HELD_OUT_SEEDS, HELD_OUT_SEEDS);
        double left = Math.max(0, budget.remaining() - earlier - seconds * RESERVE);
        return new Tested(actor, compare(context, actor, test, left));
    }

    /** Collects and trains, and leaves the share {@code spared} of the budget unused. */
    static Trained train(
            EpisodeContext context,
            Training.Plan plan,
            Optional<Brancher> teacher,
            ModelSplit split,
            RunFolder folder,
            Deadline budget,
            double spared)
            throws IOException {
        double seconds = budget.remaining();
        double earlier = Collector.secondsOn(folder.clock());
        if (!Files.exists(folder.checkpoint())) {
            collect(context, plan, teacher, split, seconds, folder);
        }
        try (Dataset dataset = Dataset.open(folder.dataset())) {
            Training training =
                    new Training(context, plan, new TrainingSources(dataset, split.training(), null), folder);
            Deadline deadline = Deadline.in(Math.max(0, budget.remaining() - earlier - spared * seconds));
            return new Trained(training.run(validation(plan, split), deadline), earlier + training.earlierSeconds());
        }
    }

    private static Trials validation(Training.Plan plan, ModelSplit split) {
        return new Trials(split.validation(), plan.seed() + TRAINING_SEEDS, HELD_OUT_SEEDS);
    }

    private static void collect(
            EpisodeContext context,
            Training.Plan plan,
            Optional<Brancher> teacher,
            ModelSplit split,
            double seconds,
            RunFolder folder)
            throws IOException {
        try (Collector collector = new Collector(context, plan.settings(), folder.dataset(), teacher)) {
            if (collector.episodes() > 0) {
                context.progress().note("Resuming after " + collector.summary());
            }
            collector.collectFor(
                    new Trials(split.training(), plan.seed(), TRAINING_SEEDS),
                    seconds * plan.settings().number(Setting.COLLECT_SHARE),
                    seconds * LONGEST_COLLECTION,
                    folder.clock());
            if (context.isCancelled()) {
                throw new IllegalStateException("interrupted before training began; no policy was written. The same"
                        + " command resumes from " + folder.path());
            }
            if (collector.transitions() == 0) {
                throw new IllegalStateException(collector.whyEmpty());
            }
            context.progress().note("Collected " + collector.summary());
            if (2 * collector.closedAtRoot() > collector.episodes()) {
                context.progress()
                        .note(collector.closedAtRoot() + " of " + collector.episodes()
                                + " solves ended at the root, where a branching rule has no effect");
            }
        }
    }

    private static Comparison compare(EpisodeContext context, Actor actor, Trials test, double seconds) {
        List<Brancher> methods = List.of(
                new Brancher.Learned("policy", actor),
                new Brancher.Hybrid(Brancher.VHB_PROBABILITY),
                Brancher.Classical.PB,
                Brancher.Classical.RPB);
        // Short enough that one trial of all methods ends in time, however slow the models.
        double each = 0.8 * seconds / Math.ceil((double) methods.size() / context.parallelism());
        return Evaluation.run(context, methods, test, EpisodeLimits.NONE.withSeconds(each), Deadline.in(seconds));
    }
}
