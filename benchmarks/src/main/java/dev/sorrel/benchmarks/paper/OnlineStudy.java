package dev.sorrel.benchmarks.paper;

import com.sun.management.OperatingSystemMXBean;
import dev.sorrel.cli.internal.Generated;
import dev.sorrel.internal.AtomicFile;
import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.Progress;
import dev.sorrel.nn.TrainingMethod;
import dev.sorrel.nn.internal.data.Dataset;
import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.EpisodeContext;
import dev.sorrel.nn.internal.eval.EpisodeLimits;
import dev.sorrel.nn.internal.eval.EpisodeResult;
import dev.sorrel.nn.internal.eval.Job;
import dev.sorrel.nn.internal.eval.LocalRunner;
import dev.sorrel.nn.internal.eval.Trials;
import dev.sorrel.nn.internal.gnn.device.DeviceChoice;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.learn.experience.Collector;
import dev.sorrel.nn.internal.learn.training.Round;
import dev.sorrel.nn.internal.learn.training.RunFolder;
import dev.sorrel.nn.internal.learn.training.Training;
import dev.sorrel.nn.internal.learn.training.TrainingSources;
import java.io.IOException;
import java.io.PrintStream;
import java.lang.management.ManagementFactory;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Trains and tests the methods of one study, passing over what the results already have. {@code sorrel} and {@code ppo}
 * go on from the same first stage. {@code offline} has their total time: it extends the first stage's dataset, and
 * trains anew, dividing its time between the two as the first stage does.
 */
public final class OnlineStudy {
    static final String FIRST = "stage-1";
    static final String OFFLINE = "offline";
    static final String SORREL = "sorrel";
    static final String PPO = "ppo";
    static final String VHB = "vhb";
    static final List<String> METHODS = List.of(FIRST, OFFLINE, SORREL, PPO, VHB);

    /** Each training seed has its own models to train, select and test on. */
    private static final int MODELS = 100_000;
    /** The compiler's time counts too, so a run of this length comes first, and is thrown away. */
    private static final double WARM_UP_SECONDS = 4;

    private final OnlineDesign design;
    private final Path work;
    private final PrintStream out;
    private final CsvLog trainings;
    private final CsvLog solves;
    private final EpisodeContext context;
    private boolean warm;

    /** Refuses results that the same study began with other options. */
    public OnlineStudy(OnlineDesign design, Path results, Path work, PrintStream out) throws IOException {
        this.design = design;
        this.work = Files.createDirectories(work.resolve(design.name()));
        this.out = out;
        AtomicFile.writeString(this.work.resolve(".gitignore"), "*\n");
        CsvLog studies = OnlineTables.studies(Files.createDirectories(results));
        if (studies.last(design.name()).isEmpty()) {
            studies.add(design.name(), design.fixed());
        }
        String begun = studies.last(design.name()).orElseThrow().get("options");
        if (!begun.equals(design.fixed())) {
            throw new IOException(design.name() + " was begun with " + begun + "; repeat that, or name other folders");
        }
        trainings = new CsvLog(results.resolve("trainings.csv"), "study,seed,method,policy,cpu_seconds,curve");
        solves = OnlineTables.solves(results, design.name());
        context = new EpisodeContext(new LocalRunner(1), design.setup(), Progress.SILENT, () -> false);
    }

    /** Makes all later budgets count this process's processor time, which other work on the machine does not use up. */
    public static void countProcessorTime() {
        OperatingSystemMXBean system = ManagementFactory.getPlatformMXBean(OperatingSystemMXBean.class);
        AtomicLong askedAt = new AtomicLong(System.nanoTime());
        AtomicLong used = new AtomicLong(system.getProcessCpuTime());
        // Solves poll their deadline often, and this clock is slow to read.
        Deadline.useClock(() -> {
            if (System.nanoTime() - askedAt.get() > 2_000_000) {
                askedAt.set(System.nanoTime());
                used.set(system.getProcessCpuTime());
            }
            return used.get();
        });
    }

    /** Finishes one training seed before it begins the next. */
    public void run(int seeds) throws IOException {
        for (int seed = 0; seed < seeds; seed++) {
            for (String method : design.methods) {
                if (solves.find(seed, method).size() < design.count) {
                    test(seed, method);
                }
            }
        }
    }

    private void test(int seed, String method) throws IOException {
        Brancher rule = method.equals(VHB)
                ? new Brancher.Hybrid(Brancher.VHB_PROBABILITY)
                : new Brancher.Learned(method, policy(seed, method));
        List<ModelSource> models = models(0, seed);
        EpisodeLimits limits = EpisodeLimits.NONE.withNodes(design.nodeLimit);
        for (int k = solves.find(seed, method).size(); k < design.count; k++) {
            EpisodeResult solved = new Job(models.get(k), 0, rule, design.setup(), limits).run(() -> false);
            if (solved.isFailed()) {
                throw new IOException(solved.error());
            }
            solves.add(
                    seed,
                    method,
                    (long) seed * MODELS + k,
                    solved.isSolved() ? "solved" : "limit",
                    solved.objective(),
                    solved.nodes());
        }
        out.printf(
                Locale.ROOT,
                "%s, seed %d, %s: %.1f nodes%n",
                design.name(),
                seed,
                method,
                new SolveStatistics(solves.find(seed, method), SolveStatistics.NODES).mean());
    }

    private List<ModelSource> models(long first, int seed) {
        return Generated.range(design.family, design.size, first + (long) seed * MODELS, MODELS);
    }

    private Actor policy(int seed, String method) throws IOException {
        Path file = work.resolve(seed + "-" + method + ".safetensors");
        Optional<Map<String, String>> trained = trainings.last(design.name(), seed, method);
        if (trained.isPresent()) {
            Actor stored = Actor.load(file);
            if (!stored.metadata().get("checksum").equals(trained.get().get("policy"))) {
                throw new IOException(file + " is not the policy that the results have; name other folders");
            }
            return stored;
        }
        warmUp();
        Optional<Actor> first = method.equals(FIRST) ? Optional.empty() : Optional.of(policy(seed, FIRST));
        Deadline spent = Deadline.in(Double.POSITIVE_INFINITY);
        double stretch = 1 + design.online / (design.collect + design.offline);
        Actor actor =
                switch (method) {
                    case FIRST -> offline(seed, method, design.collect, design.offline, file);
                    case OFFLINE -> {
                        for (String kind : List.of(".dataset", ".seconds")) {
                            Files.copy(
                                    work.resolve(seed + "-" + FIRST + kind),
                                    work.resolve(seed + "-" + method + kind),
                                    StandardCopyOption.REPLACE_EXISTING);
                        }
                        yield offline(seed, method, stretch * design.collect, stretch * design.offline, file);
                    }
                    default ->
                        online(
                                seed,
                                method.equals(PPO) ? TrainingMethod.PPO : TrainingMethod.SORREL,
                                first.orElseThrow(),
                                design.online,
                                file);
                };
        // The total includes what the method took over from the first stage.
        double inherited = method.equals(FIRST)
                ? 0
                : method.equals(OFFLINE)
                        ? Collector.secondsOn(work.resolve(seed + "-" + FIRST + ".seconds"))
                        : Double.parseDouble(trainings
                                .last(design.name(), seed, FIRST)
                                .orElseThrow()
                                .get("cpu_seconds"));
        String seconds = String.format(Locale.ROOT, "%.1f", inherited + spent.elapsed());
        Map<String, String> made = actor.metadata();
        trainings.add(
                design.name(),
                seed,
                method,
                made.get("checksum"),
                seconds,
                made.get(Round.CURVE).replace(',', ' '));
        return actor;
    }

    private void warmUp() throws IOException {
        if (!warm) {
            warm = true;
            Path file = work.resolve("warm-up.safetensors");
            double seconds = Math.min(WARM_UP_SECONDS, design.online);
            online(0, TrainingMethod.SORREL, offline(0, "warm-up", seconds, seconds, file), seconds, file);
        }
    }

    private Actor offline(int seed, String method, double collect, double train, Path file) throws IOException {
        Path data = work.resolve(seed + "-" + method + ".dataset");
        if (!method.equals(OFFLINE)) {
            Files.deleteIfExists(data);
        }
        try (Collector collector = new Collector(context, design.settings(), data)) {
            collector.collectFor(
                    new Trials(models(FirstSeeds.TRAINING, seed), seed, 1),
                    collect,
                    Double.POSITIVE_INFINITY,
                    work.resolve(seed + "-" + method + ".seconds"));
        }
        Deadline deadline = Deadline.in(train);
        try (Dataset dataset = Dataset.open(data)) {
            return train(
                    seed, TrainingMethod.SORREL_OFFLINE, new TrainingSources(dataset, List.of(), null), deadline, file);
        }
    }

    private Actor online(int seed, TrainingMethod method, Actor start, double seconds, Path file) throws IOException {
        return train(
                seed,
                method,
                new TrainingSources(null, models(FirstSeeds.TRAINING, seed), start),
                Deadline.in(seconds),
                file);
    }

    private Actor train(int seed, TrainingMethod method, TrainingSources sources, Deadline deadline, Path file)
            throws IOException {
        Training.Plan plan = new Training.Plan(method, design.settings(), DeviceChoice.CPU, 1, seed, file, Map.of());
        try (RunFolder folder = RunFolder.open(plan, design.setup(), Map.of(), true)) {
            return new Training(context, plan, sources, folder)
                    .run(new Trials(models(FirstSeeds.VALIDATION, seed), 0, 1), deadline);
        }
    }
}
