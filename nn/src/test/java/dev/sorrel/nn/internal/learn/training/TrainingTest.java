package dev.sorrel.nn.internal.learn.training;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.nn.Device;
import dev.sorrel.nn.Fixtures;
import dev.sorrel.nn.Policy;
import dev.sorrel.nn.TrainingMethod;
import dev.sorrel.nn.internal.data.Dataset;
import dev.sorrel.nn.internal.eval.Deadline;
import dev.sorrel.nn.internal.eval.EpisodeLimits;
import dev.sorrel.nn.internal.eval.Trials;
import dev.sorrel.nn.internal.gnn.batch.Engine;
import dev.sorrel.nn.internal.gnn.device.DeviceChoice;
import dev.sorrel.nn.internal.gnn.device.Engines;
import dev.sorrel.nn.internal.gnn.input.InputGraph;
import dev.sorrel.nn.internal.gnn.weights.Gradient;
import dev.sorrel.nn.internal.gnn.weights.Network;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.learn.Hyperparameters;
import dev.sorrel.nn.internal.learn.experience.Collector;
import dev.sorrel.nn.internal.learn.experience.Replay;
import dev.sorrel.nn.internal.learn.experience.TrainingCheckpoint;
import dev.sorrel.nn.internal.learn.methods.Learner;
import dev.sorrel.nn.internal.learn.methods.Losses;
import dev.sorrel.nn.internal.learn.methods.OfflineLearner;
import dev.sorrel.nn.internal.learn.pipeline.ModelSplit;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleSupplier;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TrainingTest {
    private static final Hyperparameters SMALL =
            Hyperparameters.QUICK.with("batch", "8").with("epoch-batches", "5").with("max-epochs", "2");
    private static final Trials VALIDATION = new Trials(Fixtures.packings(50, 52), 0, 1);

    private final List<RunFolder> opened = new ArrayList<>();

    @TempDir
    Path folder;

    private Path collect(String name, int threads, int models, long transitions) throws IOException {
        try (Collector collector = new Collector(Fixtures.context(threads), SMALL, folder.resolve(name))) {
            collector.collect(new Trials(Fixtures.packings(-1, models), 0, 1), EpisodeLimits.NONE, transitions);
        }
        return folder.resolve(name);
    }

    private Training training(Dataset dataset, Hyperparameters settings, int threads) throws IOException {
        Path out = folder.resolve("policy" + threads);
        Training.Plan plan =
                new Training.Plan(TrainingMethod.SORREL_OFFLINE, settings, DeviceChoice.CPU, threads, 3, out, Map.of());
        RunFolder run = RunFolder.open(plan, Fixtures.BARE, Map.of(), false);
        opened.add(run);
        return new Training(Fixtures.context(threads), plan, new TrainingSources(dataset, List.of(), null), run);
    }

    @AfterEach
    void close() throws IOException {
        for (RunFolder run : opened) {
            run.close();
        }
    }

    @Test
    void neitherThreadsNorResumingChangeADataset() throws IOException {
        long part = Files.size(collect("resumed", 3, 6, 20));
        assertTrue(part < Files.size(collect("resumed", 3, 6, Long.MAX_VALUE)));
        assertEquals(-1, Files.mismatch(collect("straight", 1, 6, Long.MAX_VALUE), folder.resolve("resumed")));
    }

    @Test
    void threadsDoNotChangeThePolicy() throws IOException {
        try (Dataset dataset = Dataset.open(collect("data", 1, 3, 100))) {
            training(dataset, SMALL, 1).run(VALIDATION, Deadline.NEVER);
            Training training = training(dataset, SMALL, 2);
            Actor best = training.run(VALIDATION, Deadline.NEVER);
            assertEquals(-1, Files.mismatch(folder.resolve("policy1"), folder.resolve("policy2")));
            double least = training.rounds().stream()
                    .mapToDouble(round -> round.nodes().orElseThrow())
                    .min()
                    .orElseThrow();
            assertEquals(least, Double.parseDouble(best.metadata().get("validation_nodes")), 0.051);
        }
    }

    @Test
    void bellmanTargetsUseEachChildsOwnValue() throws IOException {
        try (Dataset dataset = Dataset.open(collect("data", 1, 1, 100));
                Engine engine = Engines.open(Device.CPU, 1, List.of())) {
            Replay replay = new Replay(dataset, SMALL, 0);
            OfflineLearner learner = new OfflineLearner(replay, engine, SMALL, 0);
            double[] expected = replay.complete.stream()
                    .mapToDouble(sample -> SMALL.mdp().backup(sample.decision(), sample.unit(), child -> {
                        List<InputGraph> state = replay.graphs(List.of(sample.at(child)));
                        double[] policy = Losses.softmax(engine.outputs(learner.actor(), state)[0]);
                        return Losses.expectation(
                                policy, engine.outputs(learner.critic().orElseThrow(), state)[0]);
                    }))
                    .toArray();
            assertTrue(expected.length > 5);
            assertArrayEquals(expected, learner.bellmanTargets(replay.complete), 1e-9);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"0", "1"})
    void theActorLearnsTheTeachersChoices(String probeShare) throws IOException {
        Hyperparameters settings = SMALL.with("probe-share", probeShare).with("alpha", "0.1");
        try (Dataset dataset = Dataset.open(collect("data", 1, 2, 100));
                Engine engine = Engines.open(Device.CPU, 1, List.of())) {
            Replay replay = new Replay(dataset, settings, 0);
            Learner learner = new OfflineLearner(replay, engine, settings, 0);
            DoubleSupplier surprise = () -> engine.addGradient(
                    learner.actor(),
                    replay.graphs(replay.probed),
                    (i, x, d) -> Losses.cloning(
                            x,
                            Losses.oneHot(
                                    x.length, replay.probed.get(i).decision().action()),
                            d),
                    new Gradient());
            double before = surprise.getAsDouble();
            for (int step = 0; step < 80; step++) {
                learner.step(step / 80.0, 1);
            }
            assertTrue(surprise.getAsDouble() < 0.8 * before, surprise.getAsDouble() + " after " + before);
        }
    }

    @Test
    void aLossThatIsNotFiniteKeepsTheBestCheckpoint() throws IOException {
        Learner diverging = new Learner() {
            @Override
            public Map<String, Double> step(double progress, double rateFactor) {
                return Map.of("actor", progress > 0 ? Double.NaN : 1);
            }

            @Override
            public Network actor() {
                return Network.random(1);
            }

            @Override
            public void reseed(long seed) {}

            @Override
            public void save(TrainingCheckpoint checkpoint) {}

            @Override
            public void restore(TrainingCheckpoint checkpoint) {}
        };
        try (Dataset dataset = Dataset.open(collect("data", 1, 1, 1))) {
            Training training = training(dataset, SMALL, 1);
            Validation validation = new Validation(Fixtures.context(1), VALIDATION, Double.POSITIVE_INFINITY);
            assertFalse(training.run(
                    TrainingStage.OFFLINE, diverging, new Schedule.Epochs(SMALL, 5, 3), validation, Deadline.NEVER));
            assertEquals(1, training.rounds().size());
            assertEquals("5", Policy.load(folder.resolve("policy1")).metadata().get("steps"));
        }
    }

    @Test
    void thePapersScheduleCutsTheRateAndThenStops() {
        Schedule schedule = Schedule.of(TrainingStage.OFFLINE, Hyperparameters.PAPER, Deadline.NEVER, 0);
        List<Double> rates = new ArrayList<>();
        while (schedule.nextRound()) {
            rates.add(schedule.rateFactor());
            schedule.validated(rates.size() == 1, 0);
        }
        assertEquals(List.of(1.0, 1.0, 1.0, 1.0, 1.0, 1.0, 0.2, 0.2, 0.2, 0.2, 0.2), rates);
    }

    @Test
    void aSplitKeepsItsPartsApartAndHoldsOutNoBadFile() {
        for (int good = 2; good < 12; good++) {
            ModelSplit split = ModelSplit.of(Fixtures.packings(-3, good), good, Fixtures.context(1), Deadline.NEVER);
            assertTrue(split.testIsUnseen() && !split.test().isEmpty());
            assertTrue(Collections.disjoint(split.test(), split.training())
                    && Collections.disjoint(split.test(), split.validation()));
            assertEquals(good > 2, Collections.disjoint(split.training(), split.validation()));
            assertTrue(Fixtures.packings(0, good).containsAll(split.test()));
            assertFalse(Collections.disjoint(Fixtures.packings(0, good), split.training()));
        }
        assertFalse(ModelSplit.of(Fixtures.packings(-1, 1), 0, Fixtures.context(1), Deadline.NEVER)
                .testIsUnseen());
    }
}
