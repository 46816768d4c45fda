package dev.sorrel.nn.learning;

import dev.sorrel.nn.Comparison;
import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.Policy;
import dev.sorrel.nn.TrainingMethod;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.learn.Learning;
import dev.sorrel.nn.internal.learn.ModelsDigest;
import dev.sorrel.nn.internal.learn.RunFolder;
import dev.sorrel.nn.internal.learn.Split;
import dev.sorrel.nn.internal.learn.Training;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

/** The options of {@link LearningSession#learn}. */
public final class LearnTask {
    private static final double USUAL_SECONDS = 600;
    private static final double SCREENING_SHARE = 0.03;

    private final LearningSession session;
    private final List<ModelSource> models;
    private final Path out;
    private final Budget budget = new Budget(USUAL_SECONDS);
    private Optional<Split> given = Optional.empty();
    private boolean restart;

    LearnTask(LearningSession session, List<ModelSource> models, Path out) {
        this.session = session;
        this.models = Checks.models(models, "to learn from");
        this.out = Objects.requireNonNull(out, "out");
    }

    /** The wall time for everything; ten minutes by default. */
    public LearnTask budget(Duration time) {
        budget.set(time);
        return this;
    }

    /** Counts the budget from this moment, and not from the call of {@link #run}. */
    public LearnTask startedAt(Instant moment) {
        budget.countFrom(moment);
        return this;
    }

    /** Other models to select and to test on. By default a fifth of the task's own is held out for each. */
    public LearnTask heldOut(List<ModelSource> validation, List<ModelSource> test) {
        given = Optional.of(new Split(
                models, Checks.models(validation, "to validate on"), Checks.models(test, "to test on"), true));
        return this;
    }

    /** Whether to discard an unfinished run with the same output, and not resume it. */
    public LearnTask restart(boolean discard) {
        restart = discard;
        return this;
    }

    /**
     * Learns a policy, saves it and tests it.
     *
     * @throws IllegalStateException with the explanation, if there is nothing to learn from
     */
    public Report run() throws IOException {
        Deadline deadline = budget.deadline();
        Training.Plan plan = session.plan(TrainingMethod.SORREL, out, budget.seconds());
        Checks.output(
                out,
                List.of(),
                given.map(parts -> List.of(models, parts.validation(), parts.test()))
                        .orElse(List.of(models)));
        Split split = split(deadline);
        Map<String, String> inputs = session.identity();
        inputs.put("models", ModelsDigest.names(split.training()));
        inputs.put("models_contents", ModelsDigest.contents(split.training()));
        inputs.put("validation", ModelsDigest.names(split.validation()));
        inputs.put("validation_contents", ModelsDigest.contents(split.validation()));
        try (RunFolder folder = RunFolder.open(plan, session.context.setup(), inputs, restart)) {
            Learning.Tested tested = Learning.run(session.context, plan, session.teacher, split, folder, deadline);
            return new Report(Policy.fromBytes(tested.policy().toBytes()), tested.comparison(), split.testIsUnseen());
        }
    }

    private Split split(Deadline deadline) {
        if (given.isPresent()) {
            session.context.progress().note("Collecting demonstrations");
            return given.get();
        }
        Split split =
                Split.of(models, session.seed, session.context, Deadline.in(SCREENING_SHARE * deadline.remaining()));
        session.context
                .progress()
                .note("Collecting demonstrations. Models: " + split.training().size() + " to train on, "
                        + split.validation().size() + " to select on, "
                        + split.test().size() + " to test on");
        return split;
    }

    /** What was learned, and how it did. */
    public static final class Report {
        private final Policy policy;
        private final Comparison test;
        private final boolean testIsUnseen;

        private Report(Policy policy, Comparison test, boolean testIsUnseen) {
            this.policy = policy;
            this.test = test;
            this.testIsUnseen = testIsUnseen;
        }

        /** The policy that was saved. */
        public Policy policy() {
            return policy;
        }

        /** The test. Find its methods by name: among them are {@code policy}, {@code VHB} and {@code RPB}. */
        public Comparison test() {
            return test;
        }

        /** False if there was only one model, so that the policy was tested on what it was trained on. */
        public boolean testIsUnseen() {
            return testIsUnseen;
        }
    }
}
