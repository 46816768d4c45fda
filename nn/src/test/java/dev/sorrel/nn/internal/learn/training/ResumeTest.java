package dev.sorrel.nn.internal.learn.training;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.nn.Fixtures;
import dev.sorrel.nn.Progress;
import dev.sorrel.nn.TrainingMethod;
import dev.sorrel.nn.internal.data.Dataset;
import dev.sorrel.nn.internal.data.DatasetWriter;
import dev.sorrel.nn.internal.data.Episode;
import dev.sorrel.nn.internal.data.Trace;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.EpisodeContext;
import dev.sorrel.nn.internal.eval.EpisodeLimits;
import dev.sorrel.nn.internal.eval.LocalRunner;
import dev.sorrel.nn.internal.eval.Trials;
import dev.sorrel.nn.internal.gnn.device.DeviceChoice;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.graph.GraphOptions;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.experience.Collector;
import dev.sorrel.nn.internal.learn.experience.TrainingCheckpoint;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ResumeTest {
    private static final Trials VALIDATION = new Trials(Fixtures.packings(50, 52), 0, 1);

    @TempDir
    Path folder;

    private final List<String> warnings = new ArrayList<>();

    private static Hyperparameters small() {
        Hyperparameters settings = Hyperparameters.SHORT;
        for (String two : List.of(
                "max-epochs",
                "epoch-batches",
                "epoch-rounds",
                "round-episodes",
                "online-instances",
                "sil-interval",
                "reinforce-episodes",
                "dqn-target-updates")) {
            settings = settings.with(two, "2");
        }
        return settings.with("batch", "8").with("rollout-decisions", "12").with("teacher-probability", "0.3");
    }

    private Training.Plan plan(TrainingMethod method, String name, long seed) {
        return new Training.Plan(method, small(), DeviceChoice.CPU, 1, seed, folder.resolve(name), Map.of());
    }

    /** Trains, and is interrupted during the round that follows so many new ones. */
    private List<Round> train(Training.Plan plan, int rounds) throws IOException {
        try (Collector collector = new Collector(Fixtures.context(1), small(), folder.resolve("data"))) {
            collector.collect(new Trials(Fixtures.packings(0, 2), 0, 1), EpisodeLimits.NONE, 30);
        }
        AtomicInteger seen = new AtomicInteger();
        AtomicBoolean stop = new AtomicBoolean();
        Progress progress = new Progress() {
            @Override
            public void note(String text) {
                seen.addAndGet(text.startsWith("Step") ? 1 : 0);
            }

            @Override
            public void warn(String text) {
                warnings.add(text);
            }

            @Override
            public void update(Supplier<String> state) {
                stop.set(seen.get() >= rounds);
            }
        };
        EpisodeContext context = new EpisodeContext(new LocalRunner(1), Fixtures.BARE, progress, stop::get);
        try (Dataset dataset = Dataset.open(folder.resolve("data"));
                RunFolder run = RunFolder.open(plan, Fixtures.BARE, Map.of(), false)) {
            Training training =
                    new Training(context, plan, new TrainingSources(dataset, Fixtures.packings(0, 2), null), run);
            training.run(VALIDATION, Deadline.NEVER);
            return training.rounds();
        }
    }

    @ParameterizedTest
    @EnumSource(TrainingMethod.class)
    void aRunInterruptedInEveryRoundEndsAsAnUnbrokenOne(TrainingMethod method) throws IOException {
        List<Round> straight = train(plan(method, "straight", 0), 99);
        assertEquals(2 * TrainingStage.of(method).size(), straight.size());
        List<Round> resumed = List.of();
        for (int round = 0; round < straight.size(); round++) {
            assertEquals(round > 0, Files.exists(folder.resolve("resumed.run/checkpoint")));
            resumed = train(plan(method, "resumed", 0), 1);
        }
        assertEquals(
                straight.stream().map(Round::losses).toList(),
                resumed.stream().map(Round::losses).toList());
        assertEquals(-1, Files.mismatch(folder.resolve("straight"), folder.resolve("resumed")));
        assertFalse(Files.exists(folder.resolve("resumed.run/checkpoint")));
        assertEquals(
                1 + straight.size(),
                Files.readAllLines(folder.resolve("resumed.run/metrics.csv")).size());
        assertEquals(
                method == TrainingMethod.SORREL,
                straight.get(straight.size() - 1).losses().containsKey("sil"));
        double least = straight.stream()
                .mapToDouble(round -> round.nodes().orElseThrow())
                .min()
                .orElseThrow();
        String kept = Actor.load(folder.resolve("resumed")).metadata().get("validation_nodes");
        assertEquals(least, Double.parseDouble(kept), 0.051);
    }

    @Test
    void anOnlineStageOfTheFirstReleaseGoesOnAsThePapers() throws IOException {
        List<Round> straight = train(paperStage("straight"), 99);
        assertTrue(straight.get(3).losses().containsKey("sil-value"));
        train(paperStage("old"), 3);
        // That release had no such setting, and its checkpoints had what the paper's stage writes.
        Path settings = folder.resolve("old.run/settings.txt");
        Files.writeString(settings, Files.readString(settings).replace("online-stage=paper\n", ""));
        List<Round> resumed = train(plan(TrainingMethod.SORREL, "old", 0), 99);
        assertEquals(straight.get(3).losses(), resumed.get(3).losses());
    }

    private Training.Plan paperStage(String name) {
        Hyperparameters settings = small().with("online-stage", "paper");
        return new Training.Plan(
                TrainingMethod.SORREL, settings, DeviceChoice.CPU, 1, 0, folder.resolve(name), Map.of());
    }

    @Test
    void metricsThatCannotBeReplacedEndNoRunAndCatchUpLater() throws IOException {
        // Like a locked file on Windows, a folder with something in it can be neither replaced nor deleted.
        Path metrics = folder.resolve("p.run/metrics.csv");
        Path obstacle = Files.createDirectories(metrics.resolve("obstacle"));
        assertEquals(2, train(plan(TrainingMethod.GCNN_VHB, "p", 0), 1).size());
        assertEquals(2, warnings.size(), warnings::toString);
        assertTrue(warnings.get(0).contains("metrics.csv") && warnings.get(0).contains("Training goes on"));
        assertTrue(warnings.get(1).contains("metrics.csv is out of date"));
        Files.delete(obstacle);
        Files.delete(metrics);
        List<Round> rounds = train(plan(TrainingMethod.GCNN_VHB, "p", 0), 99);
        assertEquals(Round.csv(rounds), Files.readString(metrics));
        assertEquals(2, warnings.size());
    }

    @Test
    void anUnfinishedRunIsNotReplacedUnasked() throws IOException {
        train(plan(TrainingMethod.GCNN_VHB, "p", 0), 1);
        Training.Plan other = plan(TrainingMethod.GCNN_VHB, "p", 1);
        Fixtures.assertRefused("seed '0', not '1'", () -> train(other, 1));
        try (RunFolder run = RunFolder.open(other, Fixtures.BARE, Map.of(), true)) {
            assertFalse(Files.exists(run.checkpoint()));
        }
    }

    @Test
    void aCheckpointOfVersion1ResumesAndADamagedOneIsRefused() throws IOException {
        byte[] bytes;
        try (InputStream in = new GZIPInputStream(getClass().getResourceAsStream("checkpoint-v1.gz"))) {
            bytes = in.readAllBytes();
        }
        Path file = Files.createDirectory(folder.resolve("p.run")).resolve("checkpoint");
        Random random = new Random(0);
        for (int k = 0; k < 20; k++) {
            Files.write(file, Fixtures.mutate(bytes, k < 10 ? 16 : bytes.length, random));
            Fixtures.assertRefused("cannot resume", () -> TrainingCheckpoint.load(file));
        }
        Files.write(file, bytes);
        assertFalse(TrainingCheckpoint.load(file).trees.isEmpty());
        List<Round> rounds = train(plan(TrainingMethod.TREE_DQN, "p", 0), 99);
        assertEquals(List.of(700L, 702L), rounds.stream().map(Round::steps).toList());
    }

    @Test
    void treesThatDoNotFitAreThinnedEvenly() throws IOException {
        try (DatasetWriter writer = DatasetWriter.open(folder.resolve("many"), GraphOptions.REDUCED.metadata())) {
            Trace trace = Fixtures.record(1, GraphOptions.REDUCED, 5).trace();
            for (int seed = 0; seed < 14; seed++) {
                writer.append("model", seed, trace);
            }
        }
        try (Dataset dataset = Dataset.open(folder.resolve("many"), 22)) {
            assertEquals(
                    List.of(0L, 4L, 8L, 12L),
                    dataset.episodes().stream().map(Episode::seed).toList());
        }
    }
}
