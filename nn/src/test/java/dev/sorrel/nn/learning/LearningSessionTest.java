package dev.sorrel.nn.learning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.branching.BranchingRule;
import dev.sorrel.nn.Comparison;
import dev.sorrel.nn.Device;
import dev.sorrel.nn.Fixtures;
import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.Policy;
import dev.sorrel.nn.TrainingMethod;
import dev.sorrel.nn.internal.data.Dataset;
import dev.sorrel.nn.internal.data.Decision;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.function.Executable;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LearningSessionTest {
    private static final List<ModelSource> TRAINING =
            Models.generated("packing", 0, 6, seed -> Fixtures.packing((int) seed));
    private static final List<ModelSource> HELD_OUT = Fixtures.packings(50, 52);
    private static final BranchingRule FIRST = state -> state.candidates()[0];
    private static final LearningSettings SMALL = LearningSettings.preset("short")
            .with("batch", "8")
            .with("max-epochs", "1")
            .with("epoch-batches", "4")
            .with("epoch-rounds", "2")
            .with("round-episodes", "2");

    @TempDir
    Path folder;

    private static LearningSession.Builder builder() {
        return LearningSession.builder()
                .settings(SMALL)
                .threads(1)
                .device(TrainingDevice.of(Device.CPU))
                .without("presolve", "cuts", "heuristics");
    }

    private TrainTask offline(LearningSession session) throws IOException {
        session.collect(TRAINING, folder.resolve("data")).transitions(60).run();
        return session.train(TrainingMethod.SORREL_OFFLINE, HELD_OUT, folder.resolve("policy"))
                .demonstrations(folder.resolve("data"));
    }

    private String weights(LearningSession.Builder builder) throws IOException {
        try (LearningSession session = builder.open()) {
            return offline(session).run().metadata().get("checksum");
        }
    }

    @Test
    void aRewardTakesThePlaceOfTheBuiltInOne() throws IOException {
        String builtIn = weights(builder());
        assertEquals(builtIn, weights(builder().reward("same", branch -> branch.gain() / branch.rootGap())));
        assertNotEquals(builtIn, weights(builder().reward("leaves", branch -> branch.isTerminal() ? 1 : 0)));
        assertNotEquals(builtIn, weights(builder().settings(SMALL.with("reward", "size"))));
        LearningSession.Builder broken = builder().reward("broken", branch -> Double.NaN);
        assertTrue(assertThrows(IllegalStateException.class, () -> weights(broken))
                .getMessage()
                .contains("must be finite"));
    }

    @Test
    void aTeacherMakesTheDatasetAndNoOtherAddsToIt() throws IOException {
        Path data = folder.resolve("data");
        try (LearningSession session = builder().teacher("first", FIRST).open()) {
            assertEquals(6, session.collect(TRAINING, data).run().episodes());
        }
        try (Dataset dataset = Dataset.open(data)) {
            List<Integer> actions = dataset.episodes().stream()
                    .flatMap(episode -> episode.decisions().stream())
                    .map(Decision::action)
                    .distinct()
                    .toList();
            assertEquals(List.of(0), actions);
        }
        for (LearningSession.Builder other : List.of(builder(), builder().teacher("second", FIRST))) {
            try (LearningSession session = other.open()) {
                Fixtures.assertRefused("collected with teacher 'own: first'", session.collect(TRAINING, data)::run);
            }
        }
    }

    @Test
    void aComparisonHasEachMethodOnEachTrialAndSkipsABadModel() throws IOException {
        try (LearningSession session = builder().open()) {
            Comparison comparison = session.evaluate(Fixtures.packings(-1, 3))
                    .rule("first", FIRST)
                    .rule("again", FIRST)
                    .rule("bundled", Policy.bundled("auction").withHandover("depth:2"))
                    .classical("vhb")
                    .seeds(2)
                    .run();
            assertEquals(List.of("first", "again", "bundled", "VHB"), comparison.methods());
            assertEquals(
                    List.of(8, 6, 3, 1),
                    List.of(
                            comparison.trials().size(),
                            comparison.counted().size(),
                            comparison.modelCount(),
                            session.skippedModels()));
            assertEquals(new Comparison.Ratio(1, 1, 1), comparison.nodeRatio(0, 1));
            assertEquals(
                    (comparison.summary(3).nodes() + 10)
                            / (comparison.summary(0).nodes() + 10),
                    comparison.nodeRatio(3, 0).mean(),
                    1e-9);
            assertEquals(List.of(), comparison.disagreements());
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"paper", "lookahead"})
    void threadsDoNotChangeAFineTunedPolicy(String stage) throws IOException {
        Policy start;
        try (LearningSession session = builder().open()) {
            start = offline(session).run();
        }
        List<String> losses = new ArrayList<>();
        for (int threads : new int[] {1, 3}) {
            try (LearningSession session = builder()
                    .settings(SMALL.with("online-stage", stage))
                    .threads(threads)
                    .open()) {
                session.train(TrainingMethod.SORREL, HELD_OUT, folder.resolve("tuned"))
                        .startFrom(start)
                        .models(TRAINING)
                        .run();
            }
            losses.add(Files.readAllLines(folder.resolve("tuned.run/metrics.csv"))
                    .get(2)
                    .split(",")[5]);
        }
        assertTrue(losses.get(0).contains("ppo="), losses.get(0));
        assertEquals(losses.get(0), losses.get(1));
    }

    @Test
    void wrongUseIsNamedAndLosesNothing() throws IOException {
        Path data = folder.resolve("data");
        try (LearningSession session = builder().reward("one", branch -> 1).open()) {
            offline(session);
            long size = Files.size(data);
            refused(
                    "would overwrite",
                    session.train(TrainingMethod.SORREL_OFFLINE, HELD_OUT, data).demonstrations(data)::run);
            refused("would overwrite", session.learn(List.of(Models.inFile(data)), data)::run);
            assertEquals(size, Files.size(data));
            Path out = folder.resolve("policy");
            refused(
                    "needs demonstrations",
                    session.train(TrainingMethod.SORREL, HELD_OUT, out).models(TRAINING)::run);
            refused(
                    "needs models",
                    session.train(TrainingMethod.SORREL, HELD_OUT, out).demonstrations(data)::run);
            refused(
                    "takes no reward",
                    session.train(TrainingMethod.TREE_DQN, HELD_OUT, out).models(TRAINING)::run);
            refused("no models", () -> session.evaluate(List.of()));
            refused("no method", session.evaluate(HELD_OUT)::run);
            refused("no classical rule", () -> session.evaluate(HELD_OUT).classical("best"));
            refused("more than 0", () -> session.learn(TRAINING, out).budget(Duration.ZERO));
        }
        refused("no component", builder().without("nothing")::open);
    }

    private static void refused(String cause, Executable use) {
        String message = assertThrows(IllegalArgumentException.class, use).getMessage();
        assertTrue(message.contains(cause), message);
    }
}
