package dev.sorrel.cli.internal;

import dev.sorrel.Solver;
import dev.sorrel.branching.BranchingRule;
import dev.sorrel.cuts.CutSeparator;
import dev.sorrel.heuristics.PrimalHeuristic;
import dev.sorrel.plugin.Plugin;
import dev.sorrel.search.NodeSelector;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import picocli.CommandLine.Option;

/** A mixin for users' jars. Their rules and node selectors wait to be named; all their other plug-ins are added. */
public final class PluginOption {
    @Option(
            names = "--plugin",
            paramLabel = "JAR",
            description = "A jar or class folder with plug-ins of your own, of any kind. May be repeated.")
    private List<Path> jars = new ArrayList<>();

    private List<Object> loaded;

    /** The jars that were given. */
    public List<Path> jars() {
        return List.copyOf(jars);
    }

    /** The plug-ins of one kind, from the jars and from the class path. */
    public <T> List<T> all(Class<T> kind) {
        if (loaded == null) {
            loaded = PluginLoader.load(jars);
        }
        return loaded.stream().filter(kind::isInstance).map(kind::cast).toList();
    }

    /** The rule or selector of this name, in any letter case. */
    public <T extends Plugin> Optional<T> find(Class<T> kind, String name) {
        List<T> matches = all(kind).stream()
                .filter(each -> name.equalsIgnoreCase(each.name()))
                .toList();
        UsageException.require(matches.size() <= 1, matches.size() + " plug-ins are named '" + name + "'");
        return matches.stream().findFirst();
    }

    /** What is added without being named; nothing unless a jar was given. */
    public List<Object> added() {
        return jars.isEmpty()
                ? List.of()
                : all(Object.class).stream()
                        .filter(each -> !(each instanceof BranchingRule || each instanceof NodeSelector))
                        .toList();
    }

    /** The default solver with the {@link #added} plug-ins. */
    public Solver solver() {
        Solver solver = Solver.create();
        for (Object each : added()) {
            if (each instanceof Plugin plugin) {
                solver = solver.withPlugin(plugin);
            } else if (each instanceof CutSeparator separator) {
                solver = solver.withSeparator(separator);
            } else {
                solver = solver.withHeuristic((PrimalHeuristic) each);
            }
        }
        return solver;
    }
}
