package dev.sorrel.nn.learning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Solver;
import dev.sorrel.model.Model;
import dev.sorrel.nn.Fixtures;
import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.Policy;
import dev.sorrel.nn.Progress;
import dev.sorrel.nn.internal.graph.Actor;
import dev.sorrel.nn.internal.graph.GraphOptions;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The budget is out of reach, so these runs end by their counts and never by the clock. */
class LearnTaskTest {
    private static final Duration ENDLESS = Duration.ofHours(1);

    @TempDir
    Path folder;

    private final List<String> notes = new ArrayList<>();
    private final AtomicInteger solves = new AtomicInteger();
    private Optional<Policy> given = Optional.empty();

    /** A solve starts before the last one is reported, so only counting starts interrupts at an exact place. */
    private ModelSource counted(ModelSource model) {
        return new ModelSource() {
            @Override
            public String name() {
                return model.name();
            }

            @Override
            public Model load() throws IOException {
                solves.incrementAndGet();
                return model.load();
            }
        };
    }

    private LearnTask.Report learn(List<ModelSource> models, int solvesBeforeInterrupt) throws IOException {
        solves.set(Integer.MIN_VALUE);
        Progress listener = new Progress() {
            @Override
            public void update(Supplier<String> state) {}

            @Override
            public void note(String text) {
                if (text.startsWith("Racing settings")) {
                    solves.set(0);
                }
                notes.add(text);
            }

            @Override
            public void warn(String text) {
                notes.add(text);
            }
        };
        try (LearningSession session = LearningSession.builder()
                .threads(1)
                .settings(LearningSettings.preset("quick").with("network-share", "0"))
                .progress(listener)
                .cancelledWhen(() -> solves.get() > solvesBeforeInterrupt)
                .open()) {
            LearnTask task = session.learn(models.stream().map(this::counted).toList(), folder.resolve("policy"))
                    .budget(ENDLESS);
            given.ifPresent(task::networkFrom);
            return task.run();
        }
    }

    @Test
    void anInterruptedRaceLeavesAPolicyAndResumes() throws IOException {
        List<ModelSource> models = Fixtures.packings(0, 3);
        learn(models, 10);
        assertEquals("10", Policy.load(folder.resolve("policy")).metadata().get("race_solves"));
        Fixtures.assertRefused("unfinished run", () -> learn(Fixtures.packings(1, 4), Integer.MAX_VALUE));

        LearnTask.Report report = learn(models, Integer.MAX_VALUE);
        assertTrue(notes.contains("Resuming after 10 solves of the race"), notes.toString());
        assertFalse(Files.exists(folder.resolve("policy.run")));
        assertEquals(List.of("policy", "default"), report.test().methods());
        assertEquals(
                List.of(5, List.of()),
                List.of(report.test().counted().size(), report.test().disagreements()));
        assertEquals(
                "it was given no time", report.parts().orElseThrow().omissions().get("network"));
        Model unseen = Fixtures.packing(99);
        assertEquals(
                Solver.create().solve(unseen).objective(),
                report.policy().applyTo(Solver.create()).solve(unseen).objective());
    }

    @Test
    void aGivenNetworkIsRacedAndKept() throws IOException {
        Actor network = Fixtures.randomActor(GraphOptions.REDUCED, "none");
        given = Optional.of(Policy.fromBytes(network.toBytes()));
        Policy policy = learn(Fixtures.packings(0, 3), 40).policy();
        assertEquals(network.metadata().get("checksum"), policy.metadata().get("checksum"));
        assertTrue(Files.readString(folder.resolve("policy.run/race.txt")).contains("network="));
    }

    @Test
    void journalsKnowAJobByTheTextOfTheRelease() {
        assertEquals(
                "SolverSetup[lp=dual, nodeSelection=best-bound, without=[cuts, heuristics, presolve]]",
                Fixtures.BARE.toString());
    }
}
