package dev.sorrel.nn.learning;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.Solver;
import dev.sorrel.SolverSetting;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.model.Model;
import dev.sorrel.nn.Fixtures;
import dev.sorrel.nn.ModelSource;
import dev.sorrel.nn.Policy;
import dev.sorrel.nn.internal.eval.PluginHandle;
import dev.sorrel.plugin.Plugin;
import dev.sorrel.search.NodeState;
import dev.sorrel.search.Problem;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Each race is stopped after a fixed number of solves, so counted work decides it and the clock does not. */
public class PluginLearningTest {
    private static final SolverSetting EFFORT =
            new SolverSetting("mine/effort", List.of("wasteful", "default"), "wasteful", "How often it probes");

    @TempDir
    Path folder;

    /** Unless told otherwise, it repeats its strong branching for nothing. */
    public static final class Repeating implements BranchingRule {
        private final AtomicInteger searches = new AtomicInteger();

        @Override
        public List<SolverSetting> declaredSettings() {
            return List.of(EFFORT);
        }

        @Override
        public BranchingRule forSearch(Problem problem) {
            searches.incrementAndGet();
            int rounds = problem.settings().pick(EFFORT, List.of(10, 0));
            return state -> {
                for (int round = 0; round < rounds; round++) {
                    for (int candidate : state.candidates()) {
                        state.probe(candidate, 100);
                    }
                }
                return select(state);
            };
        }

        @Override
        public int select(NodeState state) {
            return state.candidates()[0];
        }
    }

    private LearningSession.Builder session() {
        return LearningSession.builder().threads(1).without("presolve", "cuts", "heuristics");
    }

    private Policy learn(List<ModelSource> models) throws IOException {
        Repeating rule = new Repeating();
        try (LearningSession session = session()
                .plugin(rule)
                .cancelledWhen(() -> rule.searches.get() > 60)
                .open()) {
            session.learn(models, folder.resolve("policy"))
                    .budget(Duration.ofHours(1))
                    .run();
        }
        return Policy.load(folder.resolve("policy"));
    }

    @Test
    void aPluginsBetterSettingIsLearnedStoredAndApplied() throws IOException {
        List<ModelSource> models = Fixtures.packings(0, 5);
        Policy policy = learn(models);
        assertEquals("default", policy.settings().get("mine/effort"));

        Model unseen = Fixtures.packing(99);
        Solver own = Solver.create().without("presolve", "cuts", "heuristics").withPlugin(new Repeating());
        assertTrue(2 * policy.applyTo(own).solve(unseen).lpIterations()
                < own.solve(unseen).lpIterations());

        String message = assertThrows(IllegalArgumentException.class, () -> policy.applyTo(Solver.create()))
                .getMessage();
        assertTrue(message.contains("mine/effort") && message.contains("--plugin"), message);
        try (LearningSession session = session().open()) {
            assertThrows(
                    IllegalArgumentException.class,
                    () -> session.evaluate(models).rule("policy", policy));
            Fixtures.assertRefused(
                    "plugin_choices 'mine/effort[wasteful, default]', not 'none'",
                    () -> session.learn(models, folder.resolve("policy"))
                            .budget(Duration.ofHours(1))
                            .run());
        }
    }

    @Test
    void aWorkerMakesItsOwnInstanceOrSaysWhyItCannot() throws IOException, ClassNotFoundException {
        assertEquals(Repeating.class, sent(new Repeating()).plugin().getClass());
        PluginHandle anonymous = sent(new Plugin() {});
        String message =
                assertThrows(IllegalStateException.class, anonymous::plugin).getMessage();
        assertTrue(message.contains("public constructor without arguments"), message);
    }

    private static PluginHandle sent(Plugin plugin) throws IOException, ClassNotFoundException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ObjectOutputStream out = new ObjectOutputStream(bytes)) {
            out.writeObject(new PluginHandle(plugin));
        }
        return (PluginHandle) new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray())).readObject();
    }
}
