package dev.sorrel.benchmarks.paper;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.cli.internal.Generated;
import dev.sorrel.instances.Family;
import dev.sorrel.internal.AtomicFile;
import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.TrainingMethod;
import dev.sorrel.nn.internal.data.Dataset;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.EpisodeContext;
import dev.sorrel.nn.internal.eval.Trials;
import dev.sorrel.nn.internal.gnn.device.DeviceChoice;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.Setting;
import dev.sorrel.nn.internal.learn.experience.Collector;
import dev.sorrel.nn.internal.learn.training.Round;
import dev.sorrel.nn.internal.learn.training.RunFolder;
import dev.sorrel.nn.internal.learn.training.Training;
import dev.sorrel.nn.internal.learn.training.TrainingSources;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Collects the datasets and trains the policies of one family, each only once. */
final class Trainer {
    /** Gives each piece of work its own threads and its own label in the log. */
    interface Places {
        EpisodeContext of(String label, int threads);
    }

    private static final int TRAINING_INSTANCES = 10_000;
    private static final int VALIDATION_INSTANCES = 200;

    private final Family family;
    private final ExperimentSize scale;
    private final Results results;
    private final Path work;
    private final Places places;
    private final List<ModelSource> models;

    Trainer(Family family, ExperimentSize scale, Results results, Path work, Places places) throws IOException {
        this.family = family;
        this.scale = scale;
        this.results = results;
        this.work = Files.createDirectories(work.resolve(family.id()));
        this.places = places;
        models = Generated.range(family, scale.size, FirstSeeds.TRAINING, TRAINING_INSTANCES);
    }

    /** The variant's rule; empty if it has yet to be trained, or its policy is lost. */
    Optional<BranchingRule> rule(Variant variant) throws IOException {
        if (variant.method() == null) {
            return Optional.of(variant.classical());
        }
        String trained = Variant.trainedAs(variant.name());
        Path file = policy(trained);
        if (!Files.exists(file)
                || !Actor.load(file).metadata().get("checksum").equals(results.policy(family, trained))) {
            return Optional.empty();
        }
        return Optional.of(Actor.load(variant.isFirstStage() ? RunFolder.offlinePolicy(RunFolder.beside(file)) : file));
    }

    private Path policy(String name) {
        return work.resolve(name + ".safetensors");
    }

    private Path dataset(Variant variant) {
        return work.resolve("teacher-" + variant.teacher() + ".dataset");
    }

    /** Needs the variant's dataset, and for PPO the policy of SORREL if that is to be its start. */
    void train(Variant variant) throws IOException {
        Hyperparameters settings = variant.settings(family, scale);
        // With and without self-imitation, the online stage starts from the same policy and has the same time.
        Path offline = RunFolder.offlinePolicy(RunFolder.beside(policy(TrainingMethod.SORREL.id())));
        if (variant.method() == TrainingMethod.PPO && Files.exists(offline)) {
            double seconds = scale.train * settings.number(Setting.ONLINE_SHARE);
            train(variant, settings, new TrainingSources(null, models, Actor.load(offline)), seconds);
            return;
        }
        try (Dataset data = variant.method().needsDemonstrations() ? Dataset.open(dataset(variant)) : null) {
            train(variant, settings, new TrainingSources(data, models, null), scale.train);
        }
    }

    /** Collects the variant's dataset, unless it needs none or that exists. */
    void collect(Variant variant) throws IOException {
        if (!variant.method().needsDemonstrations()) {
            return;
        }
        double teacher = variant.teacher();
        Hyperparameters settings = variant.settings(family, scale);
        Path file = dataset(variant);
        Path clock = work.resolve("teacher-" + teacher + ".seconds");
        if (!Files.exists(file) || results.datasets.last(family.id(), teacher).isEmpty()) {
            EpisodeContext context = places.of("teacher " + teacher, scale.allThreads());
            try (Collector collector = new Collector(context, settings, file)) {
                collector.collectFor(new Trials(models, 0, 100), scale.collect, 2 * scale.collect, clock);
                if (collector.transitions() == 0) {
                    throw new IllegalStateException(collector.whyEmpty());
                }
                context.progress().note("Collected " + collector.summary());
                long seconds = Math.round(Collector.secondsOn(clock));
                results.datasets.add(family.id(), teacher, seconds, collector.transitions(), collector.episodes());
            }
        }
    }

    private void train(Variant variant, Hyperparameters settings, TrainingSources sources, double seconds)
            throws IOException {
        Path file = policy(variant.name());
        Map<String, String> notes = Map.of(
                "command",
                "benchmarks/run reproduce --families " + family.id() + " --methods " + variant.name() + " "
                        + scale.fixed(),
                "budget_seconds",
                Double.toString(seconds));
        Training.Plan plan =
                new Training.Plan(variant.method(), settings, DeviceChoice.CPU, scale.threads, 0, file, notes);
        Trials validation =
                new Trials(Generated.range(family, scale.size, FirstSeeds.VALIDATION, VALIDATION_INSTANCES), 0, 1);
        EpisodeContext context = places.of(variant.name(), scale.threads);
        try (RunFolder folder = RunFolder.open(plan, context.setup(), sources.identity(), false)) {
            Training training = new Training(context, plan, sources, folder);
            if (sources.start() != null) {
                training.validateAsSecondStage();
            }
            Actor actor = training.run(validation, Deadline.in(seconds));
            Path curve = results.curveFile(family, variant.name());
            Files.createDirectories(curve.getParent());
            AtomicFile.writeString(curve, Round.csv(training.rounds()));
            Round last = training.rounds().get(training.rounds().size() - 1);
            results.trainings.add(
                    family.id(),
                    variant.name(),
                    actor.metadata().get("checksum"),
                    Math.round(last.seconds()),
                    last.steps(),
                    actor.metadata().getOrDefault("validation_nodes", ""));
        }
    }
}
