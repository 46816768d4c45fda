package dev.sorrel.benchmarks.paper;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.instances.Family;
import dev.sorrel.internal.AtomicFile;
import dev.sorrel.nn.Device;
import dev.sorrel.nn.internal.data.Dataset;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.Instance;
import dev.sorrel.nn.internal.eval.Trials;
import dev.sorrel.nn.internal.eval.Workplace;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.learn.Collector;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.Method;
import dev.sorrel.nn.internal.learn.Round;
import dev.sorrel.nn.internal.learn.RunFolder;
import dev.sorrel.nn.internal.learn.Setting;
import dev.sorrel.nn.internal.learn.Sources;
import dev.sorrel.nn.internal.learn.Training;
import java.io.IOException;
import java.io.InterruptedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;

/** Collects the datasets and trains the policies of one family, each only once. */
final class Trainer {
    /** Gives each piece of work its own threads and its own label in the log. */
    interface Places {
        Workplace of(String label, int threads);
    }

    private static final int TRAINING_INSTANCES = 10_000;
    private static final int VALIDATION_INSTANCES = 200;

    private final Family family;
    private final Scale scale;
    private final Results results;
    private final Path work;
    private final Places places;
    private final List<Instance> models;

    Trainer(Family family, Scale scale, Results results, Path work, Places places) throws IOException {
        this.family = family;
        this.scale = scale;
        this.results = results;
        this.work = Files.createDirectories(work.resolve(family.id()));
        this.places = places;
        models = Generated.range(family, scale.size, Generated.TRAINING, TRAINING_INSTANCES);
    }

    /** The entrants in order, in groups that train together. PPO starts from a policy of SORREL, so it follows that. */
    static List<List<Entrant>> groups(List<Entrant> entrants, int size) {
        List<List<Entrant>> groups = new ArrayList<>();
        List<Entrant> group = List.of();
        for (Entrant entrant : entrants) {
            long trained =
                    group.stream().filter(other -> other.method() != null).count();
            boolean waits =
                    entrant.method() == Method.PPO && group.stream().anyMatch(other -> other.method() == Method.SORREL);
            if (group.isEmpty() || trained == size || waits) {
                group = new ArrayList<>();
                groups.add(group);
            }
            group.add(entrant);
        }
        return groups;
    }

    /** Collects what the group needs, then trains it side by side. All have ended when this returns. */
    List<Future<BranchingRule>> rules(List<Entrant> group) throws IOException {
        List<Callable<BranchingRule>> tasks = new ArrayList<>();
        for (Entrant entrant : group) {
            try {
                tasks.add(task(entrant));
            } catch (IllegalStateException nothingCollected) {
                tasks.add(() -> {
                    throw nothingCollected;
                });
            }
        }
        ExecutorService pool = Executors.newCachedThreadPool();
        try {
            return pool.invokeAll(tasks);
        } catch (InterruptedException e) {
            throw new InterruptedIOException("interrupted while training");
        } finally {
            pool.shutdownNow();
        }
    }

    static BranchingRule result(Future<BranchingRule> ended) throws IOException {
        try {
            return ended.get();
        } catch (InterruptedException e) {
            throw new InterruptedIOException("interrupted while training");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof IOException failure) {
                throw failure;
            }
            throw new IllegalStateException(e.getCause().toString(), e.getCause());
        }
    }

    private Callable<BranchingRule> task(Entrant entrant) throws IOException {
        if (entrant.method() == null) {
            return entrant::classical;
        }
        Path file = work.resolve(entrant.name() + ".safetensors");
        if (Files.exists(file)) {
            Actor actor = Actor.load(file);
            if (actor.metadata().get("checksum").equals(results.policy(family, entrant.name()))) {
                return () -> actor;
            }
        }
        Hyperparameters settings = entrant.settings(family, scale);
        // With and without self-imitation, the online stage starts from the same policy and has the same time.
        Path offline = RunFolder.offlinePolicy(RunFolder.beside(work.resolve("sorrel.safetensors")));
        if (entrant.method() == Method.PPO && Files.exists(offline)) {
            double seconds = scale.train * settings.number(Setting.ONLINE_SHARE);
            return () -> train(entrant, settings, new Sources(null, models, Actor.load(offline)), seconds, file);
        }
        Path collected = entrant.method().needsDemonstrations() ? dataset(entrant.teacher(), settings) : null;
        return () -> {
            try (Dataset data = collected == null ? null : Dataset.open(collected)) {
                return train(entrant, settings, new Sources(data, models, null), scale.train, file);
            }
        };
    }

    private Path dataset(double teacher, Hyperparameters settings) throws IOException {
        Path file = work.resolve("teacher-" + teacher + ".dataset");
        Path clock = work.resolve("teacher-" + teacher + ".seconds");
        if (!Files.exists(file) || results.datasets.last(family.id(), teacher).isEmpty()) {
            Workplace place = places.of("teacher " + teacher, scale.allThreads());
            try (Collector collector = new Collector(place, settings, file)) {
                collector.collectFor(new Trials(models, 0, 100), scale.collect, 2 * scale.collect, clock);
                if (collector.transitions() == 0) {
                    throw new IllegalStateException(collector.whyEmpty());
                }
                place.progress().note("Collected " + collector.summary());
                long seconds = Math.round(Collector.secondsOn(clock));
                results.datasets.add(family.id(), teacher, seconds, collector.transitions(), collector.episodes());
            }
        }
        return file;
    }

    private Actor train(Entrant entrant, Hyperparameters settings, Sources sources, double seconds, Path file)
            throws IOException {
        Map<String, String> notes = Map.of(
                "command",
                "benchmarks/run reproduce --families " + family.id() + " --methods " + entrant.name() + " "
                        + scale.fixed(),
                "budget_seconds",
                Double.toString(seconds));
        Training.Plan plan = new Training.Plan(entrant.method(), settings, Device.CPU, scale.threads, 0, file, notes);
        Trials validation =
                new Trials(Generated.range(family, scale.size, Generated.VALIDATION, VALIDATION_INSTANCES), 0, 1);
        Workplace place = places.of(entrant.name(), scale.threads);
        try (RunFolder folder = RunFolder.open(plan, place.setup(), sources.identity(), false)) {
            Training training = new Training(place, plan, sources, folder);
            if (sources.start() != null) {
                training.validateAsSecondStage();
            }
            Actor actor = training.run(validation, Deadline.in(seconds));
            Path curves = Files.createDirectories(results.folder.resolve("curves"));
            AtomicFile.writeString(
                    curves.resolve(family.id() + "-" + entrant.name() + ".csv"), Files.readString(folder.metrics()));
            Round last = training.rounds().get(training.rounds().size() - 1);
            results.trainings.add(
                    family.id(),
                    entrant.name(),
                    actor.metadata().get("checksum"),
                    Math.round(last.seconds()),
                    last.steps(),
                    actor.metadata().getOrDefault("validation_nodes", ""));
            return actor;
        }
    }
}
