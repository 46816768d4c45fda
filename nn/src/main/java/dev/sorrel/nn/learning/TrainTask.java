package dev.sorrel.nn.learning;

import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.Policy;
import dev.sorrel.nn.Progress;
import dev.sorrel.nn.TrainingMethod;
import dev.sorrel.nn.internal.data.Dataset;
import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.Trials;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.learn.Setting;
import dev.sorrel.nn.internal.learn.training.ModelsDigest;
import dev.sorrel.nn.internal.learn.training.RunFolder;
import dev.sorrel.nn.internal.learn.training.Training;
import dev.sorrel.nn.internal.learn.training.TrainingSources;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;

/** The options of {@link LearningSession#train}. Without a budget, the same seed gives the same policy. */
public final class TrainTask {
    private final LearningSession session;
    private final TrainingMethod method;
    private final List<ModelSource> validation;
    private final Path out;
    private final TaskBudget budget = new TaskBudget(Double.POSITIVE_INFINITY);
    private Optional<Path> data = Optional.empty();
    private Optional<Policy> start = Optional.empty();
    private List<ModelSource> models = List.of();
    private int seeds = 1;
    private boolean restart;

    TrainTask(LearningSession session, TrainingMethod method, List<ModelSource> validation, Path out) {
        this.session = session;
        this.method = Objects.requireNonNull(method, "method");
        this.validation = Checks.models(validation, "to validate on");
        this.out = Objects.requireNonNull(out, "out");
    }

    /** The dataset, for a method that {@linkplain TrainingMethod#needsDemonstrations needs one}. */
    public TrainTask demonstrations(Path dataset) {
        data = Optional.of(dataset);
        return this;
    }

    /** The models to solve, for a method that {@linkplain TrainingMethod#needsModels needs them}. */
    public TrainTask models(List<ModelSource> played) {
        models = Checks.models(played, "to train on");
        return this;
    }

    /** In place of demonstrations: runs only the online stage, and keeps this policy unless it finds a better one. */
    public TrainTask startFrom(Policy policy) {
        Checks.require(policy.hasNetwork(), "the policy to start from has no network");
        start = Optional.of(policy);
        return this;
    }

    /** Solves each validation model with so many solver seeds; 1 by default. */
    public TrainTask validationSeeds(int count) {
        seeds = Checks.seeds(count);
        return this;
    }

    /** Trains for this wall time. By default it trains in epochs, until validation stalls. */
    public TrainTask budget(Duration time) {
        budget.set(time);
        return this;
    }

    /** Counts the budget from this moment, and not from the call of {@link #run}. */
    public TrainTask startedAt(Instant moment) {
        budget.countFrom(moment);
        return this;
    }

    /** Whether to discard an unfinished run with the same output, and not resume it. */
    public TrainTask restart(boolean discard) {
        restart = discard;
        return this;
    }

    /**
     * Trains, and returns the policy that it saved. Its metadata has the validation score and curve.
     *
     * @throws IllegalArgumentException if the method lacks what it needs, or was given what it cannot use
     * @throws IllegalStateException if there is nothing to learn from
     */
    public Policy run() throws IOException {
        Deadline deadline = budget.deadline();
        checkSources();
        Checks.output(out, data.stream().toList(), List.of(models, validation));
        Training.Plan plan = session.plan(method, out, budget.seconds());
        Actor from = start.isEmpty()
                ? null
                : new Brancher.Learned("start", start.get().toBytes()).actor();
        try (Dataset dataset = data.isEmpty() ? null : Dataset.open(data.get())) {
            if (dataset != null) {
                describe(dataset);
            }
            TrainingSources sources = new TrainingSources(dataset, models, from);
            Map<String, String> inputs = session.identity();
            inputs.putAll(sources.identity());
            inputs.put("validation", ModelsDigest.names(validation) + " with " + seeds + " seeds");
            inputs.put("validation_contents", ModelsDigest.contents(validation));
            try (RunFolder folder = RunFolder.open(plan, session.context.setup(), inputs, restart)) {
                Training training = new Training(session.context, plan, sources, folder);
                return Policy.fromBytes(training.run(new Trials(validation, session.seed, seeds), deadline)
                        .toBytes());
            }
        }
    }

    private void checkSources() {
        String name = "the method " + method.id();
        Checks.require(start.isEmpty() || method.fineTunes(), name + " cannot start from a policy");
        Checks.require(start.isEmpty() || data.isEmpty(), "a policy to start from takes the place of demonstrations");
        Checks.require(
                method.needsDemonstrations() == (data.isPresent() || start.isPresent()),
                name + (method.needsDemonstrations() ? " needs" : " takes no") + " demonstrations");
        Checks.require(
                method.needsModels() != models.isEmpty(),
                name + (method.needsModels() ? " needs" : " takes no") + " models to solve");
        Checks.require(
                !session.settings.hasOwnReward() || isSorrel(), name + " has a fixed objective, and takes no reward");
    }

    private boolean isSorrel() {
        return method.fineTunes() || method == TrainingMethod.SORREL_OFFLINE;
    }

    private void describe(Dataset dataset) {
        Progress progress = session.context.progress();
        new TreeMap<>(session.context.setup().metadata()).forEach((key, value) -> {
            String collected = dataset.metadata().get(key);
            if (!value.equals(collected)) {
                progress.warn("the dataset was collected with " + key + " '" + collected + "', but validation uses '"
                        + value + "'");
            }
        });
        if (isSorrel()
                && session.settings.number(Setting.PROBE_SHARE) > 0
                && !dataset.metadata().containsKey("teacher")) {
            progress.note("The actor clones strong branching's scores; the preset short has the paper's objective");
        }
    }
}
