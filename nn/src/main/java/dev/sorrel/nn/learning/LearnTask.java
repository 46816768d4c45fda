package dev.sorrel.nn.learning;

import dev.sorrel.nn.Comparison;
import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.Policy;
import dev.sorrel.nn.TrainingMethod;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.EpisodeRunner;
import dev.sorrel.nn.internal.eval.LocalRunner;
import dev.sorrel.nn.internal.eval.NewProcess;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.learn.Setting;
import dev.sorrel.nn.internal.learn.pipeline.FamilyLearning;
import dev.sorrel.nn.internal.learn.pipeline.ModelSplit;
import dev.sorrel.nn.internal.learn.pipeline.NetworkLearning;
import dev.sorrel.nn.internal.learn.training.ModelsDigest;
import dev.sorrel.nn.internal.learn.training.RunFolder;
import dev.sorrel.nn.internal.learn.training.Training;
import dev.sorrel.nn.internal.policy.PolicyFile;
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
    private final TaskBudget budget = new TaskBudget(USUAL_SECONDS);
    private Optional<ModelSplit> given = Optional.empty();
    private List<String> launcher = List.of();
    private Optional<Policy> start = Optional.empty();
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
        given = Optional.of(new ModelSplit(
                models, Checks.models(validation, "to validate on"), Checks.models(test, "to test on"), true));
        return this;
    }

    /** Whether to discard an unfinished run with the same output, and not resume it. */
    public LearnTask restart(boolean discard) {
        restart = discard;
        return this;
    }

    /**
     * Races this policy's network, and trains none. So a network from small models, which teach it soonest, can be
     * joined with settings for large ones.
     */
    public LearnTask networkFrom(Policy policy) {
        Checks.require(policy.hasNetwork(), "the policy to start from has no network");
        start = Optional.of(policy);
        return this;
    }

    /**
     * Has the final test start a new process for each solve, so that it counts the JVM's warm-up as a user of the
     * command line meets it. By default the test runs in this process, and so it does if the session has plug-ins
     * but no {@linkplain LearningSession#shareJar shared jar}.
     *
     * @param command starts Sorrel's command line; {@code solve} and its arguments are added
     */
    public LearnTask testedWith(List<String> command) {
        launcher = List.copyOf(command);
        return this;
    }

    /**
     * Learns a policy, saves it and tests it.
     *
     * @throws IllegalStateException with the explanation, if there is nothing to learn from
     */
    public Report run() throws IOException {
        Deadline deadline = budget.deadline();
        boolean racesNothing = session.settings.text(Setting.PARTS).equals("network");
        Checks.require(start.isEmpty() || !racesNothing, "a network to start from needs parts=all");
        Checks.require(
                session.context.setup().ownRule().isEmpty() || start.isEmpty() && !racesNothing,
                "a branching rule of your own leaves no decisions to a network");
        Training.Plan plan = session.plan(TrainingMethod.SORREL, out, budget.seconds());
        Checks.output(
                out,
                List.of(),
                given.map(parts -> List.of(models, parts.validation(), parts.test()))
                        .orElse(List.of(models)));
        ModelSplit split = split(deadline);
        Map<String, String> inputs = session.identity();
        inputs.put("models", ModelsDigest.names(split.training()));
        inputs.put("models_contents", ModelsDigest.contents(split.training()));
        inputs.put("validation", ModelsDigest.names(split.validation()));
        inputs.put("validation_contents", ModelsDigest.contents(split.validation()));
        inputs.put(
                "network",
                start.map(policy -> policy.metadata().get("checksum")).orElse("none"));
        try (RunFolder folder = RunFolder.open(plan, session.context.setup(), inputs, restart)) {
            // A run that an earlier release began goes on as it was.
            boolean networkOnly = racesNothing || folder.hasNetworkUnderWay() && !folder.hasRace();
            announce(networkOnly ? "Collecting demonstrations" : "Racing settings", split);
            if (networkOnly) {
                NetworkLearning.Tested tested =
                        NetworkLearning.run(session.context, plan, session.teacher, split, folder, deadline);
                return new Report(
                        Policy.fromBytes(tested.policy().toBytes()),
                        tested.comparison(),
                        split.testIsUnseen(),
                        Optional.empty());
            }
            FamilyLearning learning = new FamilyLearning(session.context, plan, split, folder, deadline);
            if (start.isPresent()) {
                Actor network = PolicyFile.read(start.get().toBytes()).actor().orElseThrow();
                learning.adopt(network.with(Map.of(
                        "started_from", network.metadata().getOrDefault("command", "a policy of unknown origin"))));
            }
            FamilyLearning.Tested tested = learning.run(session.teacher, tester(plan, folder));
            Parts parts = new Parts(tested.shares(), tested.omissions(), tested.kept(), testsInNewProcesses());
            return new Report(
                    Policy.fromBytes(PolicyFile.toBytes(tested.policy())),
                    tested.comparison(),
                    split.testIsUnseen(),
                    Optional.of(parts));
        }
    }

    /** The test runs on this machine even with a cluster, since its times are to be a user's. */
    private EpisodeRunner tester(Training.Plan plan, RunFolder folder) {
        return testsInNewProcesses()
                ? new LocalRunner(plan.threads(), new NewProcess(launcher, session.jars, folder.path())::run)
                : new LocalRunner(plan.threads());
    }

    /** The command line takes plug-ins from jars alone. */
    private boolean testsInNewProcesses() {
        return !launcher.isEmpty() && (session.context.setup().plugins().isEmpty() || !session.jars.isEmpty());
    }

    private ModelSplit split(Deadline deadline) {
        return given.orElseGet(() -> ModelSplit.of(
                models, session.seed, session.context, Deadline.in(SCREENING_SHARE * deadline.remaining())));
    }

    private void announce(String stage, ModelSplit split) {
        String counts = ". Models: " + split.training().size() + " to train on, "
                + split.validation().size() + " to select on, " + split.test().size() + " to test on";
        session.context.progress().note(stage + (given.isPresent() ? "" : counts));
    }

    /**
     * What each of the parts {@code settings}, {@code hints} and {@code network} came to.
     *
     * @param shares for each part that the policy has, the race's estimate of the time with it over that without
     * @param omissions for each other part, why it was left out
     * @param kept the method of the test that was saved as the policy
     * @param inNewProcesses whether the test started a process for each solve
     */
    public record Parts(
            Map<String, Comparison.Ratio> shares, Map<String, String> omissions, String kept, boolean inNewProcesses) {}

    /** What was learned, and how it did. */
    public static final class Report {
        private final Policy policy;
        private final Comparison test;
        private final boolean testIsUnseen;

        private final Optional<Parts> parts;

        private Report(Policy policy, Comparison test, boolean testIsUnseen, Optional<Parts> parts) {
            this.parts = parts;
            this.policy = policy;
            this.test = test;
            this.testIsUnseen = testIsUnseen;
        }

        /** The policy that was saved. */
        public Policy policy() {
            return policy;
        }

        /** Empty if only a network was learned, as with the hyperparameter {@code parts=network}. */
        public Optional<Parts> parts() {
            return parts;
        }

        /**
         * The test. Its first method is {@code policy}, and its last the default solver. Between them stand {@code held
         * back}, the same with its network delayed, if the race chose one; or {@code VHB} and {@code PB} if only a
         * network was learned.
         */
        public Comparison test() {
            return test;
        }

        /** False if there was only one model, so that the policy was tested on what it was trained on. */
        public boolean testIsUnseen() {
            return testIsUnseen;
        }
    }
}
