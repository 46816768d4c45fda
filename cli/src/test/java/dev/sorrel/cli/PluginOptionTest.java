package dev.sorrel.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import dev.sorrel.SolverSetting;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.cuts.Cut;
import dev.sorrel.cuts.CutSeparator;
import dev.sorrel.cuts.Separator;
import dev.sorrel.cuts.SeparatorContext;
import dev.sorrel.heuristics.Heuristic;
import dev.sorrel.heuristics.HeuristicContext;
import dev.sorrel.io.ModelFiles;
import dev.sorrel.nn.internal.policy.PolicyContents;
import dev.sorrel.nn.internal.policy.PolicyFile;
import dev.sorrel.plugin.Plugin;
import dev.sorrel.presolve.Presolver;
import dev.sorrel.presolve.PresolverContext;
import dev.sorrel.propagation.Propagator;
import dev.sorrel.propagation.PropagatorContext;
import dev.sorrel.search.Node;
import dev.sorrel.search.NodeSelector;
import dev.sorrel.search.NodeState;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The folder given as a plug-in holds only service files; the classes that they list are these. */
public class PluginOptionTest {
    private static final SolverSetting DEPTH = SolverSetting.graded("mine/depth", "How deep it looks");
    private static final SolverSetting CARE = SolverSetting.graded("mine/care", "How carefully it chooses");
    private static final Set<String> CALLS = ConcurrentHashMap.newKeySet();

    @TempDir
    Path folder;

    private Path plugin;
    private Path model;

    public static final class Cutter implements Separator {
        @Override
        public List<SolverSetting> declaredSettings() {
            return List.of(DEPTH);
        }

        @Override
        public void separate(SeparatorContext context) {
            CALLS.add("separator " + context.settings().value(DEPTH));
        }
    }

    public static final class Guesser implements Heuristic {
        @Override
        public void search(HeuristicContext context) {
            CALLS.add("heuristic");
        }
    }

    public static final class Reducer implements Presolver {
        @Override
        public void presolve(PresolverContext context) {
            CALLS.add("presolver");
        }
    }

    public static final class Tightener implements Propagator {
        @Override
        public void propagate(PropagatorContext context) {
            CALLS.add("propagator");
        }
    }

    public static final class First implements BranchingRule {
        @Override
        public List<SolverSetting> declaredSettings() {
            return List.of(CARE);
        }

        @Override
        public int select(NodeState state) {
            CALLS.add("rule " + state.problem().settings().value(CARE));
            return state.candidates()[0];
        }
    }

    public static final class Shallow implements NodeSelector {
        @Override
        public int compare(Node a, Node b) {
            CALLS.add("selector");
            return Integer.compare(a.depth(), b.depth());
        }
    }

    public static final class RootCutter implements CutSeparator {
        @Override
        public void separate(NodeState state, Consumer<Cut> offer) {
            CALLS.add("root separator");
        }
    }

    @BeforeEach
    void listPlugins() throws IOException {
        plugin = folder.resolve("plugin");
        list(Plugin.class, Cutter.class, Guesser.class, First.class, Shallow.class);
        list(Separator.class, Cutter.class);
        list(Presolver.class, Reducer.class);
        list(Propagator.class, Tightener.class);
        model = Files.createDirectory(folder.resolve("models")).resolve("a.lp");
        ModelFiles.write(Run.stubborn("x", 8), model);
    }

    private void list(Class<?> service, Class<?>... classes) throws IOException {
        Path services = Files.createDirectories(plugin.resolve("META-INF/services"));
        Files.write(
                services.resolve(service.getName()),
                Arrays.stream(classes).map(Class::getName).toList());
    }

    /** The plug-ins that a command called. The built-in techniques are off, so that the model branches. */
    private Set<String> calls(Object... arguments) {
        CALLS.clear();
        Stream<Object> more = Stream.of("--plugin", plugin, "--without", "presolve,cuts,heuristics");
        Run run = Run.of(Stream.concat(Stream.of(arguments), more).toArray());
        assertEquals(0, run.code(), run.err());
        return Set.copyOf(CALLS);
    }

    @Test
    void everyKindIsLoadedAndRulesAndSelectorsWaitToBeNamed() throws IOException {
        assertEquals(Set.of("separator default", "heuristic", "presolver", "propagator"), calls("solve", model));
        list(CutSeparator.class, RootCutter.class);
        assertEquals(
                Set.of("separator low", "presolver", "propagator", "rule high", "selector", "root separator"),
                calls(
                        "solve",
                        model,
                        "--branching=first",
                        "--node-selection=shallow",
                        "--without=heuristics/Guesser",
                        "--set=mine/depth=low,mine/care=high"));
        Run.of("solve", model, "--plugin", plugin, "--node-selection=deep").assertRefused(2, "depth-first, Shallow");
        Run.of("learn", model.getParent(), "--plugin", plugin).assertRefused(2, "RootCutter is a CutSeparator");
    }

    @Test
    void theListsIncludeThePlugins() {
        String settings = Run.of("solver-settings", "--plugin", plugin).out();
        assertTrue(Stream.of("cuts/Cutter", "mine/depth", "mine/care").allMatch(settings::contains), settings);
        String parts = Run.of("components", "--plugin", plugin).out();
        assertTrue(
                Stream.of("cuts/Cutter", "heuristics/Guesser", "presolve/Reducer")
                        .allMatch(parts::contains),
                parts);
        assertFalse(parts.contains("mine/depth"));
    }

    @Test
    void aPolicySetsAPluginsSettingsAndNeedsThePlugin() throws IOException {
        Path policy = folder.resolve("policy");
        PolicyFile.save(
                PolicyContents.EMPTY
                        .withSolver(Map.of("mine/depth", "high", "mine/care", "low"), List.of())
                        .withNotes(Map.of(PolicyContents.PLUGIN_SETTINGS, "mine/depth,mine/care")),
                policy);
        Set<String> calls = calls("solve", model, "--policy", policy, "--branching=first");
        assertTrue(calls.containsAll(List.of("separator high", "rule low")), calls::toString);
        Run.of("solve", model, "--policy", policy).assertRefused(1, "mine/care, which belongs to a plug-in");
    }

    @Test
    void learnTriesOtherValuesOfThePluginsSettings() {
        Set<String> calls = calls(
                "learn",
                model.getParent(),
                "--branching=first",
                "--threads=1",
                "--device=cpu",
                "--budget=1h",
                "--out",
                folder.resolve("policy"));
        assertTrue(calls.contains("separator low") || calls.contains("separator high"), calls::toString);
        assertTrue(calls.contains("rule low") || calls.contains("rule high"), calls::toString);
    }
}
