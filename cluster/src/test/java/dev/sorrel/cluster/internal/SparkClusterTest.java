package dev.sorrel.cluster.internal;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.SolverSetting;
import dev.sorrel.instances.Family;
import dev.sorrel.instances.Size;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.model.Model;
import dev.sorrel.model.ModelBuilder;
import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.Progress;
import dev.sorrel.nn.internal.eval.Brancher;
import dev.sorrel.nn.internal.eval.EpisodeContext;
import dev.sorrel.nn.internal.eval.EpisodeLimits;
import dev.sorrel.nn.internal.eval.EpisodeResult;
import dev.sorrel.nn.internal.eval.EpisodeRunner;
import dev.sorrel.nn.internal.eval.ExploringPolicy;
import dev.sorrel.nn.internal.eval.Job;
import dev.sorrel.nn.internal.eval.LocalRunner;
import dev.sorrel.nn.internal.eval.Lookahead;
import dev.sorrel.nn.internal.eval.ModelFile;
import dev.sorrel.nn.internal.eval.PluginHandle;
import dev.sorrel.nn.internal.eval.SolverSetup;
import dev.sorrel.nn.internal.eval.Trials;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.graph.GraphOptions;
import dev.sorrel.nn.internal.graph.Handover;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.experience.Collector;
import dev.sorrel.nn.internal.learn.training.TrainingSources;
import dev.sorrel.nn.learning.Models;
import dev.sorrel.presolve.Presolver;
import dev.sorrel.presolve.PresolverContext;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** Two executor processes on 127.0.0.1 against local threads. */
@Timeout(180)
class SparkClusterTest {
    private static final EpisodeRunner LOCAL = new LocalRunner(2);
    private static final List<ModelSource> FILES = new ArrayList<>();

    @TempDir
    static Path models;

    private static SparkCluster cluster;

    @TempDir
    Path folder;

    /** Ends its executor as kill -9 would, the first time that one loads it. */
    private record Fatal(ModelSource instance, long driver, String mark) implements ModelSource {
        @Override
        public String name() {
            return instance.name();
        }

        @Override
        public Model load() throws IOException {
            if (ProcessHandle.current().pid() != driver
                    && Path.of(mark).toFile().createNewFile()) {
                Runtime.getRuntime().halt(137);
            }
            return instance.load();
        }
    }

    /** Says that it has begun, and never ends by itself. */
    private record Endless(String name) implements ModelSource {
        @Override
        public Model load() throws IOException {
            Files.createFile(Path.of(name));
            return Family.SETCOVER.generate(Size.TRANSFER, 1);
        }
    }

    /** Asks for 8 GB of an executor that has one. */
    private record Vast(String name) implements ModelSource {
        @Override
        public Model load() throws IOException {
            throw new IOException("there was room for " + new long[1 << 30].length);
        }
    }

    @BeforeAll
    static void start() throws IOException {
        // Tests run from class folders, so there is no jar to send.
        System.setProperty("spark.executor.extraClassPath", System.getProperty("java.class.path"));
        // An administrator's collector. With a second one beside it, no executor would start.
        System.setProperty("spark.executor.defaultJavaOptions", "-XX:+UseSerialGC");
        cluster = (SparkCluster) new SparkConnector().connect("local-cluster[2,1,1024]");
        for (int seed = 0; seed < 8; seed++) {
            Path file = models.resolve("auction " + seed + (seed % 2 == 0 ? ".lp" : ".mps.gz"));
            ModelFiles.write(Family.AUCTION.generate(Size.TINY, seed), file);
            // Executors have other working folders, so they cannot open this path.
            FILES.add(
                    new ModelFile(Path.of("").toAbsolutePath().relativize(file).toString()));
        }
    }

    @AfterAll
    static void stop() {
        cluster.close();
    }

    private static List<EpisodeResult> run(EpisodeRunner runner, List<Job> jobs, BooleanSupplier cancelled) {
        Iterator<Job> next = jobs.iterator();
        List<EpisodeResult> outcomes = new ArrayList<>();
        runner.run(() -> next.hasNext() ? Optional.of(next.next()) : Optional.empty(), outcomes::add, cancelled);
        assertEquals(0, cluster.executors().broadcasts());
        return outcomes;
    }

    private static List<String> facts(EpisodeRunner runner, List<Job> jobs) {
        return run(runner, jobs, () -> false).stream()
                .map(run -> Arrays.deepToString(new Object[] {
                    run.job().seed(),
                    run.status(),
                    run.error(),
                    run.objective(),
                    run.nodes(),
                    run.lpIterations(),
                    run.trace().decisions(),
                    Arrays.deepHashCode(run.trace().states().toArray())
                }))
                .toList();
    }

    private static Job job(ModelSource instance, Brancher rule) {
        return new Job(
                instance,
                3,
                rule,
                SolverSetup.DEFAULT,
                EpisodeLimits.NONE,
                new Job.Recording(GraphOptions.REDUCED, 500));
    }

    private byte[] collect(EpisodeRunner runner, List<ModelSource> instances, String name) throws IOException {
        EpisodeContext context = new EpisodeContext(runner, SolverSetup.DEFAULT, Progress.SILENT, () -> false);
        try (Collector collector = new Collector(context, Hyperparameters.QUICK, folder.resolve(name))) {
            collector.collect(new Trials(instances, 7, 4), EpisodeLimits.NONE, Long.MAX_VALUE);
            assertEquals(4 * instances.size(), collector.episodes());
            assertTrue(collector.transitions() > 100);
        }
        return Files.readAllBytes(folder.resolve(name));
    }

    @Test
    void aDatasetHasTheSameBytesFromSentFilesAndFromAHadoopPath() throws IOException {
        byte[] local = collect(LOCAL, FILES, "local");
        assertArrayEquals(local, collect(cluster, FILES, "sent"));
        assertArrayEquals(local, collect(cluster, cluster.list("file:" + models), "hadoop"));
    }

    /** Without its indicator, set or semi-continuous variable, this model has an optimum above 16. */
    @Test
    void specialConstraintsReachTheExecutors() throws IOException {
        Path file = Files.writeString(folder.resolve("special.lp"), """
                Maximize
                 gain: 2 a + b + x - 3 on + s
                Subject To
                 shut: on = 0 -> x <= 0
                 low: s <= 4
                Bounds
                 a <= 5
                 b <= 5
                 x <= 9
                 6 <= s <= 8
                Binary
                 on
                Semi-Continuous
                 s
                SOS
                 pick: S1:: a:1 b:2
                End
                """);
        List<Job> jobs = Stream.of(
                        Models.inFile(file),
                        Models.generated("made", 0, 1, seed -> semi()).get(0))
                .map(model -> job(model, Brancher.Classical.RPB))
                .toList();
        double[] optima = run(cluster, jobs, () -> false).stream()
                .mapToDouble(EpisodeResult::objective)
                .toArray();
        assertArrayEquals(new double[] {16, 0}, optima, 1e-9);
    }

    /** Fails with its setting's value, which shows that both have reached the executor. */
    public static final class Telling implements Presolver {
        private static final SolverSetting WORD = SolverSetting.graded("telling/word", "What it says");

        @Override
        public List<SolverSetting> declaredSettings() {
            return List.of(WORD);
        }

        @Override
        public void presolve(PresolverContext context) {
            throw new IllegalStateException("told " + context.settings().value(WORD));
        }
    }

    @Test
    void pluginsAndTheirSettingsReachTheExecutors() {
        SolverSetup setup = SolverSetup.DEFAULT
                .withPlugins(List.of(new PluginHandle(new Telling())))
                .with(Map.of("telling/word", "high"), List.of());
        Job job = new Job(FILES.get(0), 0, Brancher.Classical.PB, setup, EpisodeLimits.NONE);
        String error = run(cluster, List.of(job), () -> false).get(0).error();
        assertTrue(error.contains("told high"), error);
    }

    private static Model semi() {
        ModelBuilder builder = Model.builder().maximize();
        builder.row("low").atMost(4).plus(1, builder.semiContinuous("s", 6, 8).cost(1));
        return builder.build();
    }

    @Test
    void policiesAndRolloutsBuildTheSameTrees() {
        List<Job> jobs = new ArrayList<>();
        for (int seed = 0; seed < 2; seed++) {
            Actor actor = new Actor(Network.random(seed), null, GraphOptions.REDUCED, Handover.NONE, Map.of());
            Brancher.Learned policy = new Brancher.Learned("policy", actor);
            for (ModelSource file : FILES.subList(0, 4)) {
                jobs.add(job(file, policy));
                jobs.add(job(file, new ExploringPolicy(policy, true, 0.1, seed)));
                jobs.add(job(file, new Lookahead(policy, 0.5, 2, seed)));
                jobs.add(job(file, Brancher.Classical.RPB));
            }
        }
        assertEquals(facts(LOCAL, jobs), facts(cluster, jobs));
    }

    @Test
    void aKilledExecutorChangesNothing() throws IOException {
        Path mark = folder.resolve("killed");
        List<ModelSource> instances = new ArrayList<>(FILES);
        ModelSource shared = new ModelFile(models.resolve("auction 4.lp").toString());
        instances.add(5, new Fatal(shared, ProcessHandle.current().pid(), mark.toString()));
        byte[] local = collect(LOCAL, instances, "local");
        assertFalse(Files.exists(mark));
        assertArrayEquals(local, collect(cluster, instances, "spark"));
        assertTrue(Files.exists(mark));
    }

    @Test
    void badModelsAreReportedAsTheyAreLocallyAndTheRestGoOn() throws IOException {
        Path bad = Files.writeString(folder.resolve("bad.lp"), "Minimize\n x\nSubject To\n x >= >= 1\nEnd\n");
        List<Job> jobs = List.of(
                job(new ModelFile(bad.toString()), Brancher.Classical.PB),
                job(new ModelFile(folder.resolve("gone.lp").toString()), Brancher.Classical.PB),
                job(FILES.get(0), Brancher.Classical.PB));
        assertEquals(
                List.of(true, true, false),
                run(cluster, jobs, () -> false).stream()
                        .map(EpisodeResult::isFailed)
                        .toList());
        assertEquals(facts(LOCAL, jobs), facts(cluster, jobs));
    }

    @Test
    void cancellingFreesTheExecutors() {
        List<Path> marks = List.of(folder.resolve("first"), folder.resolve("second"));
        List<Job> jobs = marks.stream()
                .map(mark -> new Job(
                        new Endless(mark.toString()),
                        0,
                        Brancher.Classical.RANDOM,
                        SolverSetup.DEFAULT,
                        EpisodeLimits.NONE))
                .toList();
        List<EpisodeResult> stopped = run(cluster, jobs, () -> marks.stream().allMatch(Files::exists));
        assertEquals(
                List.of(true, true),
                stopped.stream().map(EpisodeResult::cancelled).toList());
        assertTrue(run(cluster, List.of(job(FILES.get(0), Brancher.Classical.PB)), () -> false)
                .get(0)
                .isSolved());
    }

    @Test
    void aModelThatFillsTheHeapIsReportedAndTheRestGoOn() {
        List<Job> jobs =
                List.of(job(new Vast("vast"), Brancher.Classical.PB), job(FILES.get(0), Brancher.Classical.PB));
        List<EpisodeResult> outcomes = run(cluster, jobs, () -> false);
        assertEquals(
                "vast: out of memory; raise spark.executor.memory",
                outcomes.get(0).error());
        assertTrue(outcomes.get(1).isSolved());
    }

    @Test
    void aChangedHadoopFileChangesWhatARunResumesFrom() throws IOException {
        Path file = Files.writeString(folder.resolve("a.lp"), "x <= 5");
        Files.setLastModifiedTime(file, FileTime.fromMillis(1_000_000));
        Map<String, String> before = identityOfFolder();
        assertEquals(before, identityOfFolder());
        Files.writeString(file, "x <= 7");
        assertNotEquals(before, identityOfFolder());
        Files.setLastModifiedTime(Files.writeString(file, "x <= 50"), FileTime.fromMillis(1_000_000));
        assertNotEquals(before, identityOfFolder());
    }

    private Map<String, String> identityOfFolder() throws IOException {
        return new TrainingSources(null, cluster.list("file:" + folder), null).identity();
    }

    @Test
    void aBadUrlNamesItsCause() {
        String missing = "file:" + folder.resolve("missing");
        assertEquals(
                "cannot list " + missing + ": no such folder",
                assertThrows(IOException.class, () -> cluster.list(missing)).getMessage());
        assertTrue(assertThrows(IOException.class, () -> cluster.list("nosuch:/models"))
                .getMessage()
                .contains("No FileSystem for scheme"));
    }
}
